package greedy

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/model/registry"
	"fairspread/engine/model/sicp"
	"fairspread/engine/spread"
	"fairspread/internal/fixture"
)

// bruteForce simulates every candidate in every world, every round.
func bruteForce(worlds world.Set, count, n, budget int) (seeds []hypergraph.Node) {
	sampler := worlds.NewSampler()
	for range budget {
		best, most := hypergraph.Node(0), -1
		for u := range hypergraph.Node(n) {
			infected := 0
			for number := 0; number < count && !slices.Contains(seeds, u); number++ {
				infected += len(sampler.Outbreak(number, append(seeds, u)))
			}
			if infected > most && !slices.Contains(seeds, u) {
				best, most = u, infected
			}
		}
		seeds = append(seeds, best)
	}
	return seeds
}

func checkAgainstBruteForce(t fixture.Failer, h *hypergraph.Hypergraph, process model.Model, budget int) {
	m, p := Method{Worlds: 12}, method.Problem{Graph: h, Budget: budget, Seed: 1}.Under(process)
	worlds := fixture.Must(model.NewWorlds(process, h, 1, purpose))(t)
	forms := [][]hypergraph.Node{fixture.Must(m.Select(context.Background(), p))(t).Seeds}
	if union, is := worlds.(world.Union); is {
		forms = append(forms, fixture.Must(m.fromSketch(context.Background(), union, p, math.MaxInt))(t))
	}
	for _, got := range forms {
		if want := bruteForce(worlds, m.Worlds, h.NumNodes(), budget); !slices.Equal(got, want) {
			t.Fatal("got", got, "but brute force gives", want)
		}
	}
}

func TestEveryFormEqualsBruteForceUnderEveryModel(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 10)
		beta, steps := rapid.Float64Range(0, 1).Draw(t, "beta"), rapid.IntRange(0, 6).Draw(t, "steps")
		for _, m := range registry.All() {
			checkAgainstBruteForce(t, h, model.With(model.With(m, "beta", beta), "steps", float64(steps)), h.NumNodes())
		}
	})
}

func TestSetsWiderThanOneStripEqualBruteForce(t *testing.T) {
	h, _ := fixture.Planted(t, planted.Model{Nodes: 700, Hyperedges: 700, Communities: 4, MaxSize: 20, Mixing: 0.1, Seed: 1})
	for _, beta := range []float64{0.01, 0.06} { // as lists, and as bits
		checkAgainstBruteForce(t, h, sicp.Model{Beta: beta, Steps: 12}, 3)
	}
}

func TestSampledTargetsLoseLittleInfluence(t *testing.T) {
	h, groups := fixture.Planted(t, planted.Model{Nodes: 1000, Hyperedges: 1000, Communities: 6, MaxSize: 30, Mixing: 0.1, Seed: 1})
	p := method.Problem{Graph: h, Budget: 10, Beta: 0.01, Steps: 25, Seed: 1}
	influence := func(seeds []hypergraph.Node) float64 {
		scoring := fixture.Must(spread.NewWorlds(h, spread.Process{Beta: p.Beta, Steps: p.Steps}, 1, spread.Scoring))(t)
		return fixture.Must(scoring.Score(t.Context(), groups, seeds, 2000))(t).Influence.Trapezoid.Mean
	}
	worlds := fixture.Must(model.NewWorlds(p.Model(), h, 1, purpose))(t).(world.Union)
	sampled, whole := fixture.Must(New().fromSketch(t.Context(), worlds, p, entriesPerNode*1000))(t), fixture.Must(New().Select(t.Context(), p))(t).Seeds
	if slices.Equal(sampled, whole) || influence(sampled) < 0.97*influence(whole) {
		t.Errorf("sampled targets reach %.1f, all targets %.1f", influence(sampled), influence(whole))
	}
}
