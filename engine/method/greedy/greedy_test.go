package greedy

import (
	"context"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/threshold"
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
	got, want := fixture.Must(m.Select(context.Background(), p))(t).Seeds, bruteForce(worlds, m.Worlds, h.NumNodes(), budget)
	// Where seeds act together, it may look further ahead, but must end no worse.
	reach := func(seeds []hypergraph.Node) int { return len(worlds.NewSampler().Outbreak(0, seeds)) }
	if !slices.Equal(got, want) && (process.HasWorlds() || reach(got) <= reach(want)) {
		t.Fatal("got", got, "but brute force gives", want)
	}
}

func TestItEqualsBruteForceUnderEveryModel(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 10)
		beta, steps := rapid.Float64Range(0, 1).Draw(t, "beta"), rapid.IntRange(0, 6).Draw(t, "steps")
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		for _, m := range fixture.Models(h, beta, steps) {
			if m.HasWorlds() || m.Name() == "hyperedge-threshold" { // elsewhere candidates race, and the best may lose
				checkAgainstBruteForce(t, h, m, h.NumNodes())
			}
		}
	})
}

func TestSetsWiderThanOneStripEqualBruteForce(t *testing.T) {
	h, _ := fixture.Planted(t, planted.Model{Nodes: 700, Hyperedges: 700, Communities: 4, MaxSize: 20, Mixing: 0.1, Seed: 1})
	for _, beta := range []float64{0.01, 0.06} { // as lists, and as bits
		checkAgainstBruteForce(t, h, sicp.Model{Beta: beta, Steps: 12}, 3)
	}
}

// A star's hub adds most at first, but the three nodes of least degree set off a hyperedge of 30 once they are all seeded.
func TestProgressTowardsAThresholdCounts(t *testing.T) {
	edges := [][]string{{"hub", "a"}, {"hub", "b"}, {"hub2", "c"}, {"hub3", "d"}, {"hub3", "e"}, {"hub2", "f"}, nil}
	for v := range 30 {
		edges[6] = append(edges[6], strconv.Itoa(v))
	}
	h, process := fixture.Must(hypergraph.New(edges))(t), threshold.Model{Theta: 0.1, Steps: 1}
	seeds := fixture.Must(method.Select(t.Context(), New(), method.Problem{Graph: h, Process: process, Budget: 3}))(t).Seeds
	if got := len(fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t).NewSampler().Outbreak(0, seeds)); got != 30 {
		t.Errorf("%v reach %d nodes, want 30", h.IDs(seeds), got)
	}
}
