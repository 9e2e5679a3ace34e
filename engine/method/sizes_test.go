//go:build system

package method_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/degree"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/frontier"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/maximin"
	"fairspread/engine/method/welfare"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/threshold"
	"fairspread/engine/model/weighted"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

// scoresOf returns those of each method that can take a problem, in the worlds that report.
func scoresOf(t *testing.T, p method.Problem, runs int, methods map[string]method.Method) (map[string]measure.Scores, map[string]method.Selection) {
	worlds := fixture.Must(model.NewWorlds(p.Process, p.Graph, p.Seed, model.Scoring))(t)
	scores, selections := map[string]measure.Scores{}, map[string]method.Selection{}
	for name, m := range methods {
		selection, err := method.Select(t.Context(), m, p)
		_, isCostly := errors.AsType[*method.TooCostly](err)
		if _, isUnsuited := errors.AsType[*method.Unsuited](err); name == "frontier" && (isCostly || isUnsuited) {
			t.Logf("%s is refused: %v", name, err)
			continue
		}
		list := score.List{Seeds: fixture.Must(selection, err)(t).Seeds, Groups: p.Groups}
		scores[name], selections[name] = fixture.Must(score.One(t.Context(), worlds, list, score.Options{Runs: runs, WelfareAlpha: 0.5}))(t), selection
	}
	return scores, selections
}

// trails reports whether a is below b by more than the noise of scoring, and a share of b that selection may lose.
func trails(a, b measure.Sample, share float64) bool {
	lead := b.Minus(a).Estimate()
	return lead.Mean > 1.5*lead.CI95+share*b.Mean
}

func TestSystemEachMethodIsBestAtItsOwnObjectiveAtAnySize(t *testing.T) {
	for _, c := range []struct {
		nodes, seeds, groups int
		process              model.Model
	}{
		{300, 1, 2, sicp.Model{Beta: 0.0005, Steps: 1000}},
		{300, 10, 5, sicp.Model{Beta: 0.02, Steps: 1}}, // dies out
		{300, 200, 100, sicp.Model{Beta: 0.016, Steps: 250}},
		{600, 25, 8, threshold.Model{Theta: 0.5, Steps: 25}},
		{1500, 60, 30, sicp.Model{Beta: 0.002, Steps: 100}},
		{2500, 1, 10, cascade.Model{Beta: 0.03, Steps: 1000}}, // near the critical point
		{4000, 500, 2, cascade.Model{Beta: 0.3, Steps: 25}},   // saturates
		{5000, 50, 1000, weighted.Model{Steps: 10}},
		{12_000, 1000, 10_000, sicp.Model{Beta: 0.05, Steps: 3}},
	} {
		t.Run(fmt.Sprintf("%d seeds, %d groups, %+v", c.seeds, c.groups, c.process), func(t *testing.T) {
			h, _ := fixture.Planted(t, planted.Model{Nodes: c.nodes, Hyperedges: c.nodes, Communities: 10, MaxSize: 16, Mixing: 0.1, Seed: 1})
			labels := make([]string, c.nodes)
			for v := range labels {
				labels[v] = strconv.Itoa(v * c.groups / c.nodes)
			}
			p := method.Problem{Graph: h, Groups: community.NewPartition(labels).Groups(), Process: c.process, Budget: c.seeds, Seed: 1}
			all, _ := scoresOf(t, p, 1000, map[string]method.Method{
				"greedy": greedy.Method{}, "welfare": welfare.Method{Alpha: 0.5}, "maximin": maximin.Method{}, "frontier": frontier.New(), "fimh": fimh.New(), "degree": degree.Method{},
			})
			for name, other := range all {
				for own, of := range map[string]func(measure.Scores) measure.Sample{
					"greedy":  func(s measure.Scores) measure.Sample { return s.Influence.Last },
					"welfare": func(s measure.Scores) measure.Sample { return s.Fairness["welfare"].Last },
					"maximin": func(s measure.Scores) measure.Sample { return s.Fairness["worst-share"].Last },
				} {
					if trails(of(all[own]), of(other), 0.01) {
						t.Errorf("at its own objective, %s has %v and %s has %v", own, of(all[own]).Estimate(), name, of(other).Estimate())
					}
				}
				// Frontier's is the least disparity among lists that keep FIMH's influence, both as areas.
				own, ran := all["frontier"]
				if ran && (trails(own.Influence.Sum, all["fimh"].Influence.Sum, 0.005) ||
					other.Influence.Sum.Mean >= all["fimh"].Influence.Sum.Mean && trails(other.Disparity.Sum, own.Disparity.Sum, 0.03)) {
					t.Errorf("Frontier has %v at %v, and %s %v at %v", own.Disparity.Sum.Estimate(), own.Influence.Sum.Estimate(), name, other.Disparity.Sum.Estimate(), other.Influence.Sum.Estimate())
				}
			}
		})
	}
}

func TestSystemMoreWorldsOrStepsGiveNoWorseSeeds(t *testing.T) {
	h, groups := fixture.Real(t, "bars-rev")
	p := method.Problem{Graph: h, Groups: groups.Groups(), Process: sicp.Model{Beta: 0.01, Steps: 25}, Budget: 100, Seed: 1}
	all, _ := scoresOf(t, p, 2000, map[string]method.Method{"500": greedy.New(), "1400": greedy.Method{Worlds: 1400}, "5000": greedy.Method{Worlds: 5000}})
	if trails(all["1400"].Influence.Last, all["500"].Influence.Last, 0) || trails(all["5000"].Influence.Last, all["1400"].Influence.Last, 0) {
		t.Errorf("500, 1,400 and 5,000 worlds give %v, %v and %v", all["500"].Influence.Last.Mean, all["1400"].Influence.Last.Mean, all["5000"].Influence.Last.Mean)
	}
	var reached []measure.Sample
	for _, steps := range []int{200, 201} {
		all, _ := scoresOf(t, p.Under(sicp.Model{Beta: 0.00125, Steps: steps}), 2000, map[string]method.Method{"greedy": greedy.New()})
		reached = append(reached, all["greedy"].Influence.Last)
	}
	if trails(reached[1], reached[0], 0) {
		t.Errorf("200 and 201 steps give %v and %v", reached[0].Mean, reached[1].Mean)
	}
}
