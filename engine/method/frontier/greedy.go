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

// greedy builds a list, maximising influence/n − λ·disparity in each round.
func (b *board) greedy(ctx context.Context, lambda float64, budget int) ([]hypergraph.Node, error) {
	s, scratch := b.newState(), b.newProbe()
	remaining := make([]hypergraph.Node, b.nodes)
	for u := range remaining {
		remaining[u] = hypergraph.Node(u)
	}
	var seeds, runnersUp []hypergraph.Node
	for round := range budget {
		// The early heats move through the worlds, so that no few of them decide every round.
		heat := func(field []hypergraph.Node, parts, keep int) []hypergraph.Node {
			part := (round + parts/4) % parts
			return s.best(ctx, field, keep, lambda, part*b.Worlds/parts, (part+1)*b.Worlds/parts)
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

// best returns the best few of a field over some worlds, best first.
func (s *state) best(ctx context.Context, field []hypergraph.Node, keep int, lambda float64, from, to int) []hypergraph.Node {
	type runner struct {
		node  hypergraph.Node
		value float64
	}
	runners := make([]runner, len(field))
	_ = parallel.For(ctx, len(field), func() func(int) { // the caller checks the context
		scratch := s.newProbe()
		return func(i int) { runners[i] = runner{field[i], s.value(s.with(field[i], from, to, scratch), lambda)} }
	})
	slices.SortFunc(runners, func(a, b runner) int { return cmp.Or(cmp.Compare(b.value, a.value), cmp.Compare(a.node, b.node)) })
	best := make([]hypergraph.Node, min(keep, len(field)))
	for i := range best {
		best[i] = runners[i].node
	}
	return best
}
