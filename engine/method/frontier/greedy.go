package frontier

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
)

// The objective is not submodular, so old gains bound nothing and every
// candidate must be looked at in every round. A race keeps that cheap: all run
// in a thirty-second of the worlds, the best eighth in a sixth, and the finalists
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
func (b *builder) greedy(ctx context.Context, goal aim, budget int) ([]hypergraph.Node, error) {
	s, reference := b.newDraft(), b.newDraft()
	var remaining []int
	for candidate := range b.Candidates {
		if !slices.Contains(s.seeds, candidate) {
			remaining = append(remaining, candidate)
		}
	}
	var seeds []hypergraph.Node
	var runnersUp []int
	for round := range budget {
		if goal.floor > 0 {
			reference.add(b.placeOf(goal.reference[round]))
		}
		// The early rounds of the race move through the worlds, so that no few of them decide every round.
		narrow := func(field []int, parts, keep int) []int {
			part := (round + parts/4) % parts
			from := part * b.Worlds / parts
			to := max(from+1, (part+1)*b.Worlds/parts)
			needed := float64(goal.floor*reference.influence(from, to)) - s.influence(from, to)
			return best(field, s.gains(ctx, field, from, to), keep, func(g effect) float64 {
				return g.influence - float64(goal.lambda*g.disparity) - float64(penalty*max(0, needed-g.influence))
			})
		}
		field := narrow(remaining, 32, max(4*finalists, len(remaining)/8))
		field = slices.Concat(narrow(field, 6, finalists), runnersUp)
		slices.Sort(field)
		field = narrow(slices.Compact(field), 1, 1+carriedOver)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		seeds, runnersUp = append(seeds, b.Candidates[field[0]]), field[1:]
		remaining = slices.DeleteFunc(remaining, func(u int) bool { return u == field[0] })
		s.add(field[0])
	}
	return seeds, nil
}

// best returns the best few of a field, best first.
func best(field []int, gains []effect, keep int, value func(effect) float64) []int {
	type runner struct {
		candidate int
		value     float64
	}
	runners := make([]runner, len(field))
	for i, candidate := range field {
		runners[i] = runner{candidate, value(gains[i])}
	}
	var leaders []int
	for _, r := range rank.TopOf(runners, keep, func(a, b runner) int { return cmp.Or(cmp.Compare(b.value, a.value), a.candidate-b.candidate) }) {
		leaders = append(leaders, r.candidate)
	}
	return leaders
}
