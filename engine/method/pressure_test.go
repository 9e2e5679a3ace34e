package method_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/maximin"
	"fairspread/engine/method/welfare"
	"fairspread/engine/model/nonlinear"
	"fairspread/internal/fixture"
)

// Each of these hides the best seeds from a race among the busiest.
func TestSeedsUnderGroupPressureAreFoundWhereARaceMissesThem(t *testing.T) {
	ids := func(prefix string, count int) (ids []string) {
		for i := range count {
			ids = append(ids, prefix+strconv.Itoa(i))
		}
		return ids
	}
	arc := func(b *hypergraph.Builder, weight float64, tail, head []string) {
		b.AddDirectedEdge(tail, head)
		b.SetWeight(weight)
	}
	// Past the shortlist, 200 stars each reach three for sure.
	withStars := func(add func(*hypergraph.Builder)) *hypergraph.Hypergraph {
		var b hypergraph.Builder
		for _, star := range ids("star", 200) {
			arc(&b, 1e6, []string{star}, ids(star+"-", 3))
		}
		add(&b)
		return fixture.Must(b.Build())(t)
	}
	for want, c := range map[string]struct {
		graph   *hypergraph.Hypergraph
		process nonlinear.Model
	}{
		"path0": {withStars(func(b *hypergraph.Builder) {
			for i, path := 0, ids("path", 12); i < 11; i++ {
				arc(b, 1e3, path[i:i+1], path[i+1:i+2])
			}
		}), nonlinear.Model{Beta: 0.5, Nu: 2, Steps: 20}},
		// One time in fifteen, the gate opens to 200.
		"gate": {withStars(func(b *hypergraph.Builder) {
			arc(b, 0.1, []string{"gate"}, []string{"inside"})
			arc(b, 1e3, []string{"inside"}, ids("many", 200))
		}), nonlinear.Model{Beta: 0.5, Nu: 2, Steps: 3, Recovery: 1}},
		// Two members press with a chance of 0.01, and three with 0.7. The heaviest hyperedges have no candidate.
		"crowd0 crowd1 crowd2": {withStars(func(b *hypergraph.Builder) {
			arc(b, 1, ids("crowd", 40), ids("crowd", 40))
			arc(b, 1e-12, ids("light", 60), ids("light", 60))
			for _, barred := range ids("inside", 3) {
				arc(b, 1, ids(barred, 50), ids(barred, 50))
			}
		}), nonlinear.Model{Beta: 2.5e-6, Nu: 12, Steps: 2}},
	} {
		candidates := slices.DeleteFunc(fixture.Nodes(c.graph), func(v hypergraph.Node) bool { return strings.HasPrefix(c.graph.ID(v), "inside") })
		p := method.Problem{Graph: c.graph, Groups: community.Whole(c.graph.NumNodes()), Process: c.process, Budget: len(strings.Fields(want)), Campaign: &method.Campaign{Candidates: candidates}}
		for _, m := range []method.Method{greedy.New(), welfare.New(), maximin.New()} {
			selection := fixture.Must(method.Select(t.Context(), m, p))(t)
			// Any members of the crowd will do.
			got := strings.Join(c.graph.IDs(selection.Seeds), " ")
			if got != want && strings.Count(got, "crowd") != 3 || !strings.Contains(selection.Note, "others may do better") {
				t.Errorf("%T chose %s, want %s; its note is %q", m, got, want, selection.Note)
			}
		}
	}
}

// The busiest reaches four, but the other two reach three each and share none.
func TestFewCandidatesUnderGroupPressureAreSwapped(t *testing.T) {
	var b hypergraph.Builder
	b.AddDirectedEdge([]string{"busiest"}, []string{"1", "2", "3", "4"})
	b.AddDirectedEdge([]string{"left"}, []string{"1", "2", "5"})
	b.AddDirectedEdge([]string{"right"}, []string{"3", "4", "6"})
	for range 2 {
		b.AddDirectedEdge([]string{"busiest"}, []string{"1"})
	}
	h := fixture.Must(b.Build())(t)
	p := method.Problem{Graph: h, Groups: community.Whole(h.NumNodes()), Process: nonlinear.Model{Beta: 0.99, Nu: 2, Steps: 5}, Budget: 2}
	for _, m := range []method.Method{greedy.New(), welfare.New()} {
		got := h.IDs(fixture.Must(method.Select(t.Context(), m, p))(t).Seeds)
		if slices.Sort(got); !slices.Equal(got, []string{"left", "right"}) {
			t.Errorf("%T chose %s", m, got)
		}
	}
}

func TestTheWorkOfGroupPressureFollowsItsOutbreaks(t *testing.T) {
	h, _ := fixture.Planted(t, planted.Model{Nodes: 20_000, Hyperedges: 20_000, Communities: 4, MaxSize: 6, Mixing: 0.1, Seed: 1})
	work := func(m method.Method, beta float64) float64 {
		return m.Work(method.Problem{Graph: h, Budget: 10, Process: nonlinear.Model{Beta: beta, Nu: 2, Steps: 1000, Recovery: 1}}).Steps
	}
	if dying, sweeping, swapping := work(greedy.New(), 0.01), work(greedy.New(), 0.9), work(maximin.New(), 0.9); dying > sweeping/5 || swapping < 2*sweeping {
		t.Errorf("Greedy takes %g steps where outbreaks die and %g where they do not, and Maximin %g", dying, sweeping, swapping)
	}
}
