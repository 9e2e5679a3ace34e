package gain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
)

// A Search finds seeds in an oracle's sample, and returns them with the objective that they serve.
// It is given what it found in the first half of that sample, if it was asked then.
type Search func(ctx context.Context, o *Oracle, earlier []hypergraph.Node) ([]hypergraph.Node, Objective, error)

// An Answer is some seeds, what the user should know of them, and the oracle that they were chosen in.
type Answer struct {
	method.Selection
	// Oracle takes the first Anchors seeds as given.
	Oracle  *Oracle
	Anchors int
}

// Choose runs a search in a sample that it doubles until the answer has settled.
//
// The seeds of the first half are judged in the whole, beside those of the whole. An error of
// sampling costs in proportion to its variance, so their shortfall is about what the new seeds
// lose against those of an endless sample.
func Choose(ctx context.Context, r Request, search Search) (a Answer, err error) {
	a.Oracle = &Oracle{Candidates: r.Candidates(), Budget: r.Budget, given: r.Given()}
	scenes, err := r.scenes(a.Oracle)
	if err != nil {
		return a, err
	}
	o, anchors := a.Oracle, []hypergraph.Node(nil)
	o.plan(r, scenes)
	if o.guide, err = o.newGuide(ctx, r, scenes); err != nil {
		return a, err
	}
	var seeds []hypergraph.Node
	for shortfall, last := 0.0, 0.0; ; {
		if grew, err := o.grow(ctx); err != nil {
			return a, err
		} else if !grew {
			a.Note = o.limitNote(r, shortfall)
			break
		}
		earlier := seeds
		var f Objective
		if seeds, f, err = search(ctx, o, earlier); err != nil {
			return a, err
		}
		if earlier != nil {
			before := f.At(o.Reset(earlier))
			// One comparison can be small by luck, so the one before still counts.
			now := o.trust() * (1 - before/max(before, f.At(o.Reset(seeds)), math.SmallestNonzeroFloat64))
			shortfall, last = max(now, last/3), now
			if shortfall <= r.Tolerance*o.strictness() && !o.isThin(len(seeds)) {
				break
			}
		} else if first, err := o.anchors(ctx, f, seeds); err != nil {
			return a, err
		} else if first != nil {
			anchors, seeds = append(anchors, first...), nil
			o.Candidates, o.Budget, o.given = without(o.Candidates, first), o.Budget-len(first), slices.Concat(o.given, first)
			o.plan(r, scenes)
			if o.guide, err = o.newGuide(ctx, r, scenes); err != nil {
				return a, err
			}
			continue
		}
		if r.keepsCandidates {
			continue
		}
		if isNew, err := o.dropCandidates(ctx, f, seeds); err != nil {
			return a, err
		} else if isNew {
			seeds, last = nil, 0
		}
	}
	a.Seeds, a.Anchors = slices.Concat(anchors, seeds), len(anchors)
	return a.Noting(o.caution(seeds, len(anchors))), nil
}

func (o *Oracle) isThin(seeds int) bool {
	return slices.ContainsFunc(o.stores, func(s store) bool { return s.isThin(seeds) })
}

// trust is the part of a shortfall that is taken as a loss. Between the nearly equal candidates that a race leaves, most of it is luck.
func (o *Oracle) trust() float64 {
	if all := o.coverages(); len(all) > 0 && all[0].source == forward {
		return 0.2
	}
	return 1
}

// strictness narrows the tolerance where nearly all are reached, since what counts then is who is not.
func (o *Oracle) strictness() float64 { return min(1, max(0.02, 5*(1-o.Outcome[0]/o.Sizes[0]))) }

// Noting adds to what the user is told.
func (a Answer) Noting(note string) Answer {
	if a.Note != "" && note != "" {
		a.Note += "; "
	}
	a.Note += note
	return a
}

// plan gives each scene an empty store.
func (o *Oracle) plan(r Request, scenes []scene) {
	o.stores = nil
	o.effort.Store(0)
	stop := world.StopAtAny(r.Graph.NumNodes(), o.given)
	for _, s := range scenes {
		if _, isUnion := s.worlds.(world.Union); isUnion {
			planFor := func(p pilot) plan { return s.newPlan(r, len(scenes), p) }
			o.stores = append(o.stores, &coverage{scene: s, plan: planFor(s.newPilot(stop)), replan: planFor, stop: stop})
		} else {
			o.stores = append(o.stores, s.newSimulation(r))
		}
	}
	if o.searches = 1; !o.isSubmodular() && !o.simulatesChance() {
		o.searches = int(min(max(2, mostSteps/r.Work().Steps), float64(len(variants))))
	}
}

// grow doubles every store that can be, and reports whether any could.
func (o *Oracle) grow(ctx context.Context) (anyGrew bool, err error) {
	if o.effort.Load() > mostEffort {
		return false, nil
	}
	for _, s := range o.stores {
		grew, err := s.grow(ctx)
		if err != nil {
			return false, err
		}
		anyGrew = anyGrew || grew
	}
	return anyGrew, nil
}

func (o *Oracle) limitNote(r Request, shortfall float64) string {
	if shortfall <= max(0.005, r.Tolerance) {
		return ""
	}
	return fmt.Sprintf("the sample reached its limit before the seeds settled, so they may fall about %.1f%% short of what a larger one would give", 100*shortfall)
}

// caution says if the search has no guarantee, or if the last seeds were taken only because some had to be.
func (o *Oracle) caution(seeds []hypergraph.Node, before int) string {
	if o.simulatesChance() {
		return "seeds act together under this process, so these are the best of a few searches, and others may do better"
	} else if !o.isSubmodular() {
		return ""
	}
	o.Reset(nil)
	rate, useful := o.newRater(), 0
	for k, seed := range seeds {
		g := rate(seed)
		if o.add(seed, g); len(g) > 0 {
			useful = k + 1
		}
	}
	if useful == len(seeds) {
		return ""
	}
	return fmt.Sprintf("the first %d seeds reach all that any can in the sample, so the rest are in the order of their ids", before+useful)
}
