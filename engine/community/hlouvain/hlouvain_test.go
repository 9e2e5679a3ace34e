package hlouvain_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func TestPlantedCommunitiesAreRecovered(t *testing.T) {
	h, want := fixture.Planted(t, planted.Model{Nodes: 200, Hyperedges: 3000, Communities: 5, MaxSize: 6, Mixing: 0.05, Seed: 3})
	for _, tau := range []float64{0, 2, math.Inf(1)} {
		got, wrong := fixture.Must(hlouvain.Detect(t.Context(), h, tau, 1))(t), 0
		if fixture.Must(community.Modularity(h, got, tau))(t) < fixture.Must(community.Modularity(h, want, tau))(t)-1e-12 {
			t.Errorf("τ = %v: the planted communities have the higher modularity", tau)
		}
		if tau == 0 {
			continue // a bare majority is worth so much that splitting the largest community pays
		}
		for v := range hypergraph.Node(h.NumNodes()) {
			if len(h.Memberships(v)) > 5 && got.Of(v) != got.Of(firstOf(want, want.Of(v))) {
				wrong++
			}
		}
		if wrong > 0 || len(got.Sizes()) < 5 {
			t.Errorf("τ = %v: %d well-connected nodes are misplaced among %v", tau, wrong, got.Sizes())
		}
	}
}

func firstOf(p *community.Partition, c int) (v hypergraph.Node) {
	for p.Of(v) != c {
		v++
	}
	return v
}

func TestNoNodeWouldRatherJoinANeighbour(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 10)
		p := fixture.Must(hlouvain.Detect(context.Background(), h, 2, 1))(t)
		best, contacts := fixture.Must(community.Modularity(h, p, 2))(t), h.Contacts()
		labels := make([]string, h.NumNodes())
		for v := range labels {
			labels[v] = p.Label(p.Of(hypergraph.Node(v)))
		}
		for u, own := range labels {
			neighbours, _ := contacts.Row(hypergraph.Node(u))
			for _, v := range neighbours {
				labels[u] = labels[v]
				if q := fixture.Must(community.Modularity(h, community.NewPartition(labels), 2))(t); q > best+1e-9 {
					t.Fatalf("moving %d to %d raises the modularity from %v to %v", u, v, best, q)
				}
			}
			labels[u] = own
		}
	})
}
