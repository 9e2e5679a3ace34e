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
	ran := s.ran(c)
	if len(ran) == 0 {
		return choice
	}
	choice.Widest = best(ran, Influence)
	kept := slices.DeleteFunc(slices.Clone(ran), func(method string) bool {
		return last(method, Influence).Mean < KeptInfluence*last(choice.Widest, Influence).Mean
	})
	choice.Recommended, choice.MostEven = best(kept, fairness.WorstShare), best(kept, Disparity)
	choice.Alike = s.Alike(c, choice.Recommended)
	return choice
}

func (s Set) ran(c Case) []string {
	return slices.DeleteFunc(slices.Clone(c.Methods), func(method string) bool { return s.Simulations[c.Of(method)].Skipped != "" })
}

// FirstThatRan returns the first of a case's methods that was not skipped, if there is one.
func (s Set) FirstThatRan(c Case) string { return append(s.ran(c), "")[0] }

// lead is 1 if a method is measurably above another at the full budget, −1 if it is measurably below, and else 0.
func (s Set) lead(c Case, method, other string, metric Metric) int {
	own, _ := s.Last(c.Of(method), metric)
	others, _ := s.Last(c.Of(other), metric)
	if difference := own.Minus(others).Estimate(); math.Abs(difference.Mean) > difference.CI95 {
		return cmp.Compare(difference.Mean, 0)
	}
	return 0
}

// Alike returns the methods that cannot be told from one in influence or in the worst share.
func (s Set) Alike(c Case, method string) []string {
	return slices.DeleteFunc(s.ran(c), func(other string) bool {
		return other == method || s.lead(c, other, method, Influence) != 0 || s.lead(c, other, method, fairness.WorstShare) != 0
	})
}

// Better returns the methods that measurably pass one in the worst share, and have not measurably less influence.
func (s Set) Better(c Case, method string) []string {
	return slices.DeleteFunc(s.ran(c), func(other string) bool {
		return s.lead(c, other, method, Influence) < 0 || s.lead(c, other, method, fairness.WorstShare) <= 0
	})
}
