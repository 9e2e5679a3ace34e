package score_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func scoresOf(t fixture.Failer, h *hypergraph.Hypergraph, p *community.Partition, process sicp.Model, seeds []hypergraph.Node, runs int) measure.Scores {
	t.Helper()
	worlds := fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t).(*arcs.Worlds)
	return fixture.Must(score.One(context.Background(), worlds, score.List{Seeds: seeds, Groups: p.Groups()}, score.Options{Runs: runs}))(t)
}

// exactOutcomes returns the chance of each set of infected nodes, as a bit mask.
func exactOutcomes(h *hypergraph.Hypergraph, p sicp.Model, seeds []hypergraph.Node) []float64 {
	chances, start := make([]float64, 1<<h.NumNodes()), 0
	for _, seed := range seeds {
		start |= 1 << seed
	}
	chances[start] = 1
	for range p.Steps {
		next := make([]float64, len(chances))
		for before, chance := range chances {
			during := make([]float64, len(chances))
			during[before] = chance
			for u := range hypergraph.Node(h.NumNodes()) {
				if before>>u&1 == 1 && len(h.Memberships(u)) > 0 {
					during = afterSpreading(h, u, p.Beta, during)
				}
			}
			for set, chance := range during {
				next[set] += chance
			}
		}
		chances = next
	}
	return chances
}

func afterSpreading(h *hypergraph.Hypergraph, u hypergraph.Node, beta float64, before []float64) []float64 {
	after := make([]float64, len(before))
	for _, e := range h.Memberships(u) {
		chances := slices.Clone(before)
		for _, v := range h.Members(e) {
			for set := range chances {
				if set>>v&1 == 0 {
					chances[set|1<<v] += chances[set] * beta
					chances[set] *= 1 - beta
				}
			}
		}
		for set, chance := range chances {
			after[set] += chance / float64(len(h.Memberships(u)))
		}
	}
	return after
}

func TestEveryOutcomeHasItsExactChance(t *testing.T) {
	const runs = 60_000
	h := fixture.Graph(t, "0 1 2 3 4 / 0 1 / 0 1 / 0 / 2 5 / 3 4 5")
	for _, process := range []sicp.Model{
		{Beta: 0.3, Steps: 2}, {Beta: 0.05, Steps: 12}, {Beta: 0.02, Steps: 70}, {Beta: 0.9, Steps: 1}, {Beta: 1, Steps: 2}, {Beta: 0.5, Steps: 9},
	} {
		sampler := fixture.Must(model.NewWorlds(process, h, 7, model.Scoring))(t).(*arcs.Worlds).NewSampler()
		seeds := []hypergraph.Node{0, 5}
		counts := [2][64]float64{}
		for world := range runs {
			var sets [2]int
			for _, infection := range sampler.Outbreak(world, seeds) {
				for k := infection.Seed; k < 2; k++ {
					sets[k] |= 1 << infection.Node
				}
			}
			counts[0][sets[0]]++
			counts[1][sets[1]]++
		}
		for k := range counts {
			for set, want := range exactOutcomes(h, process, seeds[:k+1]) {
				got, noise := counts[k][set]/runs, math.Sqrt(want*(1-want)/runs)
				if math.Abs(got-want) > 4.5*noise+1.5/runs || want == 0 && got > 0 {
					t.Errorf("%+v, %d seeds: set %06b has chance %.5f, want %.5f", process, k+1, set, got, want)
				}
			}
		}
	}
}

