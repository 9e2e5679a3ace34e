package greedy

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/hypergraph"
	"fairspread/engine/spread"
	"fairspread/internal/fixture"
)

// bruteForce simulates every candidate in every world, every round.
func bruteForce(worlds *spread.Worlds, count, n, budget int) (seeds []hypergraph.Node) {
	sampler := worlds.NewSampler()
	for range budget {
		best, most := hypergraph.Node(0), -1
		for u := range hypergraph.Node(n) {
			infected := 0
			for world := range count {
				infected += len(sampler.Outbreak(world, append(seeds, u)))
			}
			if infected > most && !slices.Contains(seeds, u) {
				best, most = u, infected
			}
		}
		seeds = append(seeds, best)
	}
	return seeds
}

func checkAgainstBruteForce(t fixture.Failer, h *hypergraph.Hypergraph, process spread.Process, budget int) {
	const count = 12
	ctx, n := context.Background(), h.NumNodes()
	worlds := fixture.Must(spread.NewWorlds(h, process, 1, purpose))(t)
	want := bruteForce(worlds, count, n, budget)
	for _, covered := range []coverage{
		fixture.Must(newBitCoverage(ctx, worlds, count, n))(t),
		fixture.Must(sampleReverseSets(ctx, worlds, count, n, n, 1))(t),
	} {
		if got := fixture.Must(cover(ctx, covered, n, budget))(t); !slices.Equal(got, want) {
			t.Fatal("got", got, "but brute force gives", want)
		}
	}
}

func TestBothFormsEqualBruteForce(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 10)
		process := spread.Process{Beta: rapid.Float64Range(0, 1).Draw(t, "beta"), Steps: rapid.IntRange(0, 6).Draw(t, "steps")}
		checkAgainstBruteForce(t, h, process, h.NumNodes())
	})
}

func TestSetsWiderThanOneStripEqualBruteForce(t *testing.T) {
	h, _ := fixture.Planted(t, planted.Model{Nodes: 700, Hyperedges: 700, Communities: 4, MaxSize: 20, Mixing: 0.1, Seed: 1})
	checkAgainstBruteForce(t, h, spread.Process{Beta: 0.03, Steps: 12}, 3)
}

func TestSampledTargetsLoseLittleInfluence(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 1000, Hyperedges: 1000, Communities: 6, MaxSize: 30, Mixing: 0.1, Seed: 1})
	process, n := spread.Process{Beta: 0.01, Steps: 25}, h.NumNodes()
	worlds := fixture.Must(spread.NewWorlds(h, process, 1, purpose))(t)
	influence := func(covered coverage) float64 {
		seeds := fixture.Must(cover(t.Context(), covered, n, 10))(t)
		scoring := fixture.Must(spread.NewWorlds(h, process, 1, spread.Scoring))(t)
		return fixture.Must(scoring.Score(t.Context(), p, seeds, 2000))(t).Influence.Trapezoid.Mean
	}
	reverse := fixture.Must(newReverseCoverage(t.Context(), worlds, 500, n, 1))(t)
	if targets := len(reverse.worlds[0].ends); targets >= n/2 {
		t.Fatalf("%d targets are hardly a sample", targets)
	}
	if sampled, whole := influence(reverse), influence(fixture.Must(newBitCoverage(t.Context(), worlds, 500, n))(t)); sampled < 0.97*whole {
		t.Errorf("sampled targets reach %.1f, all targets %.1f", sampled, whole)
	}
}
