package frontier

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
)

// The objective is not submodular, so old gains bound nothing and every
// candidate must be looked at in every round. A race keeps that cheap: all run
// in a sixteenth of the worlds, the best eighth in a quarter, and the finalists
// in all, along with those of the round before.
const (
	finalists   = 16
	carriedOver = 12
)

// An aim is what each round maximises: influence/n − λ·disparity, less a steep
// penalty for falling below floor times the influence of a reference list.
type aim struct {
	lambda, floor float64
	reference     []hypergraph.Node
}

const penalty = 100

// greedy builds a list.
func (b *board) greedy(ctx context.Context, goal aim, budget int) ([]hypergraph.Node, error) {
	s, reference, scratch := b.newState(), b.newState(), b.newProbe()
	remaining := make([]hypergraph.Node, b.nodes)
	for u := range remaining {
		remaining[u] = hypergraph.Node(u)
	}
	var seeds, runnersUp []hypergraph.Node
	for round := range budget {
		if goal.floor > 0 {
			reference.add(goal.reference[round], scratch)
		}
		// The early heats move through the worlds, so that no few of them decide every round.
		heat := func(field []hypergraph.Node, parts, keep int) []hypergraph.Node {
			part := (round + parts/4) % parts
			from, to := part*b.Worlds/parts, (part+1)*b.Worlds/parts
			needed := float64(goal.floor*reference.influence(from, to)) - s.influence(from, to)
			return s.best(ctx, field, keep, func(u hypergraph.Node, p *probe) float64 {
				influence, disparity := s.gain(u, from, to, p)
				return influence - float64(goal.lambda*disparity) - float64(penalty*max(0, needed-influence))
			})
		}
		field := heat(remaining, 16, max(4*finalists, len(remaining)/8))
		field = slices.Concat(heat(field, 4, finalists), runnersUp)
		slices.Sort(field)
		field = heat(slices.Compact(field), 1, 1+carriedOver)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		seeds, runnersUp = append(seeds, field[0]), field[1:]
		remaining = slices.DeleteFunc(remaining, func(u hypergraph.Node) bool { return u == field[0] })
		s.add(field[0], scratch)
	}
	return seeds, nil
}

// best returns the best few of a field, best first.
func (s *state) best(ctx context.Context, field []hypergraph.Node, keep int, value func(hypergraph.Node, *probe) float64) []hypergraph.Node {
	type runner struct {
		node  hypergraph.Node
		value float64
	}
	runners := make([]runner, len(field))
	_ = parallel.For(ctx, len(field), func() func(int) { // the caller checks the context
		scratch := s.newProbe()
		return func(i int) { runners[i] = runner{field[i], value(field[i], scratch)} }
	})
	slices.SortFunc(runners, func(a, b runner) int { return cmp.Or(cmp.Compare(b.value, a.value), cmp.Compare(a.node, b.node)) })
	best := make([]hypergraph.Node, min(keep, len(field)))
	for i := range best {
		best[i] = runners[i].node
	}
	return best
}
