package score_test

import (
	"math/rand/v2"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model/sicp"
)

// stepwise is SICP word for word: the reference for the tests and the baseline
// for the benchmarks. It returns the infected nodes.
func stepwise(h *hypergraph.Hypergraph, p sicp.Model, seeds []hypergraph.Node, random *rand.Rand) []hypergraph.Node {
	isInfected := make([]bool, h.NumNodes())
	infected := make([]hypergraph.Node, 0, h.NumNodes())
	for _, seed := range seeds {
		isInfected[seed], infected = true, append(infected, seed)
	}
	for range p.Steps {
		for _, u := range infected { // those infected before this step
			memberships := h.Memberships(u)
			if len(memberships) == 0 {
				continue
			}
			for _, v := range h.Members(memberships[random.IntN(len(memberships))]) {
				if !isInfected[v] && random.Float64() < p.Beta {
					isInfected[v], infected = true, append(infected, v)
				}
			}
		}
	}
	return infected
}
