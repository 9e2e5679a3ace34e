package frontier

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/engine/progress"
	"fairspread/engine/score"
)

// The search doubles λ until influence gives way, or halves it until it holds, and then bisects.
const (
	firstLambda = 0.5
	mostLambda  = 16
	bisections  = 4
)

type search struct {
	builder *builder
	problem method.Problem
	worlds  world.Set
	runs    int
	trade   float64
	floor

	// baseline holds the areas of that list in the validation worlds.
	baseline areaPair
	trials   []trial
	task     *progress.Task
	// err is the first error. It can only be the context's, and ends all further work.
	err error
}

type areaPair struct{ influence, disparity measure.Sample }

// A trial is a list, and its areas as the baseline's plus the paired difference.
type trial struct {
	aim
	seeds []hypergraph.Node
	areaPair
	// spare is how much more influence it has than it needs.
	spare measure.Estimate
}

// qualifies asks for a lead of one standard error, because the search stops at
// the boundary, where a list that barely passes has often passed by luck.
func (t trial) qualifies() bool { return t.spare.Mean >= t.spare.CI95/2 }

// hasRoom reports whether there is measurably more influence to spend.
func (t trial) hasRoom() bool { return t.spare.Mean > t.spare.CI95 }

func (s *search) run(ctx context.Context, baseline []hypergraph.Node) (method.Selection, error) {
	const usualTrials = 11
	s.task = progress.Start(ctx, "searching for λ", usualTrials)
	defer s.task.End()
	s.baseline = s.score(ctx, baseline, s.runs)
	if edge, found := s.searchLambda(ctx); found {
		s.searchFloor(ctx, edge)
	}
	if s.err != nil {
		return method.Selection{}, s.err
	}
	best := trial{seeds: baseline, areaPair: s.baseline}
	for _, t := range s.trials {
		if t.qualifies() && t.disparity.Mean < best.disparity.Mean {
			best = t
		}
	}
	note := fmt.Sprintf("λ = %.3g, %s", best.lambda, s.builder.sample())
	if best.lambda == 0 {
		note = fmt.Sprintf("no list was both fairer than %s's and influential enough, so this is %[1]s's", s.name)
	} else if best.floor > 0 {
		note += ", with a floor on influence"
	}
	return method.Selection{Seeds: best.seeds, Note: note, Sweep: s.sweep()}, nil
}

// searchLambda returns the trial with the largest λ that qualifies.
func (s *search) searchLambda(ctx context.Context) (edge trial, found bool) {
	// Influence does not fall steadily, so a first λ that fails does not end the way up.
	for lambda := firstLambda; lambda <= mostLambda; lambda *= 2 {
		if t := s.try(ctx, aim{lambda: lambda}); t.qualifies() {
			edge = t
		} else if lambda > firstLambda {
			break
		}
	}
	for lambda := firstLambda / 2; lambda >= s.leastLambda && edge.lambda == 0; lambda /= 2 {
		if t := s.try(ctx, aim{lambda: lambda}); t.qualifies() {
			edge = t
		}
	}
	if edge.lambda == 0 || edge.lambda == mostLambda {
		return edge, false
	}
	for tooHigh, i := 2*edge.lambda, 0; i < bisections && edge.hasRoom(); i++ {
		if t := s.try(ctx, aim{lambda: math.Sqrt(edge.lambda * tooHigh)}); t.qualifies() {
			edge = t
		} else {
			tooHigh = t.lambda
		}
	}
	return edge, true
}

// searchFloor spends the influence that is left. Between two λ, however close,
// influence can drop off a cliff, because reaching nobody is perfectly fair.
// A floor under each round's influence gives the lists in between.
func (s *search) searchFloor(ctx context.Context, edge trial) {
	floor := 1 - edge.spare.Mean/edge.influence.Mean
	for step, i, last := float64((1-floor)/2)+0.01, 0, edge; i < bisections && last.hasRoom(); step, i = step/2, i+1 {
		if t := s.try(ctx, aim{2 * edge.lambda, floor, edge.seeds}); t.qualifies() {
			floor, last = floor-float64(step), t
		} else {
			floor += float64(step)
		}
	}
}

// try builds a list and validates it, in all the worlds only if it is a close call.
func (s *search) try(ctx context.Context, goal aim) trial {
	t := trial{aim: goal}
	if s.err == nil {
		t.seeds, s.err = s.builder.greedy(ctx, goal, s.problem.Budget)
	}
	if i := slices.IndexFunc(s.trials, func(done trial) bool { return slices.Equal(done.seeds, t.seeds) }); i >= 0 {
		t.areaPair, t.spare = s.trials[i].areaPair, s.trials[i].spare
	} else if s.validate(ctx, &t, s.runs/6); math.Abs(t.spare.Mean) < 2*t.spare.CI95 {
		s.validate(ctx, &t, s.runs)
	}
	s.trials = append(s.trials, t)
	s.task.Step()
	return t
}

func (s *search) validate(ctx context.Context, t *trial, runs int) {
	own := s.score(ctx, t.seeds, runs)
	if s.err != nil {
		return
	}
	shift := func(own, baseline measure.Sample) measure.Sample {
		return own.Minus(measure.NewSample(baseline.Draws[:runs])).Plus(measure.Sample{Mean: baseline.Mean})
	}
	t.areaPair = areaPair{shift(own.influence, s.baseline.influence), shift(own.disparity, s.baseline.disparity)}
	t.spare = t.influence.Estimate()
	t.spare.Mean -= float64((1 - s.trade) * s.baseline.influence.Mean)
}

func (s *search) score(ctx context.Context, seeds []hypergraph.Node, runs int) areaPair {
	if s.err != nil {
		return areaPair{}
	}
	rule := measure.Trapezoid
	if len(seeds) == 1 {
		rule = measure.Sum // a trapezoid over one point has no area
	}
	var scores measure.Scores
	scores, s.err = score.One(ctx, s.worlds, score.List{Given: s.problem.Given(), Seeds: seeds, Groups: s.problem.AllGroups()}, score.Options{Runs: runs, WelfareAlpha: fairness.DefaultAlpha})
	return areaPair{scores.Influence.Area(rule), scores.Disparity.Area(rule)}
}

// sweep returns the trials without a floor, in order of λ.
func (s *search) sweep() (points []method.TradeOff) {
	for _, t := range s.trials {
		if t.floor == 0 {
			points = append(points, method.TradeOff{Lambda: t.lambda, Influence: t.influence.Estimate(), Disparity: t.disparity.Estimate()})
		}
	}
	slices.SortFunc(points, func(a, b method.TradeOff) int { return cmp.Compare(a.Lambda, b.Lambda) })
	return points
}
