// Package mhpd is greedy for an estimate of SICP that passes chances on, and needs no simulation.
//
// Start with x = 1 on the seeds and 0 elsewhere, and repeat for all v at once:
// x_v ← 1 − (1 − x_v)·Π_u (1 − β·P[u][v]·x_u). Each round adds the node that gives
// the largest Σ x. In −log(1 − x) every step is a sum of concave functions, so
// Σ x is submodular and lazy evaluation is exact.
package mhpd

import (
	"context"
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
)

// Method holds MHPD's options.
type Method struct {
	// Depth is how often the chances are passed on.
	Depth int `toml:"depth"`
}

// New returns MHPD as its authors run it, which equals HEDV-greedy.
func New() Method { return Method{Depth: 1} }

// Check implements [method.Method].
func (m Method) Check() error { return option.Between("depth", m.Depth, 1, 10_000) }

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Process: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method]. Past the first step, every candidate may pass over all of P.
func (m Method) Work(p method.Problem) method.Work {
	const stepsPerEntry = 0.1
	n := float64(p.Graph.NumNodes())
	passes := method.Work{
		Steps: stepsPerEntry * n * float64(m.Depth-1) * min(n*n, float64(p.Graph.NumPairs())),
		Cause: fmt.Sprintf("passing chances on %d times for each candidate", m.Depth),
	}
	return method.ContactWork(p.Graph).OrMore(passes)
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	contacts, n := p.Graph.Contacts(), p.Graph.NumNodes()
	newEstimator := func() *estimator {
		return &estimator{contacts: contacts, beta: p.SICP().Beta, depth: m.Depth, missed: slices.Repeat([]float64{1}, n), listed: make([]bool, n)}
	}
	chosen, own := p.Given(), newEstimator()
	reached := own.total(chosen)
	seeds, err := rank.Greedily(ctx, p.Barred(), p.Budget, func() func(hypergraph.Node) float64 {
		e := newEstimator()
		return func(u hypergraph.Node) float64 { return e.total(append(slices.Clip(chosen), u)) - reached }
	}, func(u hypergraph.Node) {
		chosen = append(chosen, u)
		reached = own.total(chosen)
	})
	return method.Selection{Seeds: seeds}, err
}

type estimator struct {
	contacts *hypergraph.Contacts
	beta     float64
	depth    int
	missed   []float64 // 1 − x
	listed   []bool
	touched  []hypergraph.Node
	before   []float64
}

// total returns Σ x, and visits only the nodes where x is not 0.
func (e *estimator) total(seeds []hypergraph.Node) (sum float64) {
	e.touched = append(e.touched[:0], seeds...)
	for _, u := range seeds {
		e.missed[u], e.listed[u] = 0, true
	}
	for range e.depth {
		e.before = e.before[:0]
		for _, u := range e.touched {
			e.before = append(e.before, float64(e.beta*(1-e.missed[u])))
		}
		for i, strength := range e.before {
			neighbours, chances := e.contacts.Row(e.touched[i])
			for j, v := range neighbours {
				if e.missed[v] *= 1 - float64(strength*chances[j]); !e.listed[v] {
					e.listed[v], e.touched = true, append(e.touched, v)
				}
			}
		}
	}
	for _, v := range e.touched {
		sum += 1 - e.missed[v]
		e.missed[v], e.listed[v] = 1, false
	}
	return sum
}
