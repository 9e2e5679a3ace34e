package hypergraph_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

// describe lists the hyperedges by their ids, with all their traits.
func describe(h *hypergraph.Hypergraph, id func(hypergraph.Node) string) (edges []string) {
	ids := func(nodes []hypergraph.Node) (ids []string) {
		for _, v := range nodes {
			ids = append(ids, id(v))
		}
		return slices.Sorted(slices.Values(ids))
	}
	for e := range hypergraph.Edge(h.NumEdges()) {
		edges = append(edges, fmt.Sprint(ids(h.Members(e)), ids(h.Tail(e)), ids(h.Head(e)), h.Weight(e), h.Times()[e]))
	}
	return edges
}

func TestTraitsSurviveEveryCopy(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 12)
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		want := describe(h, h.ID)

		var decoded hypergraph.Hypergraph
		if err := json.Unmarshal(fixture.Must(json.Marshal(h))(t), &decoded); err != nil || !reflect.DeepEqual(&decoded, h) {
			t.Fatalf("JSON gives %v and %q, want %q", err, describe(&decoded, decoded.ID), want)
		}
		order := rapid.Permutation(fixture.Nodes(h)).Draw(t, "order")
		if got := describe(h.Renumbered(order), func(v hypergraph.Node) string { return h.ID(order[v]) }); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("renumbering gives %q, want %q", got, want)
		}
		if got := describe(h.Filter(func(e hypergraph.Edge) bool { return e > 0 }), h.ID); !slices.Equal(got, want[1:]) {
			t.Fatalf("filtering gives %q, want %q", got, want[1:])
		}
		last := hypergraph.Edge(h.NumEdges() - 1)
		backwards := fixture.Rebuilt(h, func(b *hypergraph.Builder, e hypergraph.Edge) {
			b.AddDirectedEdge(h.IDs(h.Tail(last-e)), h.IDs(h.Head(last-e)))
			b.SetWeight(h.Weight(last - e))
			b.SetTime(h.Times()[last-e])
		})
		if got := describe(backwards, h.ID); !slices.Equal(got, want) || !slices.Equal(describe(h, h.ID), want) {
			t.Fatalf("another order of input gives %q, want %q", got, want)
		}
	})
}

func TestContactsFollowWeightsAndDirections(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 12)
		h = rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind")
		contacts, pairs := h.Contacts(), int64(0)
		for u, want := range fixture.DenseContacts(h) {
			got := make([]float64, len(want))
			neighbours, chances := contacts.Row(hypergraph.Node(u))
			for i, v := range neighbours {
				got[v] = chances[i]
			}
			if !slices.Equal(got, want) {
				t.Fatalf("row %d is %v, want %v", u, got, want)
			}
			for _, e := range h.Outgoing(hypergraph.Node(u)) {
				pairs += int64(len(slices.DeleteFunc(slices.Clone(h.Head(e)), func(v hypergraph.Node) bool { return int(v) == u })))
			}
		}
		if h.NumPairs() != pairs {
			t.Fatalf("%d pairs, want %d", h.NumPairs(), pairs)
		}
	})
}

func TestABadWeightIsRefused(t *testing.T) {
	for _, weight := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		var b hypergraph.Builder
		b.AddEdge("a", "b")
		b.SetWeight(weight)
		if _, err := b.Build(); err == nil {
			t.Errorf("%v is taken", weight)
		}
	}
}
