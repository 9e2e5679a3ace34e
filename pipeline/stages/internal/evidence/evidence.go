// Package evidence carries results from the computing stages to those that report.
package evidence

import (
	"fairspread/internal/record"
	"fairspread/internal/tuning/advice"
	"fairspread/pipeline/dag/job"
	"fairspread/report/result"
)

// Evidence is a [result.Set] with references in place of the results.
type Evidence struct {
	result.Study
	Simulations Refs[record.Simulation]
	Placements  Refs[record.Placement]
	Selections  Refs[record.Selection]
	Summaries   Refs[record.Summary]
	Candidates  Refs[record.Candidates]
	Findings    job.Ref[result.Findings]
	Repeats     Refs[record.Resimulation]
	Drawings    Refs[record.Drawing]
	Advice      Refs[advice.Advice]
	Ceilings    Refs[record.Ceiling]
}

// Refs names the stage that has the result for each setting.
type Refs[T any] map[result.Setting]job.Ref[T]

func (r Refs[T]) get(in *job.Inputs) map[result.Setting]T {
	results := map[result.Setting]T{}
	for at, ref := range r {
		results[at] = ref.Get(in)
	}
	return results
}

// Get returns the results.
func (e Evidence) Get(in *job.Inputs) result.Set {
	return result.Set{
		Study: e.Study, Simulations: e.Simulations.get(in), Placements: e.Placements.get(in), Selections: e.Selections.get(in),
		Summaries: e.Summaries.get(in), Candidates: e.Candidates.get(in), Findings: e.Findings.Get(in),
		Repeats: e.Repeats.get(in), Drawings: e.Drawings.get(in), Advice: e.Advice.get(in), Ceilings: e.Ceilings.get(in),
	}
}
