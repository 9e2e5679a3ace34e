package score

import (
	"context"
	"math"
	"slices"

	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
)

// firstRuns is the smallest sample that an interval is trusted from.
const firstRuns = 80

// convincingRuns are taken to have shown every kind of outbreak that matters.
const convincingRuns = 10_000

// Precisely scores a list in just enough worlds, up to options.Runs, for the
// intervals of influence and disparity to be within a share of their values at
// every budget. It returns the number of runs, which depends only on the draws,
// and whether that was enough.
func Precisely(ctx context.Context, worlds world.Set, list List, options Options, precision float64) (scores measure.Scores, runs int, reached bool, err error) {
	if err := list.Check(worlds.Graph()); err != nil {
		return scores, 0, false, err
	}
	most, within := options.Runs, float64(len(joinedTo(worlds.Graph(), slices.Concat(list.Given, list.Seeds))))
	for options.Runs = min(most, firstRuns); ; {
		if scores, err = One(ctx, worlds, list, options); err != nil {
			return scores, 0, false, err
		}
		widest, disparity := 0.0, scores.Disparity
		if options.OfMeans {
			disparity = scores.DisparityOfMeans
		}
		for _, point := range slices.Concat(scores.Influence.Points, disparity.Points) {
			if point.Mean > 0 {
				widest = max(widest, point.CI95/point.Mean)
			}
		}
		// A run that is unlike all so far could still reach everyone, or nobody.
		first := scores.Influence.Points[0].Mean
		enough := min(convincingRuns, int(unseenOutbreaks*max(within-first, first)/(precision*first)))
		if reached = widest <= precision && (options.Runs >= enough || world.Distinct(worlds, 2) == 1); reached || options.Runs == most {
			return scores, options.Runs, reached, nil
		}
		// An interval shrinks with the root of the runs. A small sample can misjudge that, so it grows by steps.
		factor := min(16, 1.2*(widest/precision)*(widest/precision))
		options.Runs = min(most, max(enough, int(math.Ceil(float64(options.Runs)*factor))))
	}
}
