package score

import (
	"maps"
	"slices"

	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
)

// overMoments scores the groups of each moment in worlds that end at its time, and averages over the moments.
// Influence is that of the whole process. The lists of one time are scored together.
func overMoments(worlds world.Set, lists []List, score func(world.Set, []List) ([]measure.Scores, error)) ([]measure.Scores, error) {
	byTime, scored := map[float64][]List{}, map[float64][]measure.Scores{}
	for _, list := range lists {
		for _, view := range world.Views(worlds, list.Groups) {
			byTime[view.Time] = append(byTime[view.Time], List{list.Seeds, view.Groups, list.Given})
		}
	}
	for _, time := range slices.Sorted(maps.Keys(byTime)) {
		var err error
		if scored[time], err = score(world.Until(worlds, time), byTime[time]); err != nil {
			return nil, err
		}
	}
	scores := make([]measure.Scores, len(lists))
	for i, list := range lists {
		var moments []measure.Scores
		var influence measure.Curve
		for _, view := range world.Views(worlds, list.Groups) {
			own := scored[view.Time][0]
			if scored[view.Time] = scored[view.Time][1:]; view.IsMoment {
				moments = append(moments, own)
			}
			influence = own.Influence // the last view is of the end
		}
		scores[i] = meanOf(moments)
		scores[i].Influence = influence
	}
	return scores, nil
}

// meanOf averages all that is measured of the groups, and lists their shares.
func meanOf(moments []measure.Scores) measure.Scores {
	if len(moments) == 1 {
		return moments[0]
	}
	mean := func(of func(measure.Scores) measure.Curve) measure.Curve {
		sum := measure.Curve{Points: make([]measure.Estimate, len(moments[0].Influence.Points))}
		for _, scores := range moments {
			addPart(&sum, of(scores), 1/float64(len(moments)))
		}
		return sum
	}
	all := measure.Scores{
		Disparity:        mean(func(s measure.Scores) measure.Curve { return s.Disparity }),
		DisparityOfMeans: mean(func(s measure.Scores) measure.Curve { return s.DisparityOfMeans }),
		Fairness:         map[string]measure.Curve{},
	}
	for name := range moments[0].Fairness {
		all.Fairness[name] = mean(func(s measure.Scores) measure.Curve { return s.Fairness[name] })
	}
	for _, scores := range moments {
		all.Shares = append(all.Shares, scores.Shares...)
	}
	return all
}

// addPart pairs the draws of the areas. A point has none, so it takes the mean interval, which holds however the moments depend on one another.
func addPart(sum *measure.Curve, c measure.Curve, part float64) {
	for k, point := range c.Points {
		sum.Points[k].Mean += float64(part * point.Mean)
		sum.Points[k].CI95 += float64(part * point.CI95)
	}
	add := func(sum *measure.Sample, s measure.Sample) {
		margin := sum.Margin + float64(part*s.Margin)
		*sum = sum.Plus(s.Times(part))
		sum.Margin = margin
	}
	add(&sum.Trapezoid, c.Trapezoid)
	add(&sum.Sum, c.Sum)
	add(&sum.Last, c.Last)
}
