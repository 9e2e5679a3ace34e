package model_test

import (
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/linear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/threshold"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func worldsOf(t fixture.Failer, m model.Model, h *hypergraph.Hypergraph) world.Set {
	return fixture.Must(model.NewWorlds(m, h, 7, model.Scoring))(t)
}

// tiny has a repeat, a hyperedge of one, and two events at one time that must not follow one another.
func tiny(t *testing.T) *hypergraph.Hypergraph {
	var b hypergraph.Builder
	for i, edge := range []string{"0 1 2", "2 3", "0 1", "0 1", "0", "2 5", "3 4 5", "1 2"} {
		b.AddEvent([]float64{1, 1, 0, 3, 2, 2, 4, 5}[i], strings.Fields(edge)...)
	}
	return fixture.Must(b.Build())(t)
}

// inEveryKind runs a test on the tiny hypergraph as it is, with weights, with directions, and with both.
func inEveryKind(t *testing.T, test func(*testing.T, *hypergraph.Hypergraph)) {
	for i, h := range fixture.Kinds(tiny(t)) {
		t.Run([]string{"plain", "weighted", "directed", "both"}[i], func(t *testing.T) { test(t, h) })
	}
}

func TestEveryOutcomeHasItsExactChance(t *testing.T) { inEveryKind(t, checkOutcomes) }

func checkOutcomes(t *testing.T, h *hypergraph.Hypergraph) {
	const runs = 40_000
	seeds := []hypergraph.Node{0, 5}
	for _, m := range slices.Concat(fixture.Models(h, 0.3, 2), fixture.Models(h, 0.9, 1), fixture.Models(h, 1, 3), fixture.Models(h, 0, 0), []model.Model{reactive.Model{Beta: 0.001, Steps: 3}, linear.Model{Steps: 9}}) {
		sampler, counts := worldsOf(t, m, h).NewSampler(), [2][64]float64{}
		for number := range runs {
			var sets [2]int
			for _, infection := range sampler.Outbreak(number, seeds) {
				for k := infection.Seed; k < 2; k++ {
					sets[k] |= 1 << infection.Node
				}
			}
			if direct, is := sampler.(world.Direct); is { // the second seed may spare a node
				first, _ := direct.Final(number, seeds[:1])
				for _, infection := range first {
					sets[0] |= 1 << infection.Node
				}
			}
			counts[0][sets[0]]++
			counts[1][sets[1]]++
		}
		for k := range counts {
			for set, want := range enumerate(literalOf(m, h), h, seeds[:k+1]) {
				got, noise := counts[k][set]/runs, math.Sqrt(want*(1-want)/runs)
				if math.Abs(got-want) > 4.5*noise+1.5/runs || want == 0 && got > 0 {
					t.Errorf("%s %+v, %d seeds: set %06b has chance %.5f, want %.5f", m.Name(), m, k+1, set, got, want)
				}
			}
		}
	}
}

// A set that is drawn on its own must meet any seeds just as often as those infect its target.
func TestReverseSetsHaveTheirExactChances(t *testing.T) { inEveryKind(t, checkReverseSets) }

func checkReverseSets(t *testing.T, h *hypergraph.Hypergraph) {
	const runs = 30_000
	seedSets := [][]hypergraph.Node{{0}, {3}, {1, 5}}
	for _, m := range slices.Concat(fixture.Models(h, 0.5, 2), fixture.Models(h, 0.9, 1), fixture.Models(h, 1, 2), fixture.Models(h, 0, 0)) {
		worlds, is := worldsOf(t, m, h).(world.Reversible)
		if !is {
			continue
		}
		exact, stops := make([][]float64, len(seedSets)), make([]world.Stop, len(seedSets))
		for i, seeds := range seedSets {
			exact[i], stops[i] = enumerate(literalOf(m, h), h, seeds), world.StopAtAny(h.NumNodes(), seeds)
			if chance, isKnown := worlds.SpreadChance(seeds[0]); isKnown && len(seeds) == 1 && math.Abs(1-chance-exact[i][1<<seeds[0]]) > 1e-9 {
				t.Errorf("%s %+v: %v infects anyone with chance %v, want %v", m.Name(), m, seeds, chance, 1-exact[i][1<<seeds[0]])
			}
		}
		reverser := worlds.NewReverser()
		var whole, part []hypergraph.Node
		for _, target := range fixture.Nodes(h) {
			got := make([]float64, len(seedSets))
			for number := range runs {
				whole, _ = reverser.Sources(whole[:0], number, target, world.Stop{})
				for i, stop := range stops {
					var stopped bool
					if part, stopped = reverser.Sources(part[:0], number, target, stop); stopped != stop.IsMetBy(whole) {
						t.Fatalf("%s: the search for %v stops: %v", m.Name(), whole, stopped)
					} else if stopped {
						got[i] += 1.0 / runs
					}
				}
			}
			for i, seeds := range seedSets {
				want := 0.0
				for set, chance := range exact[i] {
					want += chance * float64(set>>target&1)
				}
				if math.Abs(got[i]-want) > 4.5*math.Sqrt(max(0, want*(1-want))/runs)+1e-9 {
					t.Errorf("%s %+v: %v infect %d with chance %.4f, want %.4f", m.Name(), m, seeds, target, got[i], want)
				}
			}
		}
	}
}

