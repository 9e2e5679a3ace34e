package result

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"fairspread/engine/measure"
)

// Pearson returns the correlation of two lists, and false if either is constant.
func Pearson(x, y []float64) (float64, bool) {
	r := stat.Correlation(x, y, nil)
	// Rounding hides the last bits, in which gonum differs between architectures.
	return math.Round(r*1e9) / 1e9, len(x) > 1 && !math.IsNaN(r) && !math.IsInf(r, 0)
}

// Places returns the place of each of a scope's methods on one dataset, from 1
// for the best. Ties share the mean of their places. It reports false if a
// method was skipped.
func (s Set) Places(scope Scope, dataset string, metric Metric) ([]float64, bool) {
	var merits []float64
	for _, method := range scope.Methods {
		area, ran := s.Area(scope.At(dataset, method), metric)
		if !ran {
			return nil, false
		}
		merits = append(merits, metric.Merit()*area.Mean)
	}
	places := make([]float64, len(merits))
	for i, own := range merits {
		places[i] = 0.5
		for _, other := range merits {
			if other > own {
				places[i]++
			} else if other == own {
				places[i] += 0.5
			}
		}
	}
	return places, true
}

// Agreement returns Spearman's ρ between the methods' order in a scope and in
// its counterpart.
func (s Set) Agreement(scope Scope, versus Versus, dataset string, metric Metric) (float64, bool) {
	one, ranOne := s.Places(scope, dataset, metric)
	two, ranTwo := s.Places(versus.Apply(scope), dataset, metric)
	if !ranOne || !ranTwo {
		return 0, false
	}
	return Pearson(one, two)
}

// Gain returns how far a is above b, as a percentage of b, and false if b is 0.
func Gain(a, b measure.Sample) (measure.Sample, bool) {
	gain, defined := a.Minus(b).Over(b)
	return gain.Times(100), defined
}

// Mean returns the mean of samples from the same worlds.
func Mean(samples []measure.Sample) measure.Sample {
	var sum measure.Sample
	for _, sample := range samples {
		sum = sum.Plus(sample)
	}
	return sum.Times(1 / float64(len(samples)))
}

// Price returns the percentage of a reference's influence that a method gives up at the full budget.
func (s Set) Price(at, reference Setting) (measure.Sample, bool) {
	own, ran := s.Last(at, Influence)
	full, referenceRan := s.Last(reference, Influence)
	gain, defined := Gain(own, full)
	return gain.Times(-1), ran && referenceRan && defined
}
