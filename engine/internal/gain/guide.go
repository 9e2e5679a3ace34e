package gain

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A race among the busiest misses a seed whose reach is long, and one whose outbreaks are rare. A guide finds those.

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
	guide := &Oracle{Candidates: o.Candidates, Budget: o.Budget, spans: o.spans, Sizes: o.Sizes, graph: o.graph, groups: o.groups, processes: o.processes, nearly: -1, given: o.given}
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