func TestScoresMatchExactMeans(t *testing.T) {
	h, p := fixture.Graph(t, "0 1 2 / 2 3 / 3 4 5 / 0 5"), fixture.Partition("aaaabb")
	process, seeds := sicp.Model{Beta: 0.4, Steps: 3}, []hypergraph.Node{3}
	var inA, inB, disparity float64
	for set, chance := range exactOutcomes(h, process, seeds) {
		a, b := float64(set&1+set>>1&1+set>>2&1+set>>3&1), float64(set>>4&1+set>>5&1)
		inA, inB = inA+chance*a, inB+chance*b
		disparity += chance * (4*math.Abs(a/4-(a+b)/6) + 2*math.Abs(b/2-(a+b)/6)) / 6
	}
	mean := (inA + inB) / 6
	scores := scoresOf(t, h, p, process, seeds, 50_000)
	for name, c := range map[string]struct {
		got  measure.Estimate
		want float64
	}{
		"influence":          {scores.Influence.Points[0], inA + inB},
		"disparity":          {scores.Disparity.Points[0], disparity},
		"disparity of means": {scores.DisparityOfMeans.Points[0], (4*math.Abs(inA/4-mean) + 2*math.Abs(inB/2-mean)) / 6},
		"share":              {scores.Shares[1], inB / 2},
	} {
		if math.Abs(c.got.Mean-c.want) > 2*c.got.CI95 || c.got.CI95 > 0.02 {
			t.Errorf("%s is %+v, want %.4f", name, c.got, c.want)
		}
	}
}

func TestIntervalsCoverTheTruthNineteenTimesInTwenty(t *testing.T) {
	// One seed in one hyperedge with ten others, for one step: the mean is 1 + 10β.
	h, p := fixture.Graph(t, "0 1 2 3 4 5 6 7 8 9 10"), fixture.Partition("aaaaabbbbbb")
	covered := 0
	for seed := range uint64(1000) {
		worlds := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.3, Steps: 1}, h, seed, model.Scoring))(t).(*arcs.Worlds)
		got := fixture.Must(score.One(t.Context(), worlds, score.List{Seeds: []hypergraph.Node{0}, Groups: p.Groups()}, score.Options{Runs: 100}))(t).Influence.Points[0]
		if math.Abs(got.Mean-4) <= got.CI95 {
			covered++
		}
	}
	if covered < 925 || covered > 975 {
		t.Errorf("%d of 1000 intervals cover the true mean", covered)
	}
}

func TestWorldsAgreeWithTheStepwiseProcess(t *testing.T) {
	const runs = 4000
	h, p := fixture.Planted(t, planted.Model{Nodes: 150, Hyperedges: 200, Communities: 4, MaxSize: 30, Mixing: 0.1, Seed: 1})
	process, seeds := sicp.Model{Beta: 0.02, Steps: 15}, []hypergraph.Node{0, 70, 140}
	scores, random := scoresOf(t, h, p, process, seeds, runs), rand.New(rand.NewPCG(1, 2))
	for k := range seeds {
		var influence, disparity measure.Moments
		for range runs {
			outbreak, infected := stepwise(h, process, seeds[:k+1], random), make([]int, len(p.Sizes()))
			for _, v := range outbreak {
				infected[p.Of(v)]++
			}
			influence.Add(float64(len(outbreak)))
			disparity.Add(measure.Disparity(infected, p.Sizes()))
		}
		for got, want := range map[measure.Estimate]measure.Estimate{
			scores.Influence.Points[k]: influence.Estimate(), scores.Disparity.Points[k]: disparity.Estimate(),
		} {
			if math.Abs(got.Mean-want.Mean) > 2*math.Hypot(got.CI95, want.CI95) {
				t.Errorf("K = %d: worlds give %+v, the stepwise process %+v", k+1, got, want)
			}
		}
	}
}

