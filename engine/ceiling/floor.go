package ceiling

import (
	"context"
	"math"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/portable"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/score"
)

// leastInfluence returns a lower confidence limit on that of some seeds. A pilot says how many runs that takes.
func leastInfluence(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (float64, error) {
	const mostRuns, usualRuns, fewestRuns, mostWork = 20_000, 2000, 200, 3e5
	// The limit should be within about so much of the influence.
	const looseness = 0.003
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, "ceiling's floor")
	if err != nil {
		return 0, err
	}
	all := slices.Concat(p.Given(), seeds)
	infections := func(first, count int) ([]int, error) {
		sizes := make([]int, count)
		return sizes, parallel.Blocks(ctx, count, func() func(int) {
			sampler := worlds.NewSampler()
			return func(i int) { sizes[i] = len(sampler.Outbreak(first+i, all)) - len(all) }
		})
	}
	cost := score.CostOf(p.Model(), worlds, score.List{Given: all[1:], Seeds: all[:1], Groups: community.Whole(p.Graph.NumNodes())}, math.Inf(1))
	affordable := max(fewestRuns, cost.MostRuns(mostRuns, max(mostWork, 10*cost.Work(2).Steps)))
	pilot, err := infections(0, affordable/50+16)
	if err != nil {
		return 0, err
	}
	mean, deviation := meanAndDeviation(pilot)
	errors := math.Sqrt(-2 * portable.Log(floorRisk))
	root := errors * deviation / (looseness * (float64(len(all)) + mean))
	runs := min(affordable, max(usualRuns, int(root*root)))
	sizes, err := infections(len(pilot), runs)
	return float64(len(all)) + lowerLimit(sizes, min(0.9, errors*(mean+1e-3)/(math.Sqrt(float64(runs))*(deviation+1e-3))), floorRisk), err
}

func meanAndDeviation(values []int) (mean, deviation float64) {
	squares := 0.0
	for _, value := range values {
		mean += float64(value) / float64(len(values))
	}
	for _, value := range values {
		squares += float64((float64(value) - mean) * (float64(value) - mean))
	}
	return mean, math.Sqrt(squares / float64(len(values)))
}

// lowerLimit returns the lowest mean that some independent counts leave, at a risk. If their mean is m, then
// Π (1 − stake + stake·count/m) has mean 1, and by Markov's inequality seldom passes 1/risk. That holds for any
// stake from 0 to 1 that was chosen without seeing them, and however large a count can be.
func lowerLimit(counts []int, stake, risk float64) float64 {
	times := make([]int, slices.Max(counts)+1)
	for _, count := range counts {
		times[count]++
	}
	low, high := 0.0, float64(len(times)-1)
	for range 40 {
		mean, logProduct := float64((low+high)/2), 0.0
		for count, often := range times {
			if often > 0 && mean > 0 {
				logProduct += float64(float64(often) * portable.Log(1-stake+stake*float64(count)/mean))
			}
		}
		if logProduct > -portable.Log(risk) {
			low = mean
		} else {
			high = mean
		}
	}
	return low
}
