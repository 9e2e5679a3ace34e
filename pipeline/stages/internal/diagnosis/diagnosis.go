// Package diagnosis is the stage that says whether a process is badly set.
package diagnosis

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/internal/diagnose"
	"fairspread/internal/record"
	"fairspread/internal/tuning/advice"
	"fairspread/pipeline/dag/job"
)

// Job judges the process by how far one method's seeds spread.
type Job struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	Given job.Ref[[]hypergraph.Node]
	model.Model
	Seed       uint64
	Selection  job.Ref[record.Selection]
	Simulation job.Ref[record.Simulation]
}

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, in *job.Inputs) (advice.Advice, error) {
	if j.Simulation.Get(in).Skipped != "" {
		return advice.Advice{}, nil
	}
	return diagnose.Process(ctx, j.Model, j.Graph.Get(in), slices.Concat(j.Given.Get(in), j.Selection.Get(in).Seeds), j.Seed, j.Simulation.Get(in).Influence.Last.Mean)
}
