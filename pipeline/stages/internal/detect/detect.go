// Package detect is the stage that runs h-Louvain.
package detect

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/pipeline/dag/job"
)

// Job detects communities.
type Job struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	Tau   float64
	// Windows, if above 0, is the number of parts of the events that each get communities of their own.
	Windows int
	Seed    uint64
	MaxWork float64 `key:"-"`
}

// WorkLimit implements [job.Limited].
func (j Job) WorkLimit() float64 { return j.MaxWork }

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, in *job.Inputs) (*community.Groups, error) {
	work := method.ContactWork(j.Graph.Get(in).Undirected())
	in.Work = work.Steps
	if err := work.Within(j.MaxWork); err != nil {
		return nil, err
	}
	if j.Windows > 0 {
		return j.inWindows(ctx, in)
	}
	partition, err := hlouvain.Detect(ctx, j.Graph.Get(in), j.Tau, j.Seed)
	return partition.Groups(), err
}
