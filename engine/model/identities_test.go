package model_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/given"
	"fairspread/engine/model/nonlinear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

// checkAlike compares the exact chances of one setting with the samples of another, and so the engine with itself and with its definition.
func checkAlike(t *testing.T, m model.Model, h *hypergraph.Hypergraph, other model.Model, elsewhere *hypergraph.Hypergraph) {
	t.Helper()
	const runs = 20_000
	seeds := []hypergraph.Node{0, 5}
	sampler, counts := worldsOf(t, m, h).NewSampler(), make([]float64, 1<<h.NumNodes())
	for number := range runs {
		set := 0
		for _, infection := range sampler.Outbreak(number, seeds) {
			set |= 1 << infection.Node
		}
		counts[set]++
	}
	for set, want := range enumerate(literalOf(other, elsewhere), elsewhere, seeds) {
		if got := counts[set] / runs; math.Abs(got-want) > 4.5*math.Sqrt(max(0, want*(1-want))/runs)+1.5/runs {
			t.Errorf("%s %+v: set %06b has chance %.5f, want %.5f", m.Name(), m, set, got, want)
		}
	}
}

func TestWholeWeightsAreCopies(t *testing.T) {
	for _, h := range []*hypergraph.Hypergraph{tiny(t), fixture.Directed(tiny(t))} {
		weighted := fixture.Weighted(h, 1, 3, 2)
		copies := fixture.Copies(weighted)
		for _, m := range fixture.Models(copies, 0.2, 2) {
			checkAlike(t, m, weighted, m, copies)
		}
	}
}

func TestBothDirectionsAreUndirected(t *testing.T) {
	graph := fixture.Weighted(fixture.Timed(fixture.Graph(t, "0 1 / 0 2 / 1 2 / 2 3 / 3 4 / 4 5 / 2 5")), 0.5, 1, 0.2)
	bothWays := fixture.Rebuilt(graph, func(b *hypergraph.Builder, e hypergraph.Edge) {
		for _, ids := range [][]string{graph.IDs(graph.Members(e)), {graph.ID(graph.Members(e)[1]), graph.ID(graph.Members(e)[0])}} {
			b.AddDirectedEdge(ids[:1], ids[1:])
			b.SetWeight(graph.Weight(e))
			b.SetTime(graph.Times()[e])
		}
	})
	if !bothWays.IsDirected() {
		t.Fatal("the directions are lost")
	}
	for _, m := range fixture.Models(graph, 0.3, 2) {
		checkAlike(t, model.With(m, "theta", 0.5), bothWays, model.With(m, "theta", 0.5), graph) // a threshold counts the tail, which is one of the two
	}
}

func TestLinearPressureIsReactive(t *testing.T) {
	inEveryKind(t, func(t *testing.T, h *hypergraph.Hypergraph) {
		for _, recovery := range []float64{0, 0.5} {
			checkAlike(t, nonlinear.Model{Beta: 0.2, Nu: 1, Steps: 3, Recovery: recovery}, h, reactive.Model{Beta: 0.2, Steps: 3, Recovery: recovery}, h)
		}
	})
}

func TestFullRecoveryIsCascadeInEveryWorld(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 40)
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		recovering, once := worldsOf(t, reactive.Model{Beta: 0.3, Steps: 6, Recovery: 1}, h).NewSampler(), worldsOf(t, cascade.Model{Beta: 0.3, Steps: 6}, h).NewSampler()
		for number := range 20 {
			outbreak := func(s world.Sampler) []world.Infection {
				return slices.SortedFunc(slices.Values(s.Outbreak(number, []hypergraph.Node{1, 0})), func(a, b world.Infection) int { return int(a.Node - b.Node) })
			}
			if got, want := outbreak(recovering), outbreak(once); !slices.Equal(got, want) {
				t.Fatalf("world %d has %v, want %v", number, got, want)
			}
		}
	})
}

