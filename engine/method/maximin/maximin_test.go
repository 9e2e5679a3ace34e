package maximin

import (
	"slices"
	"strings"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/threshold"
	"fairspread/internal/fixture"
)

// stars returns a problem in which a seed infects its neighbours for certain. A node's groups are the letters of its id before any digit.
func stars(t *testing.T, edges string, budget int) method.Problem {
	h := fixture.Graph(t, edges)
	labels := make([][]string, h.NumNodes())
	for v := range labels {
		labels[v] = strings.Split(strings.TrimRight(h.ID(hypergraph.Node(v)), "0123456789"), "")
	}
	return method.Problem{Graph: h, Groups: community.NewGroups(labels), Process: cascade.Model{Beta: 1, Steps: 1}, Budget: budget, Seed: 1}
}

func chosen(t *testing.T, m method.Method, p method.Problem) string {
	return strings.Join(slices.Sorted(slices.Values(p.Graph.IDs(fixture.Must(method.Select(t.Context(), m, p))(t).Seeds))), " ")
}

// The hubs a1, a7 and b1 reach 6, 4 and 2 nodes. To serve b, the seeds must give up a fifth.
func TestKeepDecidesWhetherTheSmallGroupIsServed(t *testing.T) {
	p := stars(t, "a1 a2 / a1 a3 / a1 a4 / a1 a5 / a1 a6 / a7 a8 / a7 a9 / a7 a10 / b1 b2 / b3", 2)
	for _, process := range []model.Model{p.Process, threshold.Model{Theta: 0.5, Steps: 1}} {
		for keep, want := range map[float64]string{0: "a1 b1", 0.79: "a1 b1", 0.81: "a1 a7", 1: "a1 a7"} {
			if got := strings.Replace(chosen(t, Method{Keep: keep}, p.Under(process)), "b2", "b1", 1); got != want {
				t.Errorf("under %s, keep = %v gives %s, want %s", process.Name(), keep, got, want)
			}
		}
	}
}

// The node 1 reaches a third of each group, which is the best first seed. But a1 and b1 reach all.
func TestASwapUndoesTheGreedyStart(t *testing.T) {
	p := stars(t, "a1 a2 / a1 a3 / b1 b2 / b1 b3 / 1 a2 / 1 b2", 2)
	if got := chosen(t, Method{}, p); got != "a1 b1" {
		t.Errorf("got %s", got)
	}
}

// One of the groups c and d must go without, so the worst share is 0 for all. The next worst is highest with a1 and not a5.
func TestWhereTheWorstShareTiesTheNextWorstDecides(t *testing.T) {
	p := stars(t, "a1 a2 / a1 b1 / a1 b2 / a5 a3 / a5 a4 / a5 a6 / a5 a7 / a5 b3 / b4 / b5 / b6 / b7 / b8 / c1 / d1", 2)
	if got := chosen(t, Method{}, p); got != "a1 c1" && got != "a1 d1" {
		t.Errorf("got %s", got)
	}
}

// In one step the hub a1 reaches 5 and the chain's middle a14 only 3; in three steps they reach 5 and 7.
// The hub a21 reaches 4 and 6, so its lowest share of the best is 4/5, against 5/7 and 3/5.
func TestOneListServesSeveralProcesses(t *testing.T) {
	p := stars(t, "a1 a2 / a1 a3 / a1 a4 / a1 a5 / a11 a12 / a12 a13 / a13 a14 / a14 a15 / a15 a16 / a16 a17 / a21 a22 / a21 a23 / a21 a24 / a24 a25 / a25 a26", 1)
	p.Others = &[]model.Model{cascade.Model{Beta: 1, Steps: 3}}
	for _, m := range []method.Method{greedy.New(), New()} {
		if got := chosen(t, m, p); got != "a21" {
			t.Errorf("%T chose %s", m, got)
		}
	}
}

// One seed leaves two groups out. d1 would serve its own best but misses the floor, and c1 serves its own better than a1 does.
func TestTheNextWorstDecidesAboveAFloorToo(t *testing.T) {
	p := stars(t, "a1 a2 / a1 a3 / a1 a4 / a5 / a6 / a7 / a8 / a9 / c1 c2 / c1 c3 / c4 / d1", 1)
	if got := chosen(t, Method{Keep: 0.6}, p); got != "c1" {
		t.Errorf("got %s", got)
	}
}

// a1 reaches most, but nobody in c. The leaves of b1 are in two groups each, and give it a third of a, of b and of c.
func TestANodeCountsInEachOfItsGroups(t *testing.T) {
	p := stars(t, "a1 a2 / a1 ab1 / a1 ab2 / b1 ac1 / b1 abc1 / c1 c2 / c3 / c4 / b2 / b3", 1)
	if got := chosen(t, Method{}, p); got != "b1" {
		t.Errorf("got %s", got)
	}
}

func TestGreedysSeedsMayBeHandedIn(t *testing.T) {
	h, groups := fixture.Planted(t, planted.Model{Nodes: 60, Hyperedges: 60, Communities: 3, MaxSize: 5, Mixing: 0.2, Seed: 1})
	m, p := Method{Keep: 0.99}, method.Problem{Graph: h, Groups: fixture.Overlapping(groups), Process: cascade.Model{Beta: 0.3, Steps: 3}, Budget: 4, Seed: 1}
	basis := fixture.Must(method.Select(t.Context(), m.Basis(), p.Among(nil)))(t).Seeds
	if handed, own := fixture.Must(m.SelectFrom(t.Context(), p, basis))(t), fixture.Must(method.Select(t.Context(), m, p))(t); !slices.Equal(handed.Seeds, own.Seeds) {
		t.Errorf("got %v, and on its own %v", handed.Seeds, own.Seeds)
	}
}
