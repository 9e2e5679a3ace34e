// Package summarise is the stage that describes a dataset and one partition of it.
package summarise

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/describe"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Job computes the properties.
type Job struct {
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Groups]
	Tau         float64
	MaxWork     float64 `key:"-"`
}

// WorkLimit implements [job.Limited].
func (j Job) WorkLimit() float64 { return j.MaxWork }

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (record.Summary, error) {
	in.Work = method.ContactWork(j.Graph.Get(in).Undirected()).Steps
	return describe.Summary(j.Graph.Get(in), j.Communities.Get(in), j.Tau, j.MaxWork)
}
