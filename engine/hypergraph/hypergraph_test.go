package hypergraph_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func TestNodesAreInNaturalOrder(t *testing.T) {
	h := fixture.Graph(t, "b n10 10 2 n2 02 a 99999999999999999999999")
	want := []string{"02", "2", "10", "99999999999999999999999", "a", "b", "n2", "n10"}
	if got := h.IDs(h.Members(0)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryIDIsFoundAgain(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfN(rapid.StringMatching(`[019a.-]{1,4}`), 1, 40).Draw(t, "ids")
		h := fixture.Must(hypergraph.New([][]string{ids}))(t)
		for _, id := range ids {
			if v, found := h.Lookup(id); !found || h.ID(v) != id {
				t.Fatalf("%q is lost", id)
			}
		}
	})
}

func TestRepeatedHyperedgesAreKeptAndRepeatedMembersAreNot(t *testing.T) {
	h := fixture.Graph(t, "1 2 2 / 2 1")
	if h.NumEdges() != 2 || h.NumIncidences() != 4 {
		t.Errorf("%d hyperedges and %d incidences, want 2 and 4", h.NumEdges(), h.NumIncidences())
	}
	if _, err := hypergraph.New(nil); !errors.Is(err, hypergraph.ErrEmpty) {
		t.Errorf("an empty hypergraph gives %v", err)
	}
}

func TestContactsFollowTheDefinition(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 12)
		contacts, degrees := h.Contacts(), h.Degrees()
		for u, row := range fixture.DenseContacts(h) {
			got := make([]float64, len(row))
			targets, chances := contacts.Row(hypergraph.Node(u))
			for i, v := range targets {
				got[v] = chances[i]
			}
			if !slices.Equal(got, row) || degrees[u] != len(targets) || slices.Contains(chances, 0) {
				t.Fatalf("row %d is %v with degree %d, want %v", u, got, degrees[u], row)
			}
		}
	})
}

func TestHopsCountHyperedges(t *testing.T) {
	if got := fixture.Graph(t, "0 1 2 / 2 3 / 4 5").Hops(0); !slices.Equal(got, []int32{0, 1, 1, 2, -1, -1}) {
		t.Errorf("got %v", got)
	}
}

func TestJSONRoundTrip(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 12)
		var back hypergraph.Hypergraph
		if err := json.Unmarshal(fixture.Must(json.Marshal(h))(t), &back); err != nil || !reflect.DeepEqual(h, &back) {
			t.Fatalf("got %v, %v, want %v", back, err, h)
		}
	})
}

// listed writes each hyperedge as its ids and its time.
func listed(h *hypergraph.Hypergraph, id func(hypergraph.Node) string) (edges []string) {
	for e := range hypergraph.Edge(h.NumEdges()) {
		var ids []string
		for _, v := range h.Members(e) {
			ids = append(ids, id(v))
		}
		edges = append(edges, fmt.Sprint(slices.Sorted(slices.Values(ids)), h.Times()[e]))
	}
	return slices.Sorted(slices.Values(edges))
}

// checkCanonical compares the order and the index with their definitions.
func checkCanonical(t *rapid.T, h *hypergraph.Hypergraph) {
	memberships := make([][]hypergraph.Edge, h.NumNodes())
	for e := range hypergraph.Edge(h.NumEdges()) {
		if !slices.IsSorted(h.Members(e)) || e > 0 && cmp.Or(slices.Compare(h.Members(e-1), h.Members(e)), cmp.Compare(h.Times()[e-1], h.Times()[e])) > 0 {
			t.Fatalf("hyperedge %d is out of order", e)
		}
		for _, v := range h.Members(e) {
			memberships[v] = append(memberships[v], e)
		}
	}
	for v := range hypergraph.Node(h.NumNodes()) {
		if found, _ := h.Lookup(h.ID(v)); found != v || !slices.Equal(h.Memberships(v), memberships[v]) {
			t.Fatalf("node %s is found as %d, in %v", h.ID(v), found, h.Memberships(v))
		}
	}
}

func TestBuildingFilteringAndRenumberingKeepEachHyperedgeWhole(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		id := rapid.StringMatching(rapid.SampledFrom([]string{`[1-4]`, `[1-9][0-9]{0,2}`, `[0-9]{1,11}`, `[01a]{1,3}`}).Draw(t, "style"))
		var builder hypergraph.Builder
		var want []string
		size := rapid.SampledFrom([]int{1, 9, 400}).Draw(t, "size")
		for e, ids := range rapid.SliceOfN(rapid.SliceOfN(id, 1, 4), size, size).Draw(t, "edges") {
			builder.AddEvent(float64(e*7%5), ids...)
			want = append(want, fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(ids))), e*7%5))
		}
		for v := range rapid.SampledFrom([]int{0, 0, 0, 9000}).Draw(t, "more nodes, for several blocks") {
			builder.AddNode(strconv.Itoa(v * 1_000_003 % 20_011))
		}
		slices.Sort(want)
		h := fixture.Must(builder.Build())(t)
		order := fixture.Nodes(h)
		rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "order"), 0)).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		renumbered, early := h.Renumbered(order), h.Filter(func(e hypergraph.Edge) bool { return h.Times()[e] == 0 })
		if !slices.Equal(listed(h, h.ID), want) || !slices.Equal(listed(renumbered, func(v hypergraph.Node) string { return h.ID(order[v]) }), want) ||
			!slices.Equal(listed(early, h.ID), slices.DeleteFunc(want, func(edge string) bool { return !strings.HasSuffix(edge, " 0") })) {
			t.Fatal("a hyperedge has changed")
		}
		for _, made := range []*hypergraph.Hypergraph{h, renumbered, early} {
			checkCanonical(t, made)
		}
	})
}
