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
	nodes := make([]hypergraph.Node, len(counts))
	for v := range nodes {
		nodes[v] = hypergraph.Node(v)
	}
	return TopAmong(nodes, counts, k)
}

// TopAmong is Top for some of the nodes.
func TopAmong[T int | float64](nodes []hypergraph.Node, counts []T, k int) []hypergraph.Node {
	return TopOf(nodes, k, func(a, b hypergraph.Node) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), int(a-b))
	})
}

// TopOf returns the first k items in an order without ties, and sorts few more than that.
func TopOf[T any](items []T, k int, compare func(a, b T) int) []T {
	if k == 0 {
		return nil
	}
	top, full := make([]T, 0, min(len(items), 2*k)), false
	for _, item := range items {
		if full && compare(item, top[k-1]) > 0 {
			continue
		}
		if top = append(top, item); len(top) == 2*k {
			slices.SortFunc(top, compare)
			top, full = top[:k], true
		}
	}
	slices.SortFunc(top, compare)
	return top[:min(k, len(top))]
}
