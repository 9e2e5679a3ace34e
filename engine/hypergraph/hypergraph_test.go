package hypergraph_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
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
