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
		SeedDisparity: seedDisparity(j.Communities.Get(in), selection.Seeds),
	}, nil
}

// seedDisparity is averaged over the times of groups that change, as disparity is.
func seedDisparity(groups *community.Groups, seeds []hypergraph.Node) []float64 {
	moments := groups.Moments()
	if moments == nil {
		return measure.SeedDisparityAmong(groups, seeds)
	}
	means := make([]float64, len(seeds))
	for _, moment := range moments {
		for k, disparity := range measure.SeedDisparityAmong(moment.Groups, seeds) {
			means[k] += disparity / float64(len(moments))
		}
	}
	return means
}
