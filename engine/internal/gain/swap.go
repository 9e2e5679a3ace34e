package gain

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
)

// mostSwapped is how many seeds, from the end of a list, a search by swaps tries to replace.
const mostSwapped = 64

// pool returns the candidates that are worth swapping in: the best beside some seeds, and beside each part of them. They are in increasing order.
func (o *Oracle) pool(ctx context.Context, f Objective, seeds []hypergraph.Node) ([]hypergraph.Node, error) {
	const parts, each = 4, 48
	if len(o.Candidates) <= parts*each {
		return slices.Sorted(slices.Values(o.Candidates)), nil
	}
	pool, first := slices.Clone(seeds), max(0, len(seeds)-mostSwapped)
	for part := range parts + 1 {
		var rest []hypergraph.Node
		for k, seed := range seeds {
			if k < first || k%parts != part {
				rest = append(rest, seed)
			}
		}
		field, err := o.race(ctx, f, rest, without(o.Candidates, seeds))
		if err != nil {
			return nil, err
		}
		best, err := o.best(ctx, f, field, each, 0)
		if err != nil {
			return nil, err
		}
		pool = append(pool, nodesOf(best)...)
	}
	return slices.Compact(slices.Sorted(slices.Values(pool))), nil
}

// swap replaces one seed at a time by the best of a pool, for as long as that raises an objective, and for some passes at most.
// It suits one that is not submodular, or that a greedy search serves badly.
func (o *Oracle) swap(ctx context.Context, f Objective, seeds, pool []hypergraph.Node, passes int) ([]hypergraph.Node, error) {
	seeds, swapped := slices.Clone(seeds), min(len(seeds), mostSwapped)
	// A gain beside other seeds is at most that alone, which where outbreaks are small rules most of the pool out.
	alone, isSubmodular := make([]Gain, len(pool)), o.isSubmodular()
	if o.Reset(nil); isSubmodular {
		if err := o.rateAll(ctx, pool, func(i int, g Gain) { alone[i] = slices.Clone(g) }); err != nil {
			return nil, err
		}
	}
	for try, unchanged := 0, 0; unchanged < swapped && try < passes*swapped; try++ {
		k := len(seeds) - 1 - try%swapped
		field, err := o.race(ctx, f, slices.Delete(slices.Clone(seeds), k, k+1), without(pool, seeds))
		if err != nil {
			return nil, err
		}
		f.At(o.Outcome)
		g := o.newRater()(seeds[k])
		present := rating{seeds[k], f.With(g), f.Rise(g)}
		field = slices.DeleteFunc(slices.Clone(field), func(v hypergraph.Node) bool {
			i, _ := slices.BinarySearch(pool, v)
			return isSubmodular && f.With(alone[i]) < present.value*(1-1e-14)
		})
		best, err := o.best(ctx, f, field, 1, 0)
		if err != nil {
			return nil, err
		}
		if unchanged++; len(best) > 0 && best[0].beats(present) {
			seeds[k], unchanged = best[0].node, 1
		}
	}
	return seeds, nil
}
