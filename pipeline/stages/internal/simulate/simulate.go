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
	Given job.Ref[[]hypergraph.Node]
	model.Model
	Runs         int
	Seed         uint64
	WelfareAlpha float64 `toml:"welfare_alpha"`
	MaxWork      float64 `key:"-"`
}

// WorkLimit implements [job.Limited].
func (w Worlds) WorkLimit() float64 { return w.MaxWork }

// Party implements [job.Joint].
func (w Worlds) Party() string { return fmt.Sprintf("%#v", w) }

// scoreAll scores each job's lists in one pass. A list that is wrong or too costly fails only its own job.
func (w Worlds) scoreAll(ctx context.Context, inputs []*job.Inputs, lists [][]score.List) ([][]measure.Scores, []error) {
	h, scores, problems := w.Graph.Get(inputs[0]), make([][]measure.Scores, len(lists)), make([]error, len(lists))
	worlds, err := model.NewWorlds(w.Model, h, w.Seed, model.Scoring)
	for i := range lists {
		problems[i] = err
		for _, list := range lists[i] {
			problems[i] = cmp.Or(problems[i], list.Check(h))
		}
		if problems[i] == nil && len(lists[i]) > 0 {
			work := score.CostOf(w.Model, worlds, lists[i][0], w.MaxWork).Work(w.Runs)
			inputs[i].Work, problems[i] = work.Steps, work.Within(w.MaxWork)
		}
		if problems[i] != nil {
			lists[i] = nil
		}
	}
	all, err := w.scoreThinly(ctx, worlds, slices.Concat(lists...))
	for i := range lists {
		if problems[i] = cmp.Or(problems[i], err); problems[i] == nil {
			scores[i], all = all[:len(lists[i])], all[len(lists[i]):]
		}
	}
	return scores, problems
}

// scoreThinly bounds the memory and the cache that very many runs take, since an area has a draw for each.
func (w Worlds) scoreThinly(ctx context.Context, worlds model.Worlds, lists []score.List) (all []measure.Scores, err error) {
	const drawsAtOnce, drawsKept = 1 << 21, 10_000
	for some := range slices.Chunk(lists, max(1, drawsAtOnce/w.Runs)) {
		scores, err := score.Lists(ctx, worlds, some, score.Options{Runs: w.Runs, WelfareAlpha: w.WelfareAlpha})
		if err != nil {
			return nil, err
		}
		for _, s := range scores {
			for _, area := range []*measure.Sample{&s.Influence.Trapezoid, &s.Influence.Sum, &s.Disparity.Trapezoid, &s.Disparity.Sum} {
				*area = area.Thinned(drawsKept)
			}
			all = append(all, s)
		}
	}
	return all, nil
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
			simulations[i] = record.Simulation{Nodes: j.Graph.Get(in).NumNodes(), CommunityLabels: groups.Labels(), CommunitySizes: groups.Sizes(), Given: len(j.Given.Get(in))}
			simulations[i].GroupTimes = len(groups.Moments())
			for _, seed := range selection.Seeds {
				simulations[i].SeedGroups = append(simulations[i].SeedGroups, groups.LabelsOf(seed))
			}
			lists[i] = []score.List{{Given: j.Given.Get(in), Seeds: selection.Seeds, Groups: groups}}
		}
	}
	scores, problems := j.scoreAll(ctx, inputs, lists)
	for i := range scores {
		if reason := record.SkipReason(problems[i]); reason != "" {
			inputs[i].Warn("skipped: " + reason)
			simulations[i], problems[i] = record.Simulation{Skipped: reason}, nil
		} else if len(scores[i]) > 0 {
			simulations[i].Scores = scores[i][0]
		}
	}
	return simulations, problems
}
