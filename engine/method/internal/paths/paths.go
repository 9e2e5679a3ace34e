// Package paths combines the chances of several paths to the same node.
package paths

import "fairspread/engine/hypergraph"

// Row accumulates one sparse row. It is scratch memory for one goroutine.
type Row struct {
	chance  []float64
	listed  []bool
	targets []hypergraph.Node
	chances []float64
}

// NewRow returns an empty row over n nodes.
func NewRow(n int) *Row { return &Row{chance: make([]float64, n), listed: make([]bool, n)} }

// Either adds a path to v that is independent of those before it.
func (r *Row) Either(v hypergraph.Node, chance float64) { r.Add(v, float64(chance*(1-r.chance[v]))) }

// Onward adds the paths that go on from one of some chance, to each of the targets: by summation, or as independent.
func (r *Row) Onward(chance float64, targets []hypergraph.Node, chances []float64, sum bool) {
	all, listed, chances := r.chance, r.listed[:len(r.chance)], chances[:len(targets)]
	for i, v := range targets {
		if !listed[v] {
			listed[v], r.targets = true, append(r.targets, v)
		}
		if path := float64(chance * chances[i]); sum {
			all[v] += path
		} else {
			all[v] += float64(path * (1 - all[v]))
		}
	}
}

// Add adds a path to v by plain summation.
func (r *Row) Add(v hypergraph.Node, chance float64) {
	if !r.listed[v] {
		r.listed[v] = true
		r.targets = append(r.targets, v)
	}
	r.chance[v] += chance
}

// Drain empties the row and returns what it held, clamped to 1. The slices
// are valid until the next path is added.
func (r *Row) Drain() ([]hypergraph.Node, []float64) {
	targets := r.targets
	r.targets, r.chances = r.targets[:0], r.chances[:0]
	for _, v := range targets {
		r.chances = append(r.chances, min(1, r.chance[v]))
		r.chance[v], r.listed[v] = 0, false
	}
	return targets, r.chances
}
