// Package pick has the stages that run a seed-selection method. It imports no
// method: a stage's key covers only the one that it is given.
package pick

import (
	"context"
	"math"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/campaign"
)

// Seeds selects a seed list. The parts that the method does not need are left empty.
type Seeds struct {
	Method      method.Method
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Groups]
	Budget      int
	model.Model
	// Others are further processes that the seeds must serve.
	Others []model.Model
	campaign.Limits
	Seed    uint64
	MaxWork float64 `key:"-"`
	// Basis is set if the method is a [Successor], and another stage selects what it starts from.
	Basis job.Ref[record.Selection]
}

// A Successor is a method that starts from the seeds of another. It chooses the same whether it is given those or finds them.
type Successor interface {
	Basis() method.Method
	SelectFrom(ctx context.Context, p method.Problem, basis []hypergraph.Node) (method.Selection, error)
}

// WorkLimit implements [job.Limited].
func (j Seeds) WorkLimit() float64 { return j.MaxWork }

// problem returns what to solve, unless the method cannot.
func (j Seeds) problem(in *job.Inputs) (method.Problem, error) {
	p := method.Problem{Graph: j.Graph.Get(in), Budget: j.Budget, Seed: j.Seed, MaxWork: j.MaxWork}.Among(j.Communities.Get(in)).Under(j.Model)
	if p.Campaign = j.Get(in); len(j.Others) > 0 {
		p.Others = &j.Others
	}
	in.Work = j.Method.Work(p).Steps
	err := method.Check(j.Method, p)
	p.MaxWork = math.Inf(1) // it is not in the key, so it must not steer the method
	return p, err
}

// Run implements [job.Job].
func (j Seeds) Run(ctx context.Context, in *job.Inputs) (record.Selection, error) {
	var selection method.Selection
	problem, err := j.problem(in)
	if basis := j.Basis.Get(in).Seeds; err == nil && basis != nil {
		selection, err = j.Method.(Successor).SelectFrom(ctx, problem, basis)
	} else if err == nil {
		selection, err = j.Method.Select(ctx, problem)
	}
	if reason := record.SkipReason(err); reason != "" {
		in.Warn("skipped: " + reason)
		return record.Selection{Skipped: reason}, nil
	}
	return record.Selection{Selection: selection, IDs: j.Graph.Get(in).IDs(selection.Seeds)}, err
}

// Candidates repeats a selection, and keeps some of its rounds.
type Candidates struct {
	Seeds
	Rounds []int
}

// Run implements [job.Job].
func (j Candidates) Run(ctx context.Context, in *job.Inputs) (record.Candidates, error) {
	problem, err := j.problem(in)
	if reason := record.SkipReason(err); reason != "" {
		return record.Candidates{Skipped: reason}, nil
	}
	if err != nil {
		return record.Candidates{}, err
	}
	var candidates record.Candidates
	for v := range hypergraph.Node(problem.Graph.NumNodes()) {
		candidates.IDs = append(candidates.IDs, problem.Graph.ID(v))
	}
	candidates.Steps, err = j.Method.(method.Explainer).Explain(ctx, problem, j.Rounds)
	return candidates, err
}
