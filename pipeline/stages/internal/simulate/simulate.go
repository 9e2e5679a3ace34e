// Package simulate has the stages that score seed lists. Those that share worlds
// run together. It imports no model: a stage's key covers only the one that it is given.
package simulate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Worlds are what the jobs of one party share.
type Worlds struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	model.Model
	Runs         int
	Seed         uint64
	WelfareAlpha float64 `toml:"welfare_alpha"`
}

// Party implements [job.Joint].
func (w Worlds) Party() string { return fmt.Sprintf("%#v", w) }

// scoreAll scores each job's lists in one pass. A wrong list fails only its own job.
func (w Worlds) scoreAll(ctx context.Context, in *job.Inputs, lists [][]score.List) ([][]measure.Scores, []error) {
	scores, problems := make([][]measure.Scores, len(lists)), make([]error, len(lists))
	for i := range lists {
		for _, list := range lists[i] {
			problems[i] = cmp.Or(problems[i], list.Check(w.Graph.Get(in)))
		}
		if problems[i] != nil {
			lists[i] = nil
		}
	}
	var all []measure.Scores
	worlds, err := model.NewWorlds(w.Model, w.Graph.Get(in), w.Seed, model.Scoring)
	if err == nil {
		all, err = score.Lists(ctx, worlds, slices.Concat(lists...), score.Options{Runs: w.Runs, WelfareAlpha: w.WelfareAlpha})
	}
	for i := range lists {
		if problems[i] = cmp.Or(problems[i], err); problems[i] == nil {
			scores[i], all = all[:len(lists[i])], all[len(lists[i]):]
		}
	}
	return scores, problems
}

func alone[T any](ctx context.Context, j job.Joint[T], in *job.Inputs) (T, error) {
	values, problems := j.RunAll(ctx, []job.Job[T]{j}, []*job.Inputs{in})
	return values[0], problems[0]
}

// Job simulates every prefix of the list.
type Job struct {
	Worlds
	Communities job.Ref[*community.Groups]
	Selection   job.Ref[record.Selection]
}

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, in *job.Inputs) (record.Simulation, error) {
	return alone(ctx, j, in)
}

// RunAll implements [job.Joint].
func (j Job) RunAll(ctx context.Context, jobs []job.Job[record.Simulation], inputs []*job.Inputs) ([]record.Simulation, []error) {
	simulations, lists := make([]record.Simulation, len(jobs)), make([][]score.List, len(jobs))
	for i, in := range inputs {
		selection, groups := jobs[i].(Job).Selection.Get(in), jobs[i].(Job).Communities.Get(in)
		if simulations[i].Skipped = selection.Skipped; selection.Skipped == "" {
			simulations[i] = record.Simulation{Nodes: j.Graph.Get(in).NumNodes(), CommunityLabels: groups.Labels(), CommunitySizes: groups.Sizes()}
			lists[i] = []score.List{{Seeds: selection.Seeds, Groups: groups}}
		}
	}
	scores, problems := j.scoreAll(ctx, inputs[0], lists)
	for i := range scores {
		if len(scores[i]) > 0 {
			simulations[i].Scores = scores[i][0]
		}
	}
	return simulations, problems
}
