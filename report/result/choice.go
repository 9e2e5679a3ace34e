package result

import (
	"cmp"
	"math"
	"slices"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
)

// KeptInfluence is the share of the best influence that a method must keep to be recommended.
const KeptInfluence = 0.9

// A Choice is the methods that a user might sensibly take in one case, at the full budget.
type Choice struct {
	// Recommended serves its worst-served group best, among the methods that keep
	// KeptInfluence. MostEven has the least disparity among those. All are empty if no method ran.
	Recommended, MostEven, Widest string
	// Alike cannot be told from Recommended in influence or in the worst share.
	Alike []string
}

// Choose applies the one rule by which a report recommends a method.
func (s Set) Choose(c Case) (choice Choice) {
	last := func(method string, metric Metric) measure.Sample {
		sample, _ := s.Last(c.Of(method), metric)
		return sample.Times(metric.Merit())
	}
	best := func(methods []string, metric Metric) string {
		return slices.MaxFunc(methods, func(a, b string) int {
			return cmp.Or(cmp.Compare(last(a, metric).Mean, last(b, metric).Mean), cmp.Compare(last(a, Influence).Mean, last(b, Influence).Mean))
		})
	}
	ran := slices.DeleteFunc(slices.Clone(c.Methods), func(method string) bool { return s.Simulations[c.Of(method)].Skipped != "" })
	if len(ran) == 0 {
		return choice
	}
	choice.Widest = best(ran, Influence)
	kept := slices.DeleteFunc(slices.Clone(ran), func(method string) bool {
		return last(method, Influence).Mean < KeptInfluence*last(choice.Widest, Influence).Mean
	})
	choice.Recommended, choice.MostEven = best(kept, fairness.WorstShare), best(kept, Disparity)
	differs := func(method string, metric Metric) bool {
		difference := last(method, metric).Minus(last(choice.Recommended, metric)).Estimate()
		return math.Abs(difference.Mean) > difference.CI95
	}
	choice.Alike = slices.DeleteFunc(ran, func(method string) bool {
		return method == choice.Recommended || differs(method, Influence) || differs(method, fairness.WorstShare)
	})
	return choice
}
