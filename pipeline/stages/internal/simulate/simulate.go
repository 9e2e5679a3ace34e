// Package simulate is the stage that scores a seed list.
package simulate

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/spread"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Job simulates every prefix of the list.
type Job struct {
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Partition]
	Selection   job.Ref[record.Selection]
	spread.Process
	Runs int
	Seed uint64

	pool *Pool `key:"-"`
}

// Sharing returns the job with a pool. A job that is sent to another machine goes without.
func (j Job) Sharing(pool *Pool) Job {
	j.pool = pool
	return j
}

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, in *job.Inputs) (record.Simulation, error) {
	selection, partition := j.Selection.Get(in), j.Communities.Get(in)
	if selection.Skipped != "" {
		return record.Simulation{Skipped: selection.Skipped}, nil
	}
	worlds, err := j.pool.worlds(ctx, identity{j.Graph.Get(in), j.Process, j.Runs, j.Seed}, selection.Seeds)
	if err != nil {
		return record.Simulation{}, err
	}
	simulation := record.Simulation{CommunitySizes: partition.Sizes()}
	for c := range partition.Sizes() {
		simulation.CommunityLabels = append(simulation.CommunityLabels, partition.Label(c))
	}
	simulation.Scores, err = worlds.Score(ctx, partition, selection.Seeds, j.Runs)
	return simulation, err
}
