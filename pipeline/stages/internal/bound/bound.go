// Package bound has the stages that find ceilings.
package bound

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/ceiling"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/campaign"
)

// Influence finds the ceiling on influence, which all methods share.
type Influence struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	campaign.Limits
	model.Model
	Budget  int
	Seed    uint64
	MaxWork float64 `key:"-"`
}

// WorkLimit implements [job.Limited].
func (j Influence) WorkLimit() float64 { return j.MaxWork }

// problem returns what to bound, unless there is no ceiling.
func (j Influence) problem(in *job.Inputs) (method.Problem, error) {
	p := method.Problem{Graph: j.Graph.Get(in), Process: j.Model, Campaign: j.Get(in), Budget: j.Budget, Seed: j.Seed, MaxWork: j.MaxWork}
	err := ceiling.Check(p)
	if p.MaxWork = math.Inf(1); p.Model().HasWorlds() {
		in.Work = ceiling.Work(p).Steps
	}
	return p, err
}

// Run implements [job.Job].
func (j Influence) Run(ctx context.Context, in *job.Inputs) (c record.Ceiling, err error) {
	p, err := j.problem(in)
	if err == nil {
		c.Limits = record.Limits(p.Campaign)
		c.Influence, err = ceiling.Influence(ctx, p)
	}
	if c.Skipped = record.SkipReason(err); c.Skipped != "" {
		return c, nil
	}
	return c, err
}

// WorstShare adds the ceiling on the worst share of seeds that reach as many as one list.
type WorstShare struct {
	Influence
	Shared      job.Ref[record.Ceiling]
	Communities job.Ref[*community.Groups]
	Selection   job.Ref[record.Selection]
}

// Party implements [job.Joint].
func (j WorstShare) Party() string { return fmt.Sprintf("%#v %v", j.Influence, j.Communities) }

// Run implements [job.Job].
func (j WorstShare) Run(ctx context.Context, in *job.Inputs) (record.Ceiling, error) {
	return j.run(ctx, in, map[string]float64{})
}

// RunAll implements [job.Joint]. Maximin chooses the same seeds for every floor that they pass, and those are bounded once.
func (WorstShare) RunAll(ctx context.Context, jobs []job.Job[record.Ceiling], inputs []*job.Inputs) ([]record.Ceiling, []error) {
	ceilings, problems, known := make([]record.Ceiling, len(jobs)), make([]error, len(jobs)), map[string]float64{}
	for i, j := range jobs {
		ceilings[i], problems[i] = j.(WorstShare).run(ctx, inputs[i], known)
	}
	return ceilings, problems
}

func (j WorstShare) run(ctx context.Context, in *job.Inputs, known map[string]float64) (record.Ceiling, error) {
	c, selection := j.Shared.Get(in), j.Selection.Get(in)
	p, err := j.problem(in)
	if c.Skipped != "" || selection.Skipped != "" {
		return record.Ceiling{Skipped: cmp.Or(selection.Skipped, c.Skipped)}, nil
	}
	seeds := slices.Sorted(slices.Values(selection.Seeds))
	if share, isKnown := known[fmt.Sprint(seeds)]; err != nil || isKnown {
		c.WorstShare = share
		return c, err
	}
	if c.WorstShare, err = ceiling.WorstShare(ctx, p.Among(j.Communities.Get(in)), seeds); err == nil {
		known[fmt.Sprint(seeds)] = c.WorstShare
	}
	return c, err
}
