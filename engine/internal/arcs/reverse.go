package arcs

import (
	"slices"

	"fairspread/engine/hypergraph"
)

// A reversal is one world with its arcs turned round.
type reversal struct {
	world    int
	byTo     index
	distance []int32 // T+1 for a node not found yet
	buckets  [][]hypergraph.Node
	found    []hypergraph.Node
}

// Sources is Dijkstra's algorithm with a bucket for each step, along the arcs backwards.
func (t *tracer) Sources(number int, target hypergraph.Node) []hypergraph.Node {
	if n := len(t.nodes); t.reversal == nil {
		t.reversal = &reversal{world: -1, byTo: newIndex(n), distance: slices.Repeat([]int32{t.steps + 1}, n), buckets: make([][]hypergraph.Node, t.steps+1)}
	}
	r := t.reversal
	if r.world != number {
		r.world = number
		r.byTo.fill(t.Arcs(number), func(arc Arc) hypergraph.Node { return arc.To })
	}
	r.found = r.found[:0]
	r.distance[target], r.buckets[0] = 0, append(r.buckets[0], target)
	for step, waiting := int32(0), 1; waiting > 0; step++ {
		for _, v := range r.buckets[step] {
			if waiting--; r.distance[v] != step {
				continue
			}
			r.found = append(r.found, v)
			for _, arc := range r.byTo.at(v) {
				if arrival := step + arc.Delay; arrival < r.distance[arc.From] {
					r.distance[arc.From] = arrival
					r.buckets[arrival] = append(r.buckets[arrival], arc.From)
					waiting++
				}
			}
		}
		r.buckets[step] = r.buckets[step][:0]
	}
	for _, v := range r.found {
		r.distance[v] = t.steps + 1
	}
	return r.found
}
