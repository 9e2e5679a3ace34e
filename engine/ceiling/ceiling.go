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

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/method"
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
	if err := cmp.Or(p.CheckSeeds(seeds), p.CheckTimes()); err != nil {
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
	m, err := first.bestMix(ctx, p, seeds)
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
