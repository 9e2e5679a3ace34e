package maximin

import (
	"context"
	"math"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/model"
	"fairspread/engine/score"
)

// A floor is a share of the influence of Greedy's seeds under each process, in worlds of its own.
type floor struct {
	reference []hypergraph.Node
	list      score.List
	processes []processFloor
}

type processFloor struct {
	worlds model.Worlds
	runs   int
	needed measure.Sample
}

// newFloor has no processes if nothing is to be kept.
func newFloor(ctx context.Context, p method.Problem, keep float64) (*floor, error) {
	// The runs show so many infections for each seed, within bounds on their number and their work.
	const infectionsToSee, fewestRuns, mostRuns, mostWork = 60_000, 1000, 40_000, 8e6
	f := &floor{list: score.List{Given: p.Given(), Groups: community.Whole(p.Graph.NumNodes())}}
	if keep == 0 {
		return f, nil
	}
	widest, err := greedy.Method{}.Select(ctx, p)
	if err != nil {
		return nil, err
	}
	f.reference, f.list.Seeds = widest.Seeds, widest.Seeds
	for _, process := range p.Models() {
		var own processFloor
		if own.worlds, err = model.NewWorlds(process, p.Graph, p.Seed, validation); err != nil {
			return nil, err
		}
		cost := score.CostOf(process, own.worlds, f.lastOnly(widest.Seeds), math.Inf(1))
		if own.runs = max(64, cost.MostRuns(mostRuns, mostWork)); own.runs > fewestRuns {
			own.runs = max(fewestRuns, min(own.runs, gain.WorldsToSee(own.worlds, gain.Typical(widest.Seeds))(infectionsToSee)))
		}
		influence, err := f.influence(ctx, own, widest.Seeds)
		if err != nil {
			return nil, err
		}
		own.needed = influence.Times(keep)
		f.processes = append(f.processes, own)
	}
	return f, nil
}

// lastOnly makes a list that is scored only at its full budget.
func (f *floor) lastOnly(seeds []hypergraph.Node) score.List {
	last := len(seeds) - 1
	return score.List{Given: slices.Concat(f.list.Given, seeds[:last]), Seeds: seeds[last:], Groups: f.list.Groups}
}

func (f *floor) influence(ctx context.Context, under processFloor, seeds []hypergraph.Node) (measure.Sample, error) {
	scores, err := score.One(ctx, under.worlds, f.lastOnly(seeds), score.Options{Runs: under.runs})
	return measure.Sample{Mean: scores.Influence.Sum.Mean, Draws: scores.Influence.Sum.Draws}, err
}

// nodes returns the influence that is needed under each process.
func (f *floor) nodes() (floors []float64) {
	for _, own := range f.processes {
		floors = append(floors, own.needed.Mean)
	}
	return floors
}

// spare returns by how much some seeds pass each floor, less the interval of that: a search
// ends at the boundary, where seeds that barely pass have often passed by luck.
func (f *floor) spare(ctx context.Context, seeds []hypergraph.Node) (spare []float64, err error) {
	for _, own := range f.processes {
		influence, err := f.influence(ctx, own, seeds)
		if err != nil {
			return nil, err
		}
		lead := influence.Minus(own.needed).Estimate()
		spare = append(spare, lead.Mean-lead.CI95)
	}
	return spare, nil
}
