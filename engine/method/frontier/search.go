package frontier

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/spread"
)

// The search doubles λ until influence gives way, and then narrows the last step.
const (
	leastLambda = 0.125
	mostLambda  = 16
	narrowings  = 5
)

type search struct {
	board   *board
	problem method.Problem
	worlds  *spread.Worlds
	runs    int
	trade   float64

	// baseline holds the areas of FIMH's list in the validation worlds.
	baseline areas
	trials   []trial
	// err is the first error. It can only be the context's, and ends all further work.
	err error
}

type areas struct{ influence, disparity measure.Sample }

// A trial is a list, and its areas as FIMH's plus the paired difference.
type trial struct {
	lambda float64
	seeds  []hypergraph.Node
	areas
	qualifies bool
}

func (s *search) run(ctx context.Context, baseline []hypergraph.Node) (method.Selection, error) {
	s.baseline = s.score(ctx, baseline, s.runs)
	if s.explore(ctx); s.err != nil {
		return method.Selection{}, s.err
	}
	best := trial{seeds: baseline, areas: s.baseline}
	for _, t := range s.trials {
		if t.qualifies && t.disparity.Mean < best.disparity.Mean {
			best = t
		}
	}
	note := fmt.Sprintf("λ = %.3g, %d worlds", best.lambda, s.board.Worlds)
	if best.lambda == 0 {
		note = "no list was both fairer than FIMH's and influential enough, so this is FIMH's"
	}
	return method.Selection{Seeds: best.seeds, Note: note, Sweep: s.sweep()}, nil
}

// explore tries lists on both sides of the point where influence gives way.
func (s *search) explore(ctx context.Context) {
	// Influence does not fall steadily, so a small λ that fails does not end the search.
	low := 0.0
	for lambda := leastLambda; lambda <= mostLambda; lambda *= 2 {
		if s.try(ctx, lambda) {
			low = lambda
		} else if lambda >= 1 {
			break
		}
	}
	if low == 0 || low == mostLambda {
		return
	}
	for high, i := 2*low, 0; i < narrowings; i++ {
		if middle := math.Sqrt(low * high); s.try(ctx, middle) {
			low = middle
		} else {
			high = middle
		}
	}
}

// try builds a list and reports whether it keeps enough influence.
func (s *search) try(ctx context.Context, lambda float64) bool {
	if s.err != nil {
		return false
	}
	t := trial{lambda: lambda}
	t.seeds, s.err = s.board.greedy(ctx, lambda, s.problem.Budget)
	if i := slices.IndexFunc(s.trials, func(done trial) bool { return slices.Equal(done.seeds, t.seeds) }); i >= 0 {
		t.areas, t.qualifies = s.trials[i].areas, s.trials[i].qualifies
	} else if s.validate(ctx, &t, s.runs/8) {
		s.validate(ctx, &t, s.runs)
	}
	s.trials = append(s.trials, t)
	return t.qualifies
}

// validate judges a trial in the first few validation worlds, and reports whether it is a close call.
func (s *search) validate(ctx context.Context, t *trial, runs int) (isClose bool) {
	own := s.score(ctx, t.seeds, runs)
	if s.err != nil {
		return false
	}
	shift := func(own, baseline measure.Sample) measure.Sample {
		return own.Minus(measure.NewSample(baseline.Draws[:runs])).Plus(measure.Sample{Mean: baseline.Mean})
	}
	t.areas = areas{shift(own.influence, s.baseline.influence), shift(own.disparity, s.baseline.disparity)}
	// A lead of one standard error is asked for, because the search stops at
	// the boundary, where a list that barely passes has often passed by luck.
	lead := t.influence.Estimate()
	lead.Mean -= float64((1 - s.trade) * s.baseline.influence.Mean)
	t.qualifies = lead.Mean >= lead.CI95/2
	return math.Abs(lead.Mean) < 2*lead.CI95
}

func (s *search) score(ctx context.Context, seeds []hypergraph.Node, runs int) areas {
	if s.err != nil {
		return areas{}
	}
	rule := measure.Trapezoid
	if len(seeds) == 1 {
		rule = measure.Sum // a trapezoid over one point has no area
	}
	var scores measure.Scores
	scores, s.err = s.worlds.Score(ctx, s.problem.Communities, seeds, runs)
	return areas{scores.Influence.Area(rule), scores.Disparity.Area(rule)}
}

// sweep returns the trials in order of λ.
func (s *search) sweep() (points []method.TradeOff) {
	for _, t := range s.trials {
		points = append(points, method.TradeOff{Lambda: t.lambda, Influence: t.influence.Estimate(), Disparity: t.disparity.Estimate()})
	}
	slices.SortFunc(points, func(a, b method.TradeOff) int { return cmp.Compare(a.Lambda, b.Lambda) })
	return points
}
