package result

import (
	"cmp"
	"slices"
	"sync"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
)

// Metric is something measured at each budget.
type Metric string

// The metrics.
const (
	Influence     Metric = "influence"
	Disparity     Metric = "disparity"
	Closeness     Metric = "closeness"
	SeedDisparity Metric = "seed-disparity"
)

// A definition is all that there is to know of a metric.
type definition struct {
	metric      Metric
	title, axis string
	merit       float64
	// simulated says that it comes from outbreaks, and onRequest that data/ has it only if something shows it.
	simulated, onRequest bool
	series               func(Set, Setting) Series
}

func definitions() []definition {
	all := []definition{
		{Influence, "Influence", "Influence σ(S)", 1, true, false, func(s Set, at Setting) Series {
			return Series{s.Simulations[at].Skipped, 1, s.Simulations[at].Influence}
		}},
		{Disparity, "Disparity", "Disparity J(S)", -1, true, false, func(s Set, at Setting) Series {
			if s.Disparity == OfMeans {
				return Series{s.Simulations[at].Skipped, 1, s.Simulations[at].DisparityOfMeans}
			}
			return Series{s.Simulations[at].Skipped, 1, s.Simulations[at].Disparity}
		}},
		{Closeness, "Mutual closeness", "", -1, false, false, func(s Set, at Setting) Series {
			return Series{s.Placements[at].Skipped, 2, exactCurve(s.Placements[at].Closeness)}
		}},
		{SeedDisparity, "Seed disparity", "", -1, false, false, func(s Set, at Setting) Series {
			return Series{s.Placements[at].Skipped, 1, exactCurve(s.Placements[at].SeedDisparity)}
		}},
	}
	for _, m := range fairness.Measures() {
		all = append(all, definition{Metric(m.Name), m.Title, "", m.Merit, true, true, func(s Set, at Setting) Series {
			return Series{s.Simulations[at].Skipped, 1, s.Simulations[at].Fairness[m.Name]}
		}})
	}
	return all
}

var definitionOf = sync.OnceValue(func() map[Metric]definition {
	byName := map[Metric]definition{}
	for _, d := range definitions() {
		byName[d.metric] = d
	}
	return byName
})

// Metrics returns the names of all metrics.
func Metrics() (names []string) {
	for _, d := range definitions() {
		names = append(names, string(d.metric))
	}
	return names
}

// Title names the metric for a reader.
func (m Metric) Title() string { return definitionOf()[m].title }

// Axis is the title, with the paper's symbol if it has one.
func (m Metric) Axis() string { return cmp.Or(definitionOf()[m].axis, m.Title()) }

// IsSimulated reports whether the metric comes from outbreaks, and not from the seeds alone.
func (m Metric) IsSimulated() bool { return definitionOf()[m].simulated }

// Merit returns 1 if more of the metric is better, and −1 if less is.
func (m Metric) Merit() float64 { return cmp.Or(definitionOf()[m].merit, -1) }

// Needs returns what it takes to know the metric throughout a scope.
func (m Metric) Needs(scope Scope) Needs {
	if m.IsSimulated() {
		return Needs{Simulations: scope.Settings(), Metrics: []Metric{m}}
	}
	return Needs{Placements: scope.Settings()}
}

// Written returns the metrics that data/ has for a setting.
func (n Needs) Written(at Setting) (metrics []Metric) {
	for _, d := range definitions() {
		known := n.Placements
		if d.simulated {
			known = n.Simulations
		}
		if (!d.onRequest || slices.Contains(n.Metrics, d.metric)) && slices.Contains(known, at) {
			metrics = append(metrics, d.metric)
		}
	}
	return metrics
}

// Series is a metric over the budgets, from FirstK on.
type Series struct {
	// Skipped is why there is none.
	Skipped string
	FirstK  int
	measure.Curve
}

// Series returns a metric at one setting.
func (s Set) Series(at Setting, metric Metric) Series {
	if d, known := definitionOf()[metric]; known {
		return d.series(s, at)
	}
	return Series{}
}

func exactCurve(values []float64) measure.Curve {
	curve := measure.Curve{
		Trapezoid: measure.Sample{Mean: measure.Trapezoid.Area(values)},
		Sum:       measure.Sample{Mean: measure.Sum.Area(values)},
	}
	for _, value := range values {
		curve.Points = append(curve.Points, measure.Estimate{Mean: value})
		curve.Last.Mean = value
	}
	return curve
}
