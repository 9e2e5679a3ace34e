// Package ceiling proves how much any seeds could achieve.
//
// Take reverse-reachable sets j with weights w_j, so that the weight that seeds
// cover estimates their influence. For any λ_j in [0, 1], no K seeds cover more than
//
//	Σ_j w_j·(1 − λ_j)  +  the sum of the K largest of  Σ_{j that hold u} w_j·λ_j.
//
// So any λ gives a true bound, and no solver is needed. The best seeds are one
// fixed set, so adding the sampling error of one set makes it a bound on the truth.
// A ceiling on influence and one on the worst share hold together with 95% confidence.
package ceiling

import (
	"cmp"
	"context"
	"math"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/portable"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/score"
)

// The chances that each part is wrong. They sum to 5%.
const influenceRisk, shareRisk, floorRisk = 0.02, 0.02, 0.01

// Work is the least that a ceiling costs. What it takes beyond that stays within fixed limits.
func Work(p method.Problem) method.Work { return gain.Request{Problem: p}.Work() }

// Check reports why a problem has no ceiling: with a *[method.Unsuited] if its model is no union, and a *[method.TooCostly] past its work limit.
func Check(p method.Problem) error {
	if !p.Model().HasWorlds() {
		return &method.Unsuited{Reason: "there is no ceiling under " + p.Model().Name() + ", where seeds together can infect whom none does alone"}
	}
	if err := p.CheckBudget(); err != nil {
		return err
	}
	return Work(p).Within(p.MaxWork)
}

// Influence returns a number of nodes that no Budget of the candidates pass, beside the given seeds.
func Influence(ctx context.Context, p method.Problem) (float64, error) {
	if err := Check(p); err != nil {
		return 0, err
	}
	good, err := gain.Choose(ctx, gain.Request{Problem: p, Purpose: "ceiling start", Tolerance: 0.03}, gain.MostInfluence)
	if err != nil {
		return 0, err
	}
	targets, err := newPopulation(p, false, "ceiling on influence")
	if err != nil {
		return 0, err
	}
	return targets.bound(ctx, p, good.Seeds, []float64{1}, influenceRisk)
}

// WorstShare returns a worst share that no seeds pass, if they are as many as these and reach as many nodes.
//
// The worst share is at most any mix of the groups' shares. So it bounds such a mix, plus a multiple of the
// influence above that of the seeds. The mix and the multiple are chosen in a first sample, and bounded in a second.
func WorstShare(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (float64, error) {
	p.Budget = len(seeds)
	if err := cmp.Or(Check(p), score.List{Given: p.Given(), Seeds: seeds, Groups: p.AllGroups()}.Check(p.Graph)); err != nil {
		return 0, err
	}
	if err := p.CheckSeeds(seeds); err != nil {
		return 0, err
	}
	floor, err := leastInfluence(ctx, p, seeds)
	if err != nil {
		return 0, err
	}
	first, err := newPopulation(p, true, "ceiling's mix")
	if err != nil {
		return 0, err
	}
	m, err := first.bestMix(ctx, p, seeds, floor)
	if err != nil {
		return 0, err
	}
	second, err := newPopulation(p, true, "ceiling on the worst share")
	if err != nil {
		return 0, err
	}
	bound, err := second.bound(ctx, p, seeds, second.values(m), shareRisk)
	return min(1, max(0, bound-float64(m.price*floor))), err
}

// leastInfluence returns a lower confidence limit on that of some seeds, by Maurer and Pontil's empirical
// Bernstein bound. That needs a range, so outbreaks are cut at the largest of a few others, which can only lower it.
func leastInfluence(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (float64, error) {
	const mostRuns, fewestRuns, mostWork = 20_000, 200, 3e5
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, "ceiling's floor")
	if err != nil {
		return 0, err
	}
	all := slices.Concat(p.Given(), seeds)
	cost := score.CostOf(p.Model(), worlds, score.List{Given: all[1:], Seeds: all[:1], Groups: community.Whole(p.Graph.NumNodes())}, math.Inf(1))
	runs := max(fewestRuns, cost.MostRuns(mostRuns, max(mostWork, 10*cost.Work(2).Steps)))
	pilots := runs / 20
	sizes := make([]float64, pilots+runs)
	err = parallel.Blocks(ctx, len(sizes), func() func(int) {
		sampler := worlds.NewSampler()
		return func(number int) { sizes[number] = float64(len(sampler.Outbreak(number, all)) - len(all)) }
	})
	cut, mean, squares := slices.Max(sizes[:pilots]), 0.0, 0.0
	for _, size := range sizes[pilots:] {
		mean += min(size, cut) / float64(runs)
	}
	for _, size := range sizes[pilots:] {
		squares += float64((min(size, cut) - mean) * (min(size, cut) - mean))
	}
	surprise := portable.Log(2/floorRisk) / float64(runs-1)
	return float64(len(all)) + max(0, mean-math.Sqrt(2*surprise*squares/float64(runs-1))-7*cut*surprise/3), err
}
