// Package place is the stage that measures where the seeds of a list lie.
package place

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Job takes the closeness and the disparity of every prefix of the list.
type Job struct {
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Groups]
	Selection   job.Ref[record.Selection]
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (record.Placement, error) {
	selection := j.Selection.Get(in)
	return record.Placement{
		Skipped:       selection.Skipped,
		Closeness:     measure.Closeness(j.Graph.Get(in), selection.Seeds),
		SeedDisparity: measure.SeedDisparityAmong(j.Communities.Get(in), selection.Seeds),
	}, nil
}
