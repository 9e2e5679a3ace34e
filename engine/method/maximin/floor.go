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
	"fairspread/engine/model"
	"fairspread/engine/score"
)

// A floor is a share of the influence of Greedy's seeds under each process, in worlds of its own.
type floor struct {
	keep      float64
	reference []hypergraph.Node
	list      score.List
	processes []processFloor
}

type processFloor struct {
	worlds model.Worlds
	// A glance is enough for seeds that pass by far. Only the others take a closer look.
	glance, closer *look
}

// A look is a number of runs, and what is needed in them. That has no draws until it is first asked for.
type look struct {
	runs   int
	needed measure.Sample
}

// newFloor has no processes if nothing is to be kept.
func newFloor(ctx context.Context, p method.Problem, keep float64, reference []hypergraph.Node) (_ *floor, err error) {
	// The runs show so many infections for each seed, within bounds on their number and their work.
	const infectionsToSee, glanceRuns, fewestRuns, mostRuns, mostWork = 60_000, 64, 1000, 40_000, 8e6
	f := &floor{keep: keep, reference: reference, list: score.List{Given: p.Given(), Groups: community.Whole(p.Graph.NumNodes())}}
	if keep == 0 {
		return f, nil
	}
	for _, process := range p.Models() {
		var own processFloor
		if own.worlds, err = model.NewWorlds(process, p.Graph, p.Seed, validation); err != nil {
			return nil, err
		}
		cost := score.CostOf(process, own.worlds, f.lastOnly(reference), math.Inf(1))
		runs := max(4*glanceRuns, cost.MostRuns(mostRuns, mostWork))
		if runs > fewestRuns {
			runs = max(fewestRuns, min(runs, gain.WorldsToSee(own.worlds, gain.Typical(reference))(infectionsToSee)))
		}
		own.glance, own.closer = &look{runs: max(glanceRuns, runs/5)}, &look{runs: runs}
		if err := f.measureNeed(ctx, own.worlds, own.glance); err != nil {
			return nil, err
		}
		f.processes = append(f.processes, own)
	}
	return f, nil
}

// lastOnly makes a list that is scored only at its full budget.
func (f *floor) lastOnly(seeds []hypergraph.Node) score.List {
	last := len(seeds) - 1
	return score.List{Given: slices.Concat(f.list.Given, seeds[:last]), Seeds: seeds[last:], Groups: f.list.Groups}
}

func (f *floor) influence(ctx context.Context, worlds model.Worlds, runs int, seeds []hypergraph.Node) (measure.Sample, error) {
	scores, err := score.One(ctx, worlds, f.lastOnly(seeds), score.Options{Runs: runs})
	return measure.Sample{Mean: scores.Influence.Sum.Mean, Draws: scores.Influence.Sum.Draws}, err
}

func (f *floor) measureNeed(ctx context.Context, worlds model.Worlds, l *look) error {
	if l.needed.Draws != nil {
		return nil
	}
	influence, err := f.influence(ctx, worlds, l.runs, f.reference)
	l.needed = influence.Times(f.keep)
	return err
}

func (f *floor) lead(ctx context.Context, worlds model.Worlds, l *look, seeds []hypergraph.Node) (measure.Estimate, error) {
	if err := f.measureNeed(ctx, worlds, l); err != nil {
		return measure.Estimate{}, err
	}
	influence, err := f.influence(ctx, worlds, l.runs, seeds)
	if err != nil {
		return measure.Estimate{}, err
	}
	return influence.Minus(l.needed).Estimate(), nil
}

// nodes returns the influence that is needed under each process.
func (f *floor) nodes() (floors []float64) {
	for _, own := range f.processes {
		floors = append(floors, own.glance.needed.Mean)
	}
	return floors
}

// leads returns by how much some seeds pass each floor.
func (f *floor) leads(ctx context.Context, seeds []hypergraph.Node) (leads []measure.Estimate, err error) {
	for _, own := range f.processes {
		lead, err := f.lead(ctx, own.worlds, own.glance, seeds)
		// Runs that all agree may have missed a rare outbreak.
		if isClear := lead.CI95 > 0 && lead.Mean > 2*lead.CI95; err == nil && !isClear {
			lead, err = f.lead(ctx, own.worlds, own.closer, seeds)
		}
		if err != nil {
			return nil, err
		}
		leads = append(leads, lead)
	}
	return leads, nil
}

// isUnsure asks for a lead of its interval: a search ends at the boundary, where seeds that barely pass have often passed by luck.
func isUnsure(lead measure.Estimate) bool { return lead.Mean < lead.CI95 }
