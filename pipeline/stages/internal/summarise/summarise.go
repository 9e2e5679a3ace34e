// Package summarise is the stage that describes a dataset and one partition of it.
package summarise

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/describe"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Job computes the properties.
type Job struct {
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Partition]
	Tau         float64
	// MaxWork can only turn an error into a result, and errors are not cached.
	MaxWork float64 `key:"-"`
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (record.Summary, error) {
	return describe.Summary(j.Graph.Get(in), j.Communities.Get(in), j.Tau, j.MaxWork)
}
