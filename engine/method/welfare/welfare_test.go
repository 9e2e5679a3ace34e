package welfare

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/internal/fixture"
)

// objective is Σ n_c·f(u_c + ε), straight from simulation.
func objective(worlds world.Set, groups *community.Groups, alpha, epsilon float64, seeds []hypergraph.Node, count int) (sum float64) {
	sampler, shares := worlds.NewSampler(), make([]float64, len(groups.Sizes()))
	for number := range count {
		for _, infection := range sampler.Outbreak(number, seeds) {
			for _, c := range groups.Of(infection.Node) {
				shares[c] += 1 / float64(count*groups.Sizes()[c])
			}
		}
	}
	for c, size := range groups.Sizes() {
		if alpha == 0 {
			sum += float64(size) * math.Log(shares[c]+epsilon)
		} else {
			sum += float64(size) * math.Pow(shares[c]+epsilon, alpha) / alpha
		}
	}
	return sum
}

func TestEachSeedIsTheBestThatBruteForceFinds(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, partition := fixture.Draw(t, 10)
		groups := rapid.SampledFrom([]*community.Groups{partition.Groups(), fixture.Overlapping(partition)}).Draw(t, "groups")
		m := Method{Alpha: rapid.SampledFrom([]float64{1, 0.5, 0, -2, -2.5, -20}).Draw(t, "alpha"), Worlds: 12}
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		for _, process := range fixture.Models(h, 0.2, 2) {
			if !process.HasWorlds() {
				continue // no search is sure of each seed there
			}
			p := method.Problem{Graph: h, Budget: h.NumNodes(), Seed: 1}.Among(groups).Under(process)
			seeds, worlds := fixture.Must(method.Select(context.Background(), m, p))(t).Seeds, fixture.Must(model.NewWorlds(p.Process, h, 1, purpose))(t)
			typical, epsilon := fixture.Must(hyperdegree.Method{}.Select(context.Background(), p))(t).Seeds, 1e-9
			for number := range m.Worlds {
				epsilon += float64(len(worlds.NewSampler().Outbreak(number, typical))) / float64(100*m.Worlds*h.NumNodes())
			}
			for k := range seeds {
				chosen := objective(worlds, groups, m.Alpha, epsilon, seeds[:k+1], m.Worlds)
				for _, other := range seeds[k:] {
					if value := objective(worlds, groups, m.Alpha, epsilon, append(slices.Clone(seeds[:k]), other), m.Worlds); value > chosen+1e-7*math.Abs(chosen) {
						t.Fatalf("%s: in round %d, %d gives %v and the chosen %d only %v", process.Name(), k+1, other, value, seeds[k], chosen)
					}
				}
			}
		}
	})
}

// The hub 0 is sure to infect four nodes that are in no group, and the hub 5 two that are in two groups each.
func TestWithAlphaOneItCountsMembershipsAndNotNodes(t *testing.T) {
	groups := community.NewGroups([][]string{{"a"}, nil, nil, nil, nil, {"a"}, {"a", "b"}, {"a", "b"}})
	p := method.Problem{Graph: fixture.Graph(t, "0 1 / 0 2 / 0 3 / 0 4 / 5 6 / 5 7"), Groups: groups, Process: cascade.Model{Beta: 1, Steps: 1}, Budget: 1}
	for m, want := range map[method.Method]hypergraph.Node{Method{Alpha: 1}: 5, greedy.New(): 0} {
		if got := fixture.Must(method.Select(t.Context(), m, p))(t).Seeds; got[0] != want {
			t.Errorf("%T chose %v, want %v", m, got, want)
		}
	}
}
