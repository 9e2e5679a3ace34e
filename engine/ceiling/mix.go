package ceiling

import (
	"context"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
	"fairspread/engine/method"
)

// A mix weighs the groups' shares. The weights of each moment sum to its part of 1.
type mix struct {
	weights []float64
	// price is what one node of influence is worth.
	price float64
}

// values returns what a target of each stratum is worth in a mix. All are worth a little, which can only raise a bound.
func (all *population) values(m mix) []float64 {
	values := make([]float64, len(all.strata))
	for i, s := range all.strata {
		if values[i] = 1e-15; s.isInfluence {
			values[i] += m.price
		}
		for _, c := range s.groups {
			values[i] += m.weights[c] / float64(all.sizes[c])
		}
	}
	return values
}

func (all *population) normalise(weights []float64) {
	sums := make([]float64, all.momentCount)
	for c, weight := range weights {
		sums[all.moments[c]] += weight
	}
	for c := range weights {
		weights[c] /= sums[all.moments[c]] * float64(all.momentCount)
	}
}

// bestMix lets the mix play against the relaxation: weight goes to the groups that it
// serves worst, and the price rises while it is under the floor. It returns the mean of the later mixes.
func (all *population) bestMix(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (mix, error) {
	const passes, averaged, sampleShare = 120, 60, 0.2
	// A price multiplies the error of the bound on influence, so the mix aims under the floor by about that.
	const allowance = 0.015
	m := mix{slices.Repeat([]float64{1}, len(all.sizes)), 1 / float64(p.Graph.NumNodes())}
	all.normalise(m.weights)
	drawn := all.values(m)
	s, err := all.newDrawing(p, seeds, drawn).drawEnough(ctx, p.Budget, sampleShare)
	if err != nil {
		return m, err
	}
	r, mean := s.relax(p, seeds, len(all.strata)), mix{weights: make([]float64, len(all.sizes))}
	player := &player{population: all, mix: m, lastErrors: make([]float64, len(all.sizes)+1)}
	floor := 0.0
	for r.passes < passes && ctx.Err() == nil {
		weights := all.values(player.mix)
		for i := range weights {
			weights[i] /= drawn[i]
		}
		r.pass(weights)
		shares, influence := make([]float64, len(all.sizes)), 0.0
		for i, stratum := range all.strata {
			nodes := r.covered[i] * s.total / float64(s.count) / drawn[i]
			for _, c := range stratum.groups {
				shares[c] += nodes / float64(all.sizes[c])
			}
			if stratum.isInfluence {
				influence += nodes
			}
		}
		// The floor is what the seeds cover in this sample. Their true influence may be out of its reach, at any price.
		if r.passes == 1 {
			floor = max(influence, float64(len(seeds)))
		}
		if player.answer(shares, 1-influence/(floor*(1-allowance)), floor); r.passes > passes-averaged {
			for c, weight := range player.weights {
				mean.weights[c] += weight
			}
			mean.price += player.price / averaged
		}
	}
	all.normalise(mean.weights)
	return mean, ctx.Err()
}

// A player moves a mix by its errors: how far each group is under the others, and influence under the floor.
type player struct {
	*population
	mix
	lastErrors []float64
	// squares sums the errors so far. Where the seeds swing from group to group, that makes the steps small.
	squares float64
}

// answer takes the shares that the relaxation gives, and the part of the floor that its influence lacks.
// The relaxation follows slowly, so each step also counts the change in the error, which damps the swings.
func (p *player) answer(shares []float64, lacking, floor float64) {
	const rate, damping, priceRate, mostPrice = 0.5, 8, 3, 20
	levels, level := make([]float64, p.momentCount), 1e-12
	for c, share := range shares {
		levels[p.moments[c]] += float64(p.weights[c] * share * float64(p.momentCount))
		level += float64(p.weights[c] * share)
	}
	errors := make([]float64, len(shares), len(shares)+1)
	for c, share := range shares {
		errors[c] = max(-1, 1-share/(levels[p.moments[c]]+1e-12))
		p.squares += float64(p.weights[c] * errors[c] * errors[c])
	}
	errors = append(errors, priceRate*lacking)
	factor := func(i int) float64 {
		step := rate * (errors[i] + float64(damping*(errors[i]-p.lastErrors[i]))) / math.Sqrt(p.squares+0.01)
		return portable.Exp(min(0.5, max(-0.5, step)))
	}
	for c := range shares {
		// No weight may fall so low that it cannot come back.
		p.weights[c] = max(1e-4/float64(len(shares)), p.weights[c]*factor(c))
	}
	p.normalise(p.weights)
	p.price, p.lastErrors = min(mostPrice*level/floor, max(1e-4*level/floor, p.price*factor(len(shares)))), errors
}