func TestOutbreakIsTheBallOfRadiusTInTheWholeWorld(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 20)
		process := sicp.Model{Beta: rapid.Float64Range(0, 1).Draw(t, "beta"), Steps: rapid.IntRange(0, 70).Draw(t, "steps")}
		sampler := fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t).(*arcs.Worlds).NewSampler()
		seeds := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(h.NumNodes()-1)), 1, 2, rapid.ID).Draw(t, "seeds")

		want, all := map[hypergraph.Node]model.Infection{}, slices.Clone(sampler.(*arcs.Sampler).Arcs(3))
		var list []hypergraph.Node
		distance := slices.Repeat([]int32{int32(process.Steps) + 1}, h.NumNodes())
		for k, seed := range seeds {
			list, distance[seed] = append(list, hypergraph.Node(seed)), 0
			for range distance { // Bellman–Ford
				for _, arc := range all {
					distance[arc.To] = min(distance[arc.To], distance[arc.From]+arc.Delay)
				}
			}
			for v, step := range distance {
				infection, known := want[hypergraph.Node(v)]
				if !known {
					infection = model.Infection{Node: hypergraph.Node(v), Seed: int32(k)}
				}
				if infection.Step = step; int(step) <= process.Steps {
					want[infection.Node] = infection
				}
			}
		}
		got := map[hypergraph.Node]model.Infection{}
		for _, infection := range sampler.Outbreak(3, list) {
			got[infection.Node] = infection
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestScoresDoNotDependOnTheThreadCount(t *testing.T) {
	h, p := fixture.Graph(t, "0 1 2 / 2 3 / 3 4 5 / 0 5"), fixture.Partition("aaabbb")
	with := func(threads int) measure.Scores {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		return scoresOf(t, h, p, sicp.Model{Beta: 0.2, Steps: 4}, []hypergraph.Node{1, 4}, 1001)
	}
	if !reflect.DeepEqual(with(1), with(7)) {
		t.Error("one thread and seven give different scores")
	}
}

func TestKeptWorldsAreTheSameWorlds(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 150, Hyperedges: 200, Communities: 4, MaxSize: 30, Mixing: 0.1, Seed: 1})
	process, seeds := sicp.Model{Beta: 0.02, Steps: 40}, []hypergraph.Node{0, 70, 140}
	worlds := fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t).(*arcs.Worlds)
	kept := fixture.Must(worlds.Kept(t.Context(), 150, seeds))(t)
	if kept == worlds {
		t.Fatal("nothing was kept")
	}
	if !reflect.DeepEqual(fixture.Must(score.One(t.Context(), kept, score.List{Seeds: seeds, Groups: p.Groups()}, score.Options{Runs: 200}))(t), scoresOf(t, h, p, process, seeds, 200)) {
		t.Error("kept worlds give other scores")
	}
}

func TestPurposesHaveTheirOwnWorlds(t *testing.T) {
	h := fixture.Graph(t, "0 1 2 3 4 5 6 7 8 9")
	arcsFor := func(purpose string) []arcs.Arc {
		return fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.1, Steps: 9}, h, 1, purpose))(t).(*arcs.Worlds).NewSampler().(*arcs.Sampler).Arcs(0)
	}
	if slices.Equal(arcsFor(model.Scoring), arcsFor("greedy")) {
		t.Error("two purposes share a world")
	}
}

func TestCertainProcessesAreExact(t *testing.T) {
	h, p := fixture.Graph(t, "0 1 2 / 3 4"), fixture.Partition("aaaaa")
	for beta, want := range map[float64]float64{0: 1, 1: 3, 1e-300: 1} {
		scores := scoresOf(t, h, p, sicp.Model{Beta: beta, Steps: 10_000}, []hypergraph.Node{0}, 10)
		if scores.Influence.Points[0] != (measure.Estimate{Mean: want}) || scores.Disparity.Points[0] != (measure.Estimate{}) {
			t.Errorf("β = %v: got %+v, want influence %v and no disparity", beta, scores, want)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	h, p := fixture.Graph(t, "0 1"), fixture.Partition("ab")
	for _, process := range []sicp.Model{
		{Beta: -0.1, Steps: 1}, {Beta: 1.1, Steps: 1}, {Beta: math.NaN(), Steps: 1}, {Beta: 0.1, Steps: -1}, {Beta: 0.1, Steps: 10_000 + 1},
	} {
		if _, err := model.NewWorlds(process, h, 1, model.Scoring); err == nil {
			t.Errorf("%+v is accepted", process)
		}
	}
	worlds := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.1, Steps: 1}, h, 1, model.Scoring))(t).(*arcs.Worlds)
	for want, seeds := range map[string][]hypergraph.Node{"no seeds": nil, "repeated": {0, 0}, "not one of": {2}} {
		if _, err := score.One(t.Context(), worlds, score.List{Seeds: seeds, Groups: p.Groups()}, score.Options{Runs: 10}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("seeds %v: got %v, want %q", seeds, err, want)
		}
	}
}
