package contact

import (
	"slices"

	"fairspread/engine/hypergraph"
)

// Neighbours lists the other nodes that lead into each, in increasing order.
type Neighbours struct {
	start []int32
	nodes []hypergraph.Node
}

// Of returns those of v.
func (n *Neighbours) Of(v hypergraph.Node) []hypergraph.Node { return n.nodes[n.start[v]:n.start[v+1]] }

// NewNeighbours needs four bytes for each ordered pair of members. It reads the
// hyperedges in order, which leaves the lists of a graph sorted already.
func NewNeighbours(h *hypergraph.Hypergraph) *Neighbours {
	// A node's count starts two places on, and filling moves it to where the next node starts.
	start, reversed := make([]int32, h.NumNodes()+2), h.Reversed()
	for e := range hypergraph.Edge(h.NumEdges()) {
		for _, v := range h.Head(e) {
			start[v+2] += int32(reversed.Others(e, v))
		}
	}
	for v := range h.NumNodes() {
		start[v+2] += start[v+1]
	}
	nodes := make([]hypergraph.Node, start[len(start)-1])
	for e := range hypergraph.Edge(h.NumEdges()) {
		tail := h.Tail(e)
		for _, v := range h.Head(e) {
			for _, u := range tail {
				if u != v {
					nodes[start[v+1]] = u
					start[v+1]++
				}
			}
		}
	}
	kept, from := nodes[:0], int32(0)
	for v := range h.NumNodes() {
		list := nodes[from:start[v+1]]
		if !slices.IsSorted(list) {
			slices.Sort(list)
		}
		kept = append(kept, slices.Compact(list)...)
		from, start[v+1] = start[v+1], int32(len(kept))
	}
	return &Neighbours{start, kept}
}