func TestEveryMeasureMatchesItsExactValue(t *testing.T) {
	h, seeds := tiny(t), []hypergraph.Node{2}
	// Node 5 is in no group, and nodes 1 and 2 are in two.
	members := [][]int{{0, 1, 2}, {1, 2, 3, 4}, {4}}
	groups := community.NewGroups([][]string{{"a"}, {"a", "b"}, {"a", "b"}, {"b"}, {"b", "c"}, nil})
	for _, m := range fixture.Models(h, 0.4, 2) {
		var influence, disparity float64
		shares := make([]float64, 3)
		for set, chance := range enumerate(literalOf(m, h), h, seeds) {
			influence += chance * float64(bits.OnesCount(uint(set)))
			infected := make([]float64, 3)
			for c, nodes := range members {
				for _, v := range nodes {
					infected[c] += float64(set >> v & 1)
				}
				shares[c] += chance * infected[c] / float64(len(nodes))
			}
			for c, nodes := range members {
				disparity += chance * math.Abs(infected[c]-float64(len(nodes))*(infected[0]+infected[1]+infected[2])/8) / 8
			}
		}
		got := fixture.Must(score.One(t.Context(), worldsOf(t, m, h), score.List{Seeds: seeds, Groups: groups}, score.Options{Runs: 40_000, WelfareAlpha: 0.25}))(t)
		for name, want := range map[string]float64{
			"influence": influence, "disparity": disparity, "worst-share": slices.Min(shares), "gap": slices.Max(shares) - slices.Min(shares),
			"welfare": math.Pow((3*math.Pow(shares[0], 0.25)+4*math.Pow(shares[1], 0.25)+math.Pow(shares[2], 0.25))/8, 4),
		} {
			got.Fairness["influence"], got.Fairness["disparity"] = got.Influence, got.Disparity
			if e := got.Fairness[name].Points[0]; math.Abs(e.Mean-want) > 2*e.CI95+1e-12 || e.CI95 > 0.02 {
				t.Errorf("%s: %s is %+v, want %.4f", m.Name(), name, e, want)
			}
		}
	}
}

func TestTheWorstSharesIntervalCoversTheTruth(t *testing.T) {
	// One step from the hub reaches each of the others with chance 0.3, so three groups tie.
	h, groups, covered := fixture.Graph(t, "0 1 2 3 4 5 6 7 8"), fixture.Partition("habbbcccc").Groups(), 0
	for seed := range uint64(300) {
		worlds := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.3, Steps: 1}, h, seed, model.Scoring))(t)
		scores := fixture.Must(score.One(t.Context(), worlds, score.List{Seeds: []hypergraph.Node{0}, Groups: groups}, score.Options{Runs: 400}))(t)
		if e := scores.Fairness["worst-share"].Points[0]; math.Abs(e.Mean-0.3) <= e.CI95 {
			covered++
		}
	}
	if t.Logf("%d of 300", covered); covered < 280 {
		t.Error("that is too few")
	}
}

