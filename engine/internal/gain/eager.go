package gain

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/progress"
)

// A rating is what a candidate would do for an objective.
type rating struct {
	node        hypergraph.Node
	value, rise float64
}

// compareRatings puts the better first.
func compareRatings(a, b rating) int {
	return cmp.Or(cmp.Compare(b.value, a.value), cmp.Compare(b.rise, a.rise), int(a.node-b.node))
}

// beats reports whether a is better by more than rounding error.
func (a rating) beats(b rating) bool {
	return a.value > b.value*(1+1e-10) || a.value >= b.value*(1-1e-14) && a.rise > b.rise+float64(100*rank.Slack(b.rise))
}

// best returns the best few of some candidates, beside the seeds that are in.
// A node that is nearly infected counts as credit times one that is.
func (o *Oracle) best(ctx context.Context, f Objective, candidates []hypergraph.Node, keep int, credit float64) ([]rating, error) {
	f.At(o.Outcome)
	ratings := make([]rating, len(candidates))
	err := o.rateAll(ctx, candidates, func(i int, g Gain) {
		ratings[i] = rating{candidates[i], f.With(g), f.Rise(g)}
		if credit > 0 {
			ratings[i].value *= 1 + credit*(o.Outcome[o.nearly]+g.Of(o.nearly))/(o.Outcome[0]+g.Of(0))
		}
	})
	return rank.TopOf(ratings, keep, compareRatings), err
}

func nodesOf(ratings []rating) []hypergraph.Node {
	nodes := make([]hypergraph.Node, len(ratings))
	for i, r := range ratings {
		nodes[i] = r.node
	}
	return nodes
}

func (o *Oracle) reachesAll() bool { return slices.Min(o.Outcome[:o.processes]) >= o.Sizes[0] }

// eagerly is the greedy search where old gains bound nothing, so that every candidate is tried in every round.
func (o *Oracle) eagerly(ctx context.Context, f Objective, start, among []hypergraph.Node, budget int, credit float64) ([]hypergraph.Node, error) {
	seeds := slices.Clone(start)
	for _, s := range o.simulations() {
		s.enough = s.count
	}
	task := progress.Start(ctx, "trying the candidates", budget-len(seeds))
	defer task.End()
	for len(seeds) < budget {
		if len(seeds) == budget-1 {
			credit = 0 // no later seed can finish what this one begins
		}
		field, err := o.race(ctx, f, seeds, without(among, seeds))
		if err != nil {
			return nil, err
		}
		if o.reachesAll() {
			field = field[:1] // none can add anything
		}
		best, err := o.best(ctx, f, field, 1, credit)
		if err != nil {
			return nil, err
		}
		seeds = append(seeds, best[0].node)
		for _, s := range o.simulations() {
			s.economise()
		}
		task.Step()
	}
	o.Reset(seeds)
	return seeds, nil
}

// A variant is one way to build a list. It may aim at influence, since an outbreak that takes off
// serves nearly every aim, and count a node that is nearly infected as credit times one that is.
type variant struct {
	atInfluence bool
	credit      float64
}

// variants come in order of how often they help.
var variants = []variant{{false, 0}, {true, 0.25}, {true, 0}, {false, 0.25}, {true, 1}, {true, 0.05}}

// bestOfSeveral makes up for a greedy search having no guarantee here: seeds may achieve nothing until
// there are enough of them. It tries several lists, and returns the first that does best.
func (o *Oracle) bestOfSeveral(ctx context.Context, f Objective, start []hypergraph.Node) ([]hypergraph.Node, error) {
	build := o.byVariants
	if o.simulatesChance() {
		build = o.withChance
	}
	lists, err := build(ctx, f, start)
	if err != nil {
		return nil, err
	}
	for _, ranked := range o.busiest(o.Candidates) {
		lists = append(lists, startingWith(start, ranked)[:o.Budget])
	}
	best := o.bestOf(f, lists...)
	if !o.simulatesChance() || len(start) > 0 || len(o.Candidates) > fewCandidates {
		return best, nil
	}
	return o.polished(ctx, f, best)
}

// fewCandidates is how many there may be for a simulation to afford swaps.
const fewCandidates = 64

// polished improves a list by swaps, which find seeds that are good only together.
func (o *Oracle) polished(ctx context.Context, f Objective, seeds []hypergraph.Node) ([]hypergraph.Node, error) {
	const passes = 2
	swapped, err := o.swap(ctx, f, seeds, slices.Sorted(slices.Values(o.Candidates)), passes)
	if err == nil && !slices.Equal(swapped, seeds) {
		swapped, err = o.Ordered(ctx, f, swapped)
	}
	if err != nil {
		return nil, err
	}
	return o.bestOf(f, seeds, swapped), nil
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

// byVariants is the search where a simulation has no chance in it.
func (o *Oracle) byVariants(ctx context.Context, f Objective, start []hypergraph.Node) (lists [][]hypergraph.Node, _ error) {
	_, isInfluence := f.(*Influence)
	var tried []variant
	for _, v := range variants {
		if v.atInfluence = v.atInfluence || isInfluence; len(tried) == o.searches || slices.Contains(tried, v) || v.credit > 0 && o.nearly < 0 {
			continue
		}
		aim := f
		if v.atInfluence && !isInfluence {
			aim = &Influence{}
		}
		seeds, err := o.eagerly(ctx, aim, start, o.Candidates, o.Budget, v.credit)
		if err != nil || o.reachesAll() {
			return [][]hypergraph.Node{seeds}, err
		}
		lists, tried = append(lists, seeds), append(tried, v)
	}
	return lists, nil
}

// bestOf returns the first of some lists that does best, and leaves it in.
func (o *Oracle) bestOf(f Objective, lists ...[]hypergraph.Node) (best []hypergraph.Node) {
	most := -1.0
	for _, seeds := range lists {
		if value := f.At(o.Reset(seeds)); value > most*(1+1e-10) {
			best, most = seeds, value
		}
	}
	o.Reset(best)
	return best
}