// Under recovery and group pressure a longer list may infect fewer, so no budget may be read off another.
func TestEachBudgetScoresAsItDoesAlone(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 300, Hyperedges: 300, Communities: 4, MaxSize: 10, Mixing: 0.1, Seed: 1})
	var each [][]string
	for _, id := range h.IDs(fixture.Nodes(h)) {
		each = append(each, []string{id})
	}
	worlds, seeds := worldsOf(t, nonlinear.Model{Beta: 0.03, Nu: 3, Steps: 8, Recovery: 0.8}, h), fixture.Nodes(h)[:12]
	for _, groups := range []*community.Groups{p.Groups(), community.NewGroups(each)} {
		all := fixture.Must(score.One(t.Context(), worlds, score.List{Seeds: seeds, Groups: groups}, score.Options{Runs: 200}))(t)
		for k := range seeds {
			alone := fixture.Must(score.One(t.Context(), worlds, score.List{Given: seeds[:k], Seeds: seeds[k : k+1], Groups: groups}, score.Options{Runs: 200}))(t)
			if all.Influence.Points[k] != alone.Influence.Points[0] || all.Disparity.Points[k] != alone.Disparity.Points[0] || all.Fairness["gap"].Points[k].Mean != alone.Fairness["gap"].Points[0].Mean {
				t.Errorf("%d seeds: %v and %v, but alone %v and %v", k+1, all.Influence.Points[k], all.Disparity.Points[k], alone.Influence.Points[0], alone.Disparity.Points[0])
			}
		}
	}
}

// Groups at a time are measured as they would be if the process ended then.
func TestGroupsInTimeAreTheMeanOfShorterProcesses(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 60, Hyperedges: 90, Communities: 3, MaxSize: 5, Mixing: 0.2, Seed: 1})
	h = fixture.Weighted(fixture.Timed(h), 0.3, 0.8, 0.1)
	seeds, groups := fixture.Nodes(h)[10:16], []*community.Groups{p.Groups(), fixture.Overlapping(p)}
	for _, m := range fixture.Models(h, 0.15, 12) {
		scoreOf := func(m model.Model, h *hypergraph.Hypergraph, groups *community.Groups) measure.Scores {
			return fixture.Must(score.One(t.Context(), worldsOf(t, m, h), score.List{Seeds: seeds, Groups: groups}, score.Options{Runs: 1000}))(t)
		}
		whole := scoreOf(m, h, groups[0])
		if atTheEnd := scoreOf(m, h, fixture.Changing([]float64{12}, groups[0])); m.Name() != "hyperedge-threshold" && !reflect.DeepEqual(atTheEnd, whole) || atTheEnd.Disparity.Points[5] != whole.Disparity.Points[5] {
			t.Errorf("%s: one time at the end changes the scores", m.Name())
		}
		got, want := scoreOf(m, h, fixture.Changing([]float64{1, 5}, groups...)), make([]measure.Estimate, 2)
		var shares []measure.Estimate
		for i, time := range []float64{1, 5} {
			before := h
			if _, hasSteps := model.Value(m, "steps"); !hasSteps {
				before = h.Filter(func(e hypergraph.Edge) bool { return h.Times()[e] <= time })
			}
			own := scoreOf(model.With(m, "steps", time), before, groups[i])
			shares = append(shares, own.Shares...)
			for j, point := range []measure.Estimate{own.Disparity.Points[3], own.Fairness["worst-share"].Points[3]} {
				want[j] = measure.Estimate{Mean: want[j].Mean + point.Mean/2, CI95: want[j].CI95 + point.CI95/2}
			}
		}
		all := slices.Concat([]measure.Estimate{got.Disparity.Points[3], got.Fairness["worst-share"].Points[3]}, got.Shares)
		if !slices.EqualFunc(all, slices.Concat(want, shares), func(a, b measure.Estimate) bool { return math.Abs(a.Mean-b.Mean) < 1e-12 }) || !reflect.DeepEqual(got.Influence, whole.Influence) {
			t.Errorf("%s %+v: got %v, want %v and %v", m.Name(), m, all, want, shares)
		}
	}
}

func TestATimeMustFitItsProcess(t *testing.T) {
	h := tiny(t) // its events run from 0 to 5
	for time, want := range map[float64][2]bool{-1: {}, 0: {true, true}, 2.5: {false, true}, 4: {true, true}, 7: {false, true}, 11: {}} {
		for i, m := range []model.Model{sicp.Model{Steps: 4}, temporal.Model{}} {
			if err := model.CheckTime(m, h, time); (err == nil) != want[i] {
				t.Errorf("%v under %s gives %v", time, m.Name(), err)
			}
		}
	}
}

func TestGivenChancesMustBeChances(t *testing.T) {
	for want, h := range map[string]*hypergraph.Hypergraph{"--weighted": tiny(t), `["0" "1"] has the weight 1.5`: fixture.Weighted(tiny(t), 1, 1.5, 1, 1, 1, 1, 1, 1)} {
		if _, err := model.NewWorlds(given.Model{Steps: 1}, h, 1, model.Scoring); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
