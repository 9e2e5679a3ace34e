package community

import (
	"fairspread/engine/community/internal/null"
	"fairspread/engine/hypergraph"
)

// Modularity returns the τ-modularity of Kamiński, Misiorek, Prałat and Théberge:
//
//	(1/m) [ Σ_e w(c_e, d_e) − Σ_d m_d Σ_i Σ_{c>d/2} w(c, d) · Binom(c; d, vol_i/vol) ]
//
// A hyperedge of size d with c members in its commonest community is worth
// w(c, d) = (c/d)^τ if c > d/2, and else nothing. An infinite tau counts only
// hyperedges inside one community. Without hyperedges the modularity is 0.
// Weights count as copies, and directions are ignored.
func Modularity(h *hypergraph.Hypergraph, p *Partition, tau float64) (float64, error) {
	if err := p.Check(h); err != nil {
		return 0, err
	}
	model, err := null.New(h, tau)
	if err != nil || h.NumEdges() == 0 {
		return 0, err
	}
	worth := 0.0
	inEdge, volumes := make([]int, len(p.Sizes())), make([]float64, len(p.Sizes()))
	for e := range hypergraph.Edge(h.NumEdges()) {
		members, commonest := h.Members(e), 0
		for _, v := range members {
			inEdge[p.Of(v)]++
			volumes[p.Of(v)] += h.Weight(e)
			commonest = max(commonest, inEdge[p.Of(v)])
		}
		worth += float64(h.Weight(e) * model.Worth[len(members)][commonest])
		for _, v := range members {
			inEdge[p.Of(v)] = 0
		}
	}
	for _, volume := range volumes {
		worth -= model.Expected(min(1, volume/model.Volume))
	}
	return worth / model.Edges, nil
}