func TestAllViewsOfAWorldAgree(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 80)
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		steps := rapid.SampledFrom([]int{0, 1, 3, 40, 2000}).Draw(t, "steps")
		m := rapid.SampledFrom(fixture.Models(h, rapid.SampledFrom([]float64{0.002, 0.1, 0.6}).Draw(t, "beta"), steps)).Draw(t, "model")
		worlds, isUnion := worldsOf(t, m, h).(world.Union)
		if isUnion != m.HasWorlds() {
			t.Fatal("HasWorlds is wrong")
		} else if !isUnion {
			return
		}
		sources, sampler, tracer := rapid.Permutation(fixture.Nodes(h)).Draw(t, "sources"), worlds.NewSampler(), worlds.NewTracer()
		for _, number := range []int{3, 3, 4} { // the same world again is served from what was kept
			sources = sources[:1+len(sources)*2/3]
			alone, together, backwards := map[[2]hypergraph.Node]bool{}, map[[2]hypergraph.Node]bool{}, map[[2]hypergraph.Node]bool{}
			nodes, strips := tracer.Reach(number, sources)
			for i, u := range sources {
				for _, infection := range sampler.Outbreak(number, []hypergraph.Node{u}) {
					alone[[2]hypergraph.Node{u, infection.Node}] = true
				}
				for j, v := range nodes {
					if strips[j].Has(i) {
						together[[2]hypergraph.Node{u, v}] = true
					}
				}
			}
			for _, v := range fixture.Nodes(h) {
				for _, u := range tracer.Sources(number, v) {
					if slices.Contains(sources, u) {
						backwards[[2]hypergraph.Node{u, v}] = true
					}
				}
			}
			inStrips := map[[2]hypergraph.Node]bool{}
			for u, strip := range tracer.Into(number, append(fixture.Nodes(h), world.Nobody)) {
				for _, v := range fixture.Nodes(h) {
					if strip.Has(int(v)) && slices.Contains(sources, hypergraph.Node(u)) {
						inStrips[[2]hypergraph.Node{hypergraph.Node(u), v}] = true
					}
				}
			}
			if !maps.Equal(alone, together) || !maps.Equal(alone, backwards) || !maps.Equal(alone, inStrips) {
				t.Fatalf("%d pairs one by one, %d together and %d backwards", len(alone), len(together), len(backwards))
			}
		}
	})
}

func TestListsScoreTheSameTogetherAndAloneOnAnyThreads(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 400, Hyperedges: 400, Communities: 4, MaxSize: 12, Mixing: 0.1, Seed: 1})
	h, random := fixture.Timed(h), rand.New(rand.NewPCG(1, 1))
	var lists []score.List
	for _, budget := range []int{30, 1, 90, 5, 70, 80, 60, 50, 9, 9, 300} { // more seeds than one strip holds
		list := score.List{Groups: []*community.Groups{p.Groups(), fixture.Overlapping(p)}[budget%2]}
		for _, v := range random.Perm(400)[:budget] {
			list.Seeds = append(list.Seeds, hypergraph.Node(v))
		}
		lists = append(lists, list)
	}
	lists = append(lists, lists[0])
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, m := range fixture.Models(h, 0.05, 6) {
		runtime.GOMAXPROCS(5)
		together := fixture.Must(score.Lists(t.Context(), worldsOf(t, m, h), lists, score.Options{Runs: 45}))(t)
		runtime.GOMAXPROCS(1)
		for i, list := range lists {
			if !reflect.DeepEqual(together[i], fixture.Must(score.One(t.Context(), worldsOf(t, m, h), list, score.Options{Runs: 45}))(t)) {
				t.Errorf("%s: list %d differs", m.Name(), i)
			}
		}
	}
}

func TestThetaIsTheDecimalThatWasTyped(t *testing.T) {
	// In floating point, 0.07·100 and 0.28·25 are above 7.
	for size, theta := range map[int]float64{10: 0.7, 100: 0.07, 25: 0.28} {
		var ids []string
		for v := range size {
			ids = append(ids, strconv.Itoa(v))
		}
		h := fixture.Graph(t, strings.Join(ids, " "))
		sampler := worldsOf(t, threshold.Model{Theta: theta, Steps: 1}, h).NewSampler()
		if six, seven := len(sampler.Outbreak(0, fixture.Nodes(h)[:6])), len(sampler.Outbreak(0, fixture.Nodes(h)[:7])); six != 6 || seven != size {
			t.Errorf("θ = %v: six seeds reach %d, and seven %d", theta, six, seven)
		}
	}
}
