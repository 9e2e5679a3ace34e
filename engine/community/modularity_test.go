package community_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"
	graphs "gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/stat/distuv"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func TestModularityOfPairsIsGraphModularity(t *testing.T) {
	const n = 30
	random, g := rand.New(rand.NewPCG(1, 1)), simple.NewUndirectedGraph()
	var edges [][]string
	groups, labels := make([][]graph.Node, 3), make([]string, n)
	for u := range n {
		for v := range u {
			if v == u-1 || random.Float64() < 0.1 || u%3 == v%3 && random.Float64() < 0.5 {
				g.SetEdge(g.NewEdge(simple.Node(u), simple.Node(v)))
				edges = append(edges, []string{strconv.Itoa(u), strconv.Itoa(v)})
			}
		}
		groups[u%3], labels[u] = append(groups[u%3], simple.Node(u)), strconv.Itoa(u%3)
	}
	h, want := fixture.Must(hypergraph.New(edges))(t), graphs.Q(g, groups, 1)
	for _, tau := range []float64{0, 2, math.Inf(1)} {
		if got := fixture.Must(community.Modularity(h, community.NewPartition(labels), tau))(t); math.Abs(got-want) > 1e-12 {
			t.Errorf("τ = %v: got %v, gonum gives %v", tau, got, want)
		}
	}
}

func TestModularityFollowsTheFormulaOnLargeHyperedges(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 3000, Hyperedges: 20, Communities: 2, MaxSize: 2500, Mixing: 0.2, Seed: 2})
	volumes := make([]float64, 2)
	for v := range hypergraph.Node(h.NumNodes()) {
		volumes[p.Of(v)] += float64(len(h.Memberships(v)))
	}
	want := 0.0
	for e := range hypergraph.Edge(h.NumEdges()) {
		d, inside := float64(len(h.Members(e))), make([]float64, 2)
		for _, v := range h.Members(e) {
			inside[p.Of(v)]++
		}
		for c := math.Floor(d/2) + 1; c <= d; c++ {
			for i, volume := range volumes {
				if inside[i] == c {
					want += math.Pow(c/d, 1.5)
				}
				want -= math.Pow(c/d, 1.5) * distuv.Binomial{N: d, P: volume / float64(h.NumIncidences())}.Prob(c)
			}
		}
	}
	if got := fixture.Must(community.Modularity(h, p, 1.5))(t); math.Abs(got-want/20) > 1e-9 {
		t.Errorf("got %v, want %v", got, want/20)
	}
}

func TestOneCommunityHasNoModularity(t *testing.T) {
	if got := fixture.Must(community.Modularity(fixture.Graph(t, "1 2 3 / 3 4 / 4"), fixture.Partition("aaaa"), 2))(t); got != 0 {
		t.Errorf("got %v", got)
	}
}
