// Package null is the Chung–Lu null model behind hypergraph modularity.
package null

import (
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
)

// Model knows a hypergraph's hyperedge sizes and what a majority is worth.
type Model struct {
	// Worth[d][c] is w(c, d) = (c/d)^τ if c > d/2, and else 0. It is nil for
	// a size d that no hyperedge has.
	Worth [][]float64

	// Edges and Volume sum the weights of the hyperedges, and of their incidences.
	Edges, Volume float64

	edgesOfSize  []float64
	logFactorial []float64
}

// New prepares the model of h for the exponent tau.
func New(h *hypergraph.Hypergraph, tau float64) (*Model, error) {
	if !(tau >= 0) {
		return nil, fmt.Errorf("tau is %v, but must be 0 or more", tau)
	}
	m := &Model{}
	for e := range hypergraph.Edge(h.NumEdges()) {
		d := len(h.Members(e))
		for len(m.edgesOfSize) <= d {
			m.edgesOfSize = append(m.edgesOfSize, 0)
		}
		weight := h.Weight(e)
		m.edgesOfSize[d], m.Edges, m.Volume = m.edgesOfSize[d]+weight, m.Edges+weight, m.Volume+float64(weight*float64(d))
	}
	m.Worth = make([][]float64, len(m.edgesOfSize))
	m.logFactorial = make([]float64, len(m.edgesOfSize))
	for d := 1; d < len(m.edgesOfSize); d++ {
		m.logFactorial[d] = m.logFactorial[d-1] + portable.Log(float64(d))
		if m.edgesOfSize[d] == 0 {
			continue
		}
		m.Worth[d] = make([]float64, d+1)
		for c := d/2 + 1; c <= d; c++ {
			m.Worth[d][c] = portable.Pow(float64(c)/float64(d), tau)
		}
	}
	return m, nil
}

// Expected returns the worth that a community with this share of the volume
// collects by chance: Σ_d m_d Σ_{c>d/2} w(c, d) · Binom(c; d, share).
func (m *Model) Expected(share float64) float64 {
	if share <= 0 {
		return 0
	}
	logIn, logOut := portable.Log(share), portable.Log1p(-share)
	total := 0.0
	for d, worth := range m.Worth {
		if worth == nil {
			continue
		}
		mean := worth[d]
		if share < 1 {
			mean = m.meanWorth(d, share, logIn, logOut)
		}
		total += float64(m.edgesOfSize[d] * mean)
	}
	return total
}

// meanWorth walks the binomial outwards from its largest majority term, so
// that a term underflows only where it no longer matters.
func (m *Model) meanWorth(d int, share, logIn, logOut float64) float64 {
	worth, odds := m.Worth[d], share/(1-share)
	peak := min(d, max(d/2+1, int(float64(d+1)*share)))
	highest := portable.Exp(m.logFactorial[d] - m.logFactorial[peak] - m.logFactorial[d-peak] +
		float64(float64(peak)*logIn) + float64(float64(d-peak)*logOut))
	mean := float64(highest * worth[peak])
	for c, chance := peak+1, highest; c <= d && chance > 1e-30; c++ {
		chance *= odds * float64(d-c+1) / float64(c)
		mean += float64(chance * worth[c])
	}
	for c, chance := peak-1, highest; c > d/2 && chance > 1e-30; c-- {
		chance *= float64(c+1) / (odds * float64(d-c))
		mean += float64(chance * worth[c])
	}
	return mean
}
