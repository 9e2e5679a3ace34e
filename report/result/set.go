package result

import (
	"fmt"
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/record"
)

// Needs lists the results that something is made from. Nothing else is computed.
type Needs struct {
	Simulations, Placements, Selections, Summaries []Setting
	// Candidates are wanted at each of Steps.
	Candidates []Setting
	Steps      []int
	Findings   bool
}

// Add merges other into n.
func (n *Needs) Add(other Needs) {
	n.Simulations = append(n.Simulations, other.Simulations...)
	n.Placements = append(n.Placements, other.Placements...)
	n.Selections = append(n.Selections, other.Selections...)
	n.Summaries = append(n.Summaries, other.Summaries...)
	n.Candidates = append(n.Candidates, other.Candidates...)
	n.Steps = slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.Steps, other.Steps))))
	n.Findings = n.Findings || other.Findings
}

// Settings returns every setting that is needed, with repeats.
func (n Needs) Settings() []Setting {
	return slices.Concat(n.Simulations, n.Placements, n.Selections, n.Summaries, n.Candidates)
}

// Set holds the results that were asked for.
type Set struct {
	Study
	Simulations map[Setting]record.Simulation
	Placements  map[Setting]record.Placement
	Selections  map[Setting]record.Selection
	Summaries   map[Setting]record.Summary
	Candidates  map[Setting]record.Candidates
	Findings    Findings
}

// Metric is something measured at each budget.
type Metric string

// The metrics.
const (
	Influence     Metric = "influence"
	Disparity     Metric = "disparity"
	Closeness     Metric = "closeness"
	SeedDisparity Metric = "seed-disparity"
)

// Metrics returns the names of all metrics.
func Metrics() []string {
	return []string{string(Influence), string(Disparity), string(Closeness), string(SeedDisparity)}
}

// Title names the metric for a reader.
func (m Metric) Title() string {
	return map[Metric]string{Influence: "Influence", Disparity: "Disparity", Closeness: "Mutual closeness", SeedDisparity: "Seed disparity"}[m]
}

// IsSimulated reports whether the metric comes from outbreaks, and not from the seeds alone.
func (m Metric) IsSimulated() bool { return m == Influence || m == Disparity }

// Merit returns 1 if more of the metric is better, and −1 if less is.
func (m Metric) Merit() float64 {
	if m == Influence {
		return 1
	}
	return -1
}

// Needs returns what it takes to know the metric throughout a scope.
func (m Metric) Needs(scope Scope) Needs {
	if m.IsSimulated() {
		return Needs{Simulations: scope.Settings()}
	}
	return Needs{Placements: scope.Settings()}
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
	simulation, placement := s.Simulations[at], s.Placements[at]
	switch {
	case metric == Influence:
		return Series{simulation.Skipped, 1, simulation.Influence}
	case metric == Disparity && s.Disparity == OfMeans:
		return Series{simulation.Skipped, 1, simulation.DisparityOfMeans}
	case metric == Disparity:
		return Series{simulation.Skipped, 1, simulation.Disparity}
	case metric == Closeness:
		return Series{placement.Skipped, 2, exactCurve(placement.Closeness)}
	}
	return Series{placement.Skipped, 1, exactCurve(placement.SeedDisparity)}
}

func exactCurve(values []float64) measure.Curve {
	curve := measure.Curve{
		Trapezoid: measure.Sample{Mean: measure.Trapezoid.Area(values)},
		Sum:       measure.Sample{Mean: measure.Sum.Area(values)},
	}
	for _, value := range values {
		curve.Points = append(curve.Points, measure.Estimate{Mean: value})
	}
	return curve
}

// Area returns a metric's AUC, and false if the method was skipped.
func (s Set) Area(at Setting, metric Metric) (measure.Sample, bool) {
	series := s.Series(at, metric)
	return series.Area(s.AUC), series.Skipped == ""
}

// Skips says, once each, why methods did not run in these settings.
func (s Set) Skips(settings []Setting) []string {
	var notes []string
	for _, at := range settings {
		for _, reason := range []string{s.Simulations[at].Skipped, s.Placements[at].Skipped, s.Selections[at].Skipped, s.Candidates[at].Skipped} {
			note := fmt.Sprintf("%s was skipped on %s: %s. The study key max_work raises the limit.",
				s.Methods[at.Method].Label, s.Datasets[at.Dataset].Label, reason)
			if reason != "" && !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}
