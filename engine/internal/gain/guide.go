package gain

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
)

// A race among the busiest misses three kinds of seed: one whose reach is long, one whose outbreaks are rare,
// and several that tip a hyperedge together. A guide finds the first two, and crowds the third.

// newGuide returns an oracle of the same measures, in which each simulation is replaced by its [world.Guided] union.
// It is nil if one has none, or if that would be too large.
func (o *Oracle) newGuide(ctx context.Context, r Request, scenes []scene) (*Oracle, error) {
	const mostSize, start = 2e6, 2e6
	if !o.simulatesChance() {
		return nil, nil
	}
	scenes = slices.Clone(scenes)
	for i, s := range scenes {
		if guided, is := s.worlds.(world.Guided); is {
			scenes[i].worlds, scenes[i].size = guided.Guide()
		}
		if _, isUnion := scenes[i].worlds.(world.Union); !isUnion || scenes[i].size > mostSize {
			return nil, nil
		}
	}
	guide := &Oracle{Candidates: o.Candidates, Budget: o.Budget, Spans: o.Spans, Sizes: o.Sizes, graph: o.graph, groups: o.groups, processes: o.processes, nearly: -1, given: o.given}
	r.Worlds, r.Members, r.Start, r.Tolerance = 0, 0, start, 0.03
	guide.plan(r, scenes)
	for {
		if grew, err := guide.grow(ctx); err != nil || !grew {
			return guide, err
		}
		if _, err := guide.Greedily(ctx, &Influence{}, nil); err != nil || !guide.isThin(guide.Budget) {
			return guide, err
		}
	}
}

// guided returns the list that the guide would make, or nil without one.
func (o *Oracle) guided(ctx context.Context, f Objective, start []hypergraph.Node) ([]hypergraph.Node, error) {
	if o.guide == nil {
		return nil, nil
	}
	return o.guide.Greedily(ctx, f, start)
}

// bestCrowd tries the members of one heavy hyperedge in the place of the last of some seeds, in a part of the worlds.
// It returns the start of the list that does best so.
func (o *Oracle) bestCrowd(f Objective, start, seeds []hypergraph.Node) (best []hypergraph.Node) {
	open, most := without(o.Candidates, start), 0.0
	defer o.narrow(0, 1)
	o.narrow(0, raceRounds[1].parts)
	for _, e := range heaviest(o.graph) {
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

// heaviest returns a few hyperedges of each magnitude of size: those with the most weight on their heads.
func heaviest(h *hypergraph.Hypergraph) (edges []hypergraph.Edge) {
	const ofEachSize = 3
	var bySize [32][]hypergraph.Edge
	for e := range hypergraph.Edge(h.NumEdges()) {
		magnitude := bits.Len(uint(len(h.Tail(e))))
		bySize[magnitude] = append(bySize[magnitude], e)
	}
	heft := func(e hypergraph.Edge) float64 { return h.Weight(e) * float64(len(h.Head(e))) }
	for _, alike := range bySize {
		edges = append(edges, rank.TopOf(alike, ofEachSize, func(a, b hypergraph.Edge) int { return cmp.Or(cmp.Compare(heft(b), heft(a)), int(a-b)) })...)
	}
	return edges
}

// startingWith returns as many nodes as a list has: some first, and then its own.
func startingWith(first, list []hypergraph.Node) []hypergraph.Node {
	return slices.Concat(first, without(list, first))[:len(list)]
}

// withChance is the search where a simulation has chance in it, and only one or two lists can be afforded.
func (o *Oracle) withChance(ctx context.Context, f Objective, start []hypergraph.Node) (lists [][]hypergraph.Node, err error) {
	// A crowd must lead by so much, which luck seldom gives it.
	const lead = 1.02
	if o.favourites, err = o.guided(ctx, f, start); err != nil {
		return nil, err
	}
	seeds, err := o.eagerly(ctx, f, start, o.Candidates, o.Budget, 0)
	if lists = append(lists, seeds); err != nil {
		return nil, err
	}
	if crowd := o.bestCrowd(f, start, seeds); crowd != nil && f.At(o.Reset(startingWith(crowd, seeds))) > lead*f.At(o.Reset(seeds)) {
		seeds, err = o.eagerly(ctx, f, crowd, o.Candidates, o.Budget, 0)
		lists = append(lists, seeds)
	}
	if o.favourites != nil {
		lists = append(lists, o.favourites)
	}
	return lists, err
}
