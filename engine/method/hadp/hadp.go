// Package hadp is the adaptive degree pruning of Xie et al.
//
// Scores start as degrees. After taking the best node s, each neighbour v of s
// loses Σ_x |E(v) ∩ E(x)|, summed over all seeds x so far. The paper's text
// can also be read as counting distinct seed neighbours; this reading was
// chosen because it agrees with the paper's tables.
package hadp

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
)

// Method has no options.
type Method struct{}

// Check implements [method.Method].
func (Method) Check() error { return nil }

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method].
func (Method) Work(p method.Problem) method.Work { return method.ContactWork(p.Graph) }

// Select implements [method.Method].
func (Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	h := p.Graph
	scores := make([]float64, h.NumNodes())
	for v, degree := range h.Degrees() {
		scores[v] = float64(degree)
	}
	sharedWithSeeds := make([]float64, h.NumNodes())
	taken := p.Barred()
	take := func(seed hypergraph.Node) {
		taken[seed] = true
		neighbours := map[hypergraph.Node]bool{}
		for _, e := range h.Outgoing(seed) {
			for _, v := range h.Head(e) {
				sharedWithSeeds[v] += h.Weight(e)
				neighbours[v] = true
			}
		}
		for v := range neighbours {
			scores[v] -= sharedWithSeeds[v]
		}
	}
	for _, seed := range p.Given() {
		take(seed)
	}
	var seeds []hypergraph.Node
	for len(seeds) < p.Budget && ctx.Err() == nil {
		seeds = append(seeds, rank.Best(scores, taken))
		take(seeds[len(seeds)-1])
	}
	return method.Selection{Seeds: seeds}, ctx.Err()
}
