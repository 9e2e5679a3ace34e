package cli

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// A target is what --until asks for.
type target struct {
	metric string
	value  float64
}

func parseTarget(text string) (t target, err error) {
	metric, number, _ := strings.Cut(text, "=")
	t.metric = strings.TrimSpace(metric)
	t.value, err = strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case err != nil || t.metric != string(result.Influence) && t.metric != fairness.WorstShare:
		return t, fmt.Errorf("--until is %q, but must be like influence=500 or worst-share=0.3", text)
	case !(t.value > 0) || math.IsInf(t.value, 0) || t.metric == fairness.WorstShare && t.value > 1:
		return t, fmt.Errorf("--until is %q, but the target must be above 0, and a share at most 1", text)
	}
	return t, nil
}

// isMet asks for a lead of one standard error, since the fewest seeds that barely pass have often passed by luck.
func (t target) isMet(e measure.Estimate) bool { return e.Mean-e.CI95/2 >= t.value*(1-1e-12) }

// curve scores every prefix of some seeds, in worlds that neither chose them nor will report on them.
func (t target) curve(ctx context.Context, p method.Problem, list score.List) ([]measure.Estimate, error) {
	const fewestRuns, mostRuns, cheapWork = 200, 20_000, 2e7
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, "until")
	if err != nil {
		return nil, err
	}
	cost := score.CostOf(p.Model(), worlds, list, p.MaxWork)
	runs := max(fewestRuns, cost.MostRuns(mostRuns, cheapWork))
	if err := cost.Work(runs).Within(p.MaxWork); err != nil {
		return nil, err
	}
	scores, err := score.One(ctx, worlds, list, score.Options{Runs: runs, WelfareAlpha: fairness.DefaultAlpha})
	if t.metric == fairness.WorstShare {
		return scores.Fairness[t.metric].Points, err
	}
	return scores.Influence.Points, err
}

// fewestSeeds returns as few seeds of a method as meet the target, and at most the problem's budget.
func (t target) fewestSeeds(ctx context.Context, m method.Method, p method.Problem) (best method.Selection, err error) {
	var got measure.Estimate
	defer func() {
		if err == nil {
			best.Note = strings.TrimPrefix(fmt.Sprintf("%s; with %s, %s is %s", best.Note, words.Count(len(best.Seeds), "seed"), t.metric, show(got, 1)), "; ")
		}
	}()
	if given := p.Given(); given != nil {
		points, err := t.curve(ctx, p, score.List{Given: given[1:], Seeds: given[:1], Groups: p.AllGroups()})
		if err != nil {
			return best, err
		}
		if got = points[0]; t.isMet(got) {
			return method.Selection{Note: "the given seeds get there already"}, nil
		}
	}
	try := func(budget int) (method.Selection, []measure.Estimate, error) {
		p.Budget = budget
		selection, err := method.Select(ctx, m, p)
		if err != nil {
			return selection, nil, err
		}
		points, err := t.curve(ctx, p, score.List{Given: p.Given(), Seeds: selection.Seeds, Groups: p.AllGroups()})
		return selection, points, err
	}
	best, points, err := try(p.Budget)
	if err != nil {
		return best, err
	}
	count := 1 + slices.IndexFunc(points, t.isMet)
	if got = points[len(points)-1]; count == 0 {
		hint := "Raise -k, or try another method"
		if p.Budget == len(p.Candidates()) {
			hint = "Those are all that may be seeds"
		}
		return best, fmt.Errorf("%s=%v is out of reach: with %s it is only %s. %s", t.metric, t.value, words.Count(p.Budget, "seed"), show(got, 1), hint)
	}
	// A method that simulates chooses differently for each budget if it weighs groups, or if seeds act together. Then it is asked for each.
	needs := m.Needs()
	switch {
	case !needs.Process || !needs.Communities && p.Model().HasWorlds():
		if got = points[count-1]; count < len(best.Seeds) {
			best = method.Selection{Seeds: best.Seeds[:count]} // its note was of the whole list
		}
		return best, nil
	case !needs.Communities:
		best.Seeds, got = best.Seeds[:count], points[count-1]
	}
	for tooFew := 0; len(best.Seeds)-tooFew > 1; count = (tooFew + len(best.Seeds)) / 2 {
		count = min(count, len(best.Seeds)-1)
		selection, points, err := try(count)
		switch {
		case err != nil:
			return best, err
		case t.isMet(points[count-1]):
			best, got = selection, points[count-1]
		default:
			tooFew = count
		}
	}
	return best, nil
}
