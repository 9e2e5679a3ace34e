package result

import (
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/record"
	"fairspread/internal/tuning/advice"
)

// Needs lists the results that something is made from. Nothing else is computed.
type Needs struct {
	Simulations, Placements, Selections, Summaries []Setting
	// Candidates are wanted at each of Steps.
	Candidates []Setting
	Steps      []int
	Findings   bool
	// Metrics are those that are asked for by name.
	Metrics []Metric
	// Repeats are scored again for each further selection, Drawings drawn, and Advice is on the process.
	Repeats, Drawings, Advice []Setting
	// Ceilings are what no seeds could pass, beside those of a setting.
	Ceilings []Setting
}

// Add merges other into n.
func (n *Needs) Add(other Needs) {
	n.Simulations = append(n.Simulations, other.Simulations...)
	n.Placements = append(n.Placements, other.Placements...)
	n.Selections = append(n.Selections, other.Selections...)
	n.Summaries = append(n.Summaries, other.Summaries...)
	n.Candidates = append(n.Candidates, other.Candidates...)
	n.Steps = slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.Steps, other.Steps))))
	n.Metrics = append(n.Metrics, other.Metrics...)
	n.Repeats, n.Drawings, n.Advice = append(n.Repeats, other.Repeats...), append(n.Drawings, other.Drawings...), append(n.Advice, other.Advice...)
	n.Ceilings = append(n.Ceilings, other.Ceilings...)
	n.Findings = n.Findings || other.Findings
}

// Distinct returns some settings without repeats, in the same order.
func Distinct(settings []Setting) []Setting {
	seen := make(map[Setting]bool, len(settings))
	return slices.DeleteFunc(slices.Clone(settings), func(at Setting) bool {
		repeated := seen[at]
		seen[at] = true
		return repeated
	})
}

// Settings returns every setting that is needed, with repeats.
func (n Needs) Settings() []Setting {
	return slices.Concat(n.Simulations, n.Placements, n.Selections, n.Summaries, n.Candidates, n.Repeats, n.Drawings, n.Advice, n.Ceilings)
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
	Repeats     map[Setting]record.Resimulation
	Drawings    map[Setting]record.Drawing
	Advice      map[Setting]advice.Advice
	Ceilings    map[Setting]record.Ceiling
}

// Repeated returns, for each repeat of some settings after the first, results that hold only its scores.
func (s Set) Repeated(settings []Setting) (repeats []Set) {
	for _, at := range settings {
		for i, scores := range s.Repeats[at].Scores {
			if i == len(repeats) {
				repeats = append(repeats, Set{Study: s.Study, Simulations: map[Setting]record.Simulation{}})
			}
			repeats[i].Simulations[at] = record.Simulation{Scores: scores}
		}
	}
	return repeats
}

// Area returns a metric's AUC, and false if the method was skipped.
func (s Set) Area(at Setting, metric Metric) (measure.Sample, bool) {
	series := s.Series(at, metric)
	return series.Area(s.AUC), series.Skipped == ""
}

// Last returns a metric at the full budget, and false if the method was skipped.
func (s Set) Last(at Setting, metric Metric) (measure.Sample, bool) {
	series := s.Series(at, metric)
	return series.Last, series.Skipped == ""
}
