package gain

import (
	"cmp"
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
)

// A crowd is several members of one hyperedge, which may tip it together though none gains much alone.

// bestCrowd tries the members of one heavy hyperedge in the place of the last of some seeds, in a part of the worlds.
// It returns the start of the list that does best so.
func (o *Oracle) bestCrowd(f Objective, start, seeds []hypergraph.Node) (best []hypergraph.Node) {
	open, most := without(o.Candidates, start), 0.0
	defer o.narrow(0, 1)
	o.narrow(0, raceRounds[1].parts)
	for _, e := range heaviest(o.graph, open) {
		members := o.busiest(within(o.graph.Tail(e), open))[0]
		for size := min(len(members), o.Budget-len(start)); size > 1; size /= 2 {
			crowd := slices.Concat(start, members[:size])
			if value := f.At(o.Reset(startingWith(crowd, seeds))); value > most {
				best, most = crowd, value
			}
		}
	}
	return best
}

// heaviest returns a few hyperedges for each magnitude of the crowd that some candidates can make: those with the most weight on their heads.
func heaviest(h *hypergraph.Hypergraph, candidates []hypergraph.Node) (edges []hypergraph.Edge) {
	const ofEachSize = 3
	var bySize [32][]hypergraph.Edge
	crowds := make([]uint, h.NumEdges())
	for _, v := range candidates {
		for _, e := range h.Outgoing(v) {
			crowds[e]++
		}
	}
	for e, size := range crowds {
		bySize[bits.Len(size)] = append(bySize[bits.Len(size)], hypergraph.Edge(e))
	}
	heft := func(e hypergraph.Edge) float64 { return h.Weight(e) * float64(len(h.Head(e))) }
	for _, alike := range bySize[2:] {
		edges = append(edges, rank.TopOf(alike, ofEachSize, func(a, b hypergraph.Edge) int { return cmp.Or(cmp.Compare(heft(b), heft(a)), int(a-b)) })...)
	}
	return edges
}
