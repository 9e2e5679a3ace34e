// Package rank picks nodes by score under one rule for ties: scores equal up
// to rounding error go to the earlier node.
package rank

import (
	"cmp"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
)

// Slack returns how far a score may lie from best and still tie with it.
func Slack(best float64) float64 { return float64(1e-10 * max(1e-2, math.Abs(best))) }

// Best returns the highest-scoring node that is not taken. One must remain.
func Best(scores []float64, taken []bool) hypergraph.Node {
	best := math.Inf(-1)
	for v, score := range scores {
		if !taken[v] && score > best {
			best = score
		}
	}
	floor, v := best-Slack(best), 0
	for taken[v] || scores[v] < floor {
		v++
	}
	return hypergraph.Node(v)
}

// Top returns the k nodes with the highest counts, highest first.
func Top(counts []int, k int) []hypergraph.Node {
	var nodes []hypergraph.Node
	for v := range counts {
		nodes = append(nodes, hypergraph.Node(v))
	}
	slices.SortFunc(nodes, func(a, b hypergraph.Node) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	return slices.Clone(nodes[:k])
}
