package welfare

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/model"
	"fairspread/engine/model/registry"
	"fairspread/engine/score"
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

// outcome returns the influence and the worst share at the full budget, in the reporting worlds.
func outcome(t *testing.T, m method.Method, p method.Problem) (influence, worst measure.Sample) {
	list := score.List{Seeds: fixture.Must(method.Select(t.Context(), m, p))(t).Seeds, Groups: p.AllGroups()}
	scores := fixture.Must(score.One(t.Context(), fixture.Must(model.NewWorlds(p.Model(), p.Graph, p.Seed, model.Scoring))(t), list, score.Options{Runs: 2000}))(t)
	return scores.Influence.Last, scores.Fairness["worst-share"].Last
}

func TestWithAlphaOneItIsGreedy(t *testing.T) {
	h, partition := fixture.Planted(t, planted.Model{Nodes: 100, Hyperedges: 100, Communities: 4, MaxSize: 12, Mixing: 0.1, Seed: 1})
	p := method.Problem{Graph: h, Communities: partition, Budget: 8, Beta: 0.03, Steps: 10, Seed: 1}
	if got, want := fixture.Must(Method{Alpha: 1}.Select(t.Context(), p))(t), fixture.Must(greedy.New().Select(t.Context(), p))(t); !slices.Equal(got.Seeds, want.Seeds) {
		t.Errorf("got %v, want %v", got.Seeds, want.Seeds)
	}
}

// None of these hypergraphs was looked at while the method was developed.
func TestItHoldsUpOnGeneratedHypergraphs(t *testing.T) {
	const cases = 12
	random, lifted := rand.New(rand.NewPCG(2027, 0)), 0
	for range cases {
		n := 150 + random.IntN(350)
		h, partition := fixture.Planted(t, planted.Model{
			Nodes: n, Hyperedges: n/2 + random.IntN(2*n), Communities: 3 + random.IntN(10), MaxSize: 8 + random.IntN(50), Mixing: 0.25 * random.Float64(), Seed: random.Uint64(),
		})
		p := method.Problem{Graph: h, Communities: partition, Budget: 25, Beta: 0.01 + 0.02*random.Float64(), Steps: 20, Seed: 1}
		influence, worst := outcome(t, New(), p)
		baseInfluence, baseWorst := outcome(t, fimh.New(), p)
		rise := worst.Minus(baseWorst).Estimate()
		t.Logf("%.1f%% of FIMH's influence, worst share %+.3f ± %.3f", 100*influence.Mean/baseInfluence.Mean, rise.Mean, rise.CI95)
		if influence.Mean < 0.98*baseInfluence.Mean {
			t.Error("that is under 98%")
		}
		if rise.Mean > rise.CI95 {
			lifted++
		}
	}
	if t.Logf("measurably higher on %d of %d", lifted, cases); 2*lifted <= cases {
		t.Error("that is not most of them")
	}
}
