package welfare

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/model"
	"fairspread/engine/model/registry"
	"fairspread/internal/fixture"
)

// objective is Σ n_c·f(u_c + ε), straight from simulation.
func objective(worlds world.Set, groups *community.Groups, u utility, seeds []hypergraph.Node, count int) (sum float64) {
	sampler, shares := worlds.NewSampler(), make([]float64, len(groups.Sizes()))
	for number := range count {
		for _, infection := range sampler.Outbreak(number, seeds) {
			for _, c := range groups.Of(infection.Node) {
				shares[c] += 1 / float64(count*groups.Sizes()[c])
			}
		}
	}
	for c, size := range groups.Sizes() {
		if u.alpha == 0 {
			sum += float64(size) * math.Log(shares[c]+u.epsilon)
		} else {
			sum += float64(size) * math.Pow(shares[c]+u.epsilon, u.alpha) / u.alpha
		}
	}
	return sum
}

func TestEachSeedIsTheBestThatBruteForceFinds(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, partition := fixture.Draw(t, 10)
		groups := rapid.SampledFrom([]*community.Groups{partition.Groups(), fixture.Overlapping(partition)}).Draw(t, "groups")
		m := Method{Alpha: rapid.SampledFrom([]float64{0.5, 0, -2, -20}).Draw(t, "alpha"), Worlds: 12}
		for _, process := range registry.All() {
			p := method.Problem{Graph: h, Budget: h.NumNodes(), Seed: 1}.Among(groups).Under(model.With(model.With(process, "beta", 0.2), "steps", 2))
			seeds, worlds := fixture.Must(method.Select(context.Background(), m, p))(t).Seeds, fixture.Must(model.NewWorlds(p.Process, h, 1, purpose))(t)
			u := utility{m.Alpha, epsilon(worlds, fixture.Must(hyperdegree.Method{}.Select(context.Background(), p))(t).Seeds)}
			for k := range seeds {
				chosen := objective(worlds, groups, u, seeds[:k+1], m.Worlds)
				for _, other := range seeds[k:] {
					if value := objective(worlds, groups, u, append(slices.Clone(seeds[:k]), other), m.Worlds); value > chosen+1e-7*math.Abs(chosen) {
						t.Fatalf("%s: in round %d, %d gives %v and the chosen %d only %v", process.Name(), k+1, other, value, seeds[k], chosen)
					}
				}
			}
		}
	})
}

func TestWithAlphaOneItIsGreedy(t *testing.T) {
	h, partition := fixture.Planted(t, planted.Model{Nodes: 100, Hyperedges: 100, Communities: 4, MaxSize: 12, Mixing: 0.1, Seed: 1})
	p := method.Problem{Graph: h, Communities: partition, Budget: 8, Beta: 0.03, Steps: 10, Seed: 1}
	if got, want := fixture.Must(Method{Alpha: 1}.Select(t.Context(), p))(t), fixture.Must(greedy.New().Select(t.Context(), p))(t); !slices.Equal(got.Seeds, want.Seeds) {
		t.Errorf("got %v, want %v", got.Seeds, want.Seeds)
	}
}
