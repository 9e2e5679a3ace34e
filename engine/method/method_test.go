package method_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/adeff"
	"fairspread/engine/method/degree"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/frontier"
	"fairspread/engine/method/hadp"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/method/maximin"
	"fairspread/engine/method/mhpd"
	"fairspread/engine/method/mie"
	"fairspread/engine/method/registry"
	"fairspread/engine/method/welfare"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/nonlinear"
	models "fairspread/engine/model/registry"
	"fairspread/engine/model/sicp"
	"fairspread/internal/fixture"
)

// A method is given only what it says it needs, so it must not use the rest.
func TestEveryMethodRanksAllNodesFromWhatItNeeds(t *testing.T) {
	for _, kind := range registry.Kinds() {
		t.Run(kind, func(t *testing.T) {
			m, _ := registry.Lookup(kind)
			fixture.Check(t, func(t *rapid.T) {
				h, p := fixture.Draw(t, 6)
				beta := rapid.SampledFrom([]float64{0, 0.3, 1}).Draw(t, "beta")
				whole := method.Problem{Graph: h, Groups: p.Groups(), Budget: h.NumNodes(), Process: sicp.Model{Beta: beta, Steps: 2}, Seed: 5}
				seeds := fixture.Must(method.Select(context.Background(), m, whole))(t).Seeds
				if len(seeds) != h.NumNodes() || len(slices.Compact(slices.Sorted(slices.Values(seeds)))) != len(seeds) {
					t.Fatalf("%v is not an order of all nodes", seeds)
				}
				needed := whole
				if !m.Needs().Communities {
					needed.Groups = nil
				}
				if !m.Needs().Process {
					needed.Process = nil
				}
				if needed == whole {
					return
				}
				if again := fixture.Must(method.Select(context.Background(), m, needed))(t).Seeds; !slices.Equal(seeds, again) {
					t.Fatalf("got %v from the whole problem and %v from what it needs", seeds, again)
				}
			})
		})
	}
}

// Anything else may not survive the trip to a cluster: gob drops a pointer to zero.
func TestOptionsAreNamedPlainValues(t *testing.T) {
	for _, kind := range registry.Kinds() {
		m, _ := registry.Lookup(kind)
		for field := range reflect.TypeOf(m).Fields() {
			if !slices.Contains([]reflect.Kind{reflect.Int, reflect.Float64, reflect.String, reflect.Bool}, field.Type.Kind()) || field.Tag.Get("toml") == "" {
				t.Errorf("%s has the field %s %v %q", kind, field.Name, field.Type, field.Tag)
			}
		}
	}
}

func TestHeuristicsByHand(t *testing.T) {
	const (
		stars   = "1 2 3 4 5 / 1 2 6 / 7 8 / 7 9 / 7 10 / 7 11"
		cliques = "1 2 3 4 / 5 6 7"
	)
	mieWith := func(followers string) method.Method {
		return mie.Method{Hops: 1, Followers: followers, FollowerRuns: 200}
	}
	bySize := adeff.New()
	bySize.Score = "mean-edge-size"
	for _, c := range []struct {
		method      method.Method
		edges, want string
		beta        float64
	}{
		{degree.Method{}, stars, "1 2 3", 0},
		{hyperdegree.Method{}, stars, "7 1 2", 0},
		// After node 1, node 2 falls from 5 to 3, below node 7's 4.
		{hadp.Method{}, stars, "1 7 2", 0},
		// Node 1 is sure to infect its clique, so the second seed is in the other.
		{mieWith("full"), cliques, "1 5 2", 1},
		{adeff.New(), cliques, "1 5 2", 1},
		// Without followers, node 2 keeps two neighbours and ties with node 5.
		{mieWith("none"), cliques, "1 2 5", 1},
		{bySize, cliques, "1 2 3", 1},
		// In 200 steps at this rate the clique is reached, but the first step is nearly always quiet.
		{mieWith("full"), cliques, "1 5", 0.05},
		{mieWith("stop-when-quiet"), cliques, "1 2", 0.05},
	} {
		h := fixture.Graph(t, c.edges)
		problem := method.Problem{Graph: h, Budget: len(strings.Fields(c.want)), Beta: c.beta, Steps: 200}
		if got := strings.Join(h.IDs(fixture.Must(method.Select(t.Context(), c.method, problem))(t).Seeds), " "); got != c.want {
			t.Errorf("%#v chose %s, want %s", c.method, got, c.want)
		}
	}
}

func TestWorkPastTheLimitIsRefused(t *testing.T) {
	var members []string
	for v := range 20_000 {
		members = append(members, strconv.Itoa(v))
	}
	h := fixture.Must(hypergraph.New([][]string{members}))(t)
	problem := method.Problem{Graph: h, Communities: fixture.Partition(strings.Repeat("a", len(members))), Budget: 1}
	for _, m := range []method.Method{fimh.New(), fimh.NewTwoHop(), degree.Method{}, hadp.Method{}, mie.New(), adeff.New()} {
		_, err := method.Select(t.Context(), m, problem)
		if _, refused := errors.AsType[*method.TooCostly](err); !refused || !strings.Contains(err.Error(), "hyperedge has 20000") {
			t.Errorf("%T gives %v", m, err)
		}
	}
}

func TestRandomSeedsAreUniform(t *testing.T) {
	m, _ := registry.Lookup("random")
	h, counts := fixture.Graph(t, "1 2 3 / 3 4"), map[[2]hypergraph.Node]int{}
	for seed := range uint64(6000) {
		counts[[2]hypergraph.Node(fixture.Must(method.Select(t.Context(), m, method.Problem{Graph: h, Budget: 2, Seed: seed}))(t).Seeds)]++
	}
	for pair, count := range counts {
		if len(counts) != 12 || count < 420 || count > 580 {
			t.Errorf("of %d ordered pairs, %v comes %d times", len(counts), pair, count)
		}
	}
}

func TestAMethodThatCannotTakeAModelSaysSo(t *testing.T) {
	h := fixture.Directed(fixture.Weighted(fixture.Timed(fixture.Graph(t, "1 2 3 / 3 4")), 0.5, 1))
	for _, process := range append(models.All(), sicp.Model{Beta: 0.1, Steps: 3, Recovery: 0.5}) {
		var unsuited []string
		for _, kind := range registry.Kinds() {
			m, _ := registry.Lookup(kind)
			p := method.Problem{Graph: h, Budget: 2}.Among(fixture.Overlapping(fixture.Partition("aabb"))).Under(process)
			selection, err := method.Select(t.Context(), m, p)
			if _, is := errors.AsType[*method.Unsuited](err); is {
				unsuited = append(unsuited, kind)
			} else if err != nil || len(selection.Seeds) != 2 {
				t.Errorf("%s under %s gives %v, %v", kind, process.Name(), selection, err)
			}
		}
		want, isSpecial := map[model.Model]string{models.All()[0]: ""}[process]
		if !process.HasWorlds() {
			want, isSpecial = "adeff frontier mhpd mie", true
		}
		if got := strings.Join(unsuited, " "); isSpecial && got != want || !isSpecial && got != "adeff mhpd mie" {
			t.Errorf("under %s these are unsuited: %s", process.Name(), got)
		}
	}
}

func TestBothFormsOfAProblemGiveTheSameSeeds(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 60, Hyperedges: 60, Communities: 3, MaxSize: 8, Mixing: 0.1, Seed: 1})
	older := method.Problem{Graph: h, Communities: p, Beta: 0.1, Steps: 5, Budget: 4}
	newer := method.Problem{Graph: h, Groups: p.Groups(), Process: sicp.Model{Beta: 0.1, Steps: 5}, Budget: 4}
	for _, kind := range registry.Kinds() {
		m, _ := registry.Lookup(kind)
		if got, want := fixture.Must(m.Select(t.Context(), newer))(t).Seeds, fixture.Must(m.Select(t.Context(), older))(t).Seeds; !slices.Equal(got, want) {
			t.Errorf("%s chose %v, and from the older form %v", kind, got, want)
		}
	}
}

// A recorder notes the key of every set of worlds that is made of it.
type recorder struct {
	cascade.Model
	keys *sync.Map
}

func (r recorder) Prepare(h *hypergraph.Hypergraph, key uint64) (model.Worlds, error) {
	r.keys.Store(key, true)
	return r.Model.Prepare(h, key)
}

func TestNoMethodChoosesInTheWorldsThatScore(t *testing.T) {
	for _, nodes := range []int{60, 4000} { // the larger one is shortlisted
		h, p := fixture.Planted(t, planted.Model{Nodes: nodes, Hyperedges: nodes, Communities: 3, MaxSize: 6, Mixing: 0.1, Seed: 1})
		process := recorder{cascade.Model{Beta: 0.1, Steps: 3}, &sync.Map{}}
		fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t)
		scoring := process.keys
		for _, kind := range registry.Kinds() {
			m, _ := registry.Lookup(kind)
			if !m.Needs().AnyModel {
				continue
			}
			process.keys = &sync.Map{}
			fixture.Must(method.Select(t.Context(), m, method.Problem{Graph: h, Groups: p.Groups(), Process: process, Budget: 3, Seed: 1}))(t)
			count := 0
			for key := range process.keys.Range {
				if _, scores := scoring.Load(key); scores {
					t.Errorf("%s looks into the worlds that score", kind)
				}
				count++
			}
			// Those that check a list do so in worlds that did not choose it.
			if count < 1 || count < 2 && slices.Contains([]string{"frontier", "maximin"}, kind) {
				t.Errorf("%s uses %d sets of worlds", kind, count)
			}
		}
	}
}

func TestEveryMethodKeepsToACampaign(t *testing.T) {
	// The hub 0 is given, so its neighbours add little. Of the other hubs, only 20 is a candidate.
	h := fixture.Graph(t, "0 1 2 3 4 5 / 0 1 2 3 4 5 / 10 11 12 13 14 / 20 21 22 23 / 20 21 22 23")
	node := func(id string) hypergraph.Node {
		v, _ := h.Lookup(id)
		return v
	}
	campaign := &method.Campaign{Given: []hypergraph.Node{node("0")}, Candidates: []hypergraph.Node{node("20"), node("1"), node("0")}}
	p := method.Problem{Graph: h, Groups: fixture.Partition("aaaaaabbbbbcccc").Groups(), Process: sicp.Model{Beta: 1, Steps: 2}, Budget: 2, Campaign: campaign}
	for _, kind := range registry.Kinds() {
		m, _ := registry.Lookup(kind)
		got := strings.Join(h.IDs(fixture.Must(method.Select(t.Context(), m, p))(t).Seeds), " ")
		if got != "20 1" && (m.Needs().Process || got != "1 20") { // only the process shows that node 1 is reached already
			t.Errorf("%s chose %s", kind, got)
		}
	}
	p.Budget = 3
	if _, err := method.Select(t.Context(), degree.Method{}, p); err == nil || !strings.Contains(err.Error(), "only 2 candidates") {
		t.Errorf("too few candidates give %v", err)
	}
}

func TestHeuristicsTakeWholeWeightsAsCopies(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, p := fixture.Draw(t, 12)
		weighted := fixture.Weighted(rapid.SampledFrom(fixture.Kinds(h)).Draw(t, "kind"), 1, 4, 2)
		bySize, noFollowers := adeff.New(), mie.New()
		bySize.Score, noFollowers.Followers, noFollowers.Hops = "mean-edge-size", "none", 2
		for _, m := range []method.Method{fimh.New(), fimh.NewTwoHop(), degree.Method{}, hyperdegree.Method{}, hadp.Method{}, mhpd.New(), bySize, noFollowers} {
			seedsIn := func(h *hypergraph.Hypergraph) []hypergraph.Node {
				return fixture.Must(method.Select(context.Background(), m, method.Problem{Graph: h, Groups: p.Groups(), Budget: 2, Process: sicp.Model{Beta: 0.1, Steps: 3}}))(t).Seeds
			}
			if got, want := seedsIn(weighted), seedsIn(fixture.Copies(weighted)); !slices.Equal(got, want) {
				t.Fatalf("%#v chose %v, and among copies %v", m, got, want)
			}
		}
	})
}

func TestTheScaleOfWeightsDoesNotMoveAdeff(t *testing.T) {
	h := fixture.Weighted(fixture.Graph(t, "1 2 / 3 4 5 6"), 1e20)
	if got := fixture.Must(method.Select(t.Context(), adeff.New(), method.Problem{Graph: h, Budget: 1}))(t).Seeds; h.ID(got[0]) != "3" {
		t.Errorf("it chose %s", h.IDs(got))
	}
}

func TestEveryMethodSeedsTheSourceAndNotTheSink(t *testing.T) {
	// Node 1 is led into by five, and node 9 leads to three.
	var b hypergraph.Builder
	for id := range strings.FieldsSeq("2 3 4 5 6") {
		b.AddDirectedEdge([]string{id}, []string{"1"})
	}
	b.AddDirectedEdge([]string{"9"}, strings.Fields("7 8"))
	b.AddDirectedEdge([]string{"9"}, strings.Fields("7 8 10"))
	h := fixture.Must(b.Build())(t)
	for _, kind := range slices.DeleteFunc(registry.Kinds(), func(kind string) bool { return kind == "random" }) {
		m, _ := registry.Lookup(kind)
		p := method.Problem{Graph: h, Groups: community.Whole(h.NumNodes()), Budget: 1, Process: sicp.Model{Beta: 0.9, Steps: 3}}
		if got := h.IDs(fixture.Must(method.Select(t.Context(), m, p))(t).Seeds); got[0] != "9" {
			t.Errorf("%s chose %s", kind, got)
		}
	}
}

// An oblivious method is one from before weights and directions.
type oblivious struct{ degree.Method }

func (oblivious) Needs() method.Needs { return method.Needs{} }

func TestAMethodThatIgnoresWeightsOrDirectionsIsRefused(t *testing.T) {
	for i, h := range fixture.Kinds(fixture.Graph(t, "1 2 3 / 3 4"))[1:3] {
		_, err := method.Select(t.Context(), oblivious{}, method.Problem{Graph: h, Budget: 1})
		if _, is := errors.AsType[*method.Unsuited](err); !is || !strings.Contains(err.Error(), []string{"weights", "directions"}[i]) {
			t.Errorf("got %v", err)
		}
	}
}

func TestSampledMethodsServeTheGroupsOfEachTime(t *testing.T) {
	// A path leads from 1 to 8, and the process runs to its end. So seed 1 reaches all, but node 5 only in step 4.
	// The second seed adds nothing to influence, and is for the group that is looked at in step 1.
	var b hypergraph.Builder
	for v := 1; v < 8; v++ {
		b.AddDirectedEdge([]string{strconv.Itoa(v)}, []string{strconv.Itoa(v + 1)})
	}
	h := fixture.Must(b.Build())(t)
	early := community.NewGroups([][]string{{"a"}, {"a"}, nil, nil, {"b"}, {"b"}, nil, nil})
	for _, times := range [][]float64{{1}, {1, 8}, {1, 7}} {
		groups := fixture.Changing(times, early, fixture.Partition("aaaabbbb").Groups())
		for _, process := range []model.Model{cascade.Model{Beta: 1, Steps: 8}, nonlinear.Model{Beta: 1, Nu: 2, Steps: 8}} {
			for _, kind := range []string{"welfare", "maximin", "frontier"} {
				m, _ := registry.Lookup(kind)
				if kind == "frontier" {
					if m = (frontier.Method{Lambda: 0.1}); !process.HasWorlds() {
						continue
					}
				}
				got := h.IDs(fixture.Must(method.Select(t.Context(), m, method.Problem{Graph: h, Groups: groups, Budget: 2, Process: process}))(t).Seeds)
				if slices.Sort(got); !slices.Equal(got, []string{"1", "5"}) {
					t.Errorf("%s under %s, with groups at %v, chose %s", kind, process.Name(), times, got)
				}
			}
		}
	}
}

func TestOnlyTimesBeforeTheEndAddWork(t *testing.T) {
	h, partition := fixture.Planted(t, planted.Model{Nodes: 200, Hyperedges: 200, Communities: 3, MaxSize: 8, Mixing: 0.1, Seed: 1})
	for _, m := range []method.Method{welfare.New(), maximin.New(), frontier.New()} {
		work := func(groups *community.Groups) float64 {
			return m.Work(method.Problem{Graph: h, Groups: groups, Budget: 1, Process: sicp.Model{Beta: 0.1, Steps: 9}}).Steps
		}
		if fixed, atTheEnd, early := work(partition.Groups()), work(fixture.Changing([]float64{9}, partition.Groups())), work(fixture.Changing([]float64{1}, partition.Groups())); atTheEnd != fixed || early <= fixed || early >= 2*fixed {
			t.Errorf("%T takes %g steps, with one time at the end %g, and with an early one %g", m, fixed, atTheEnd, early)
		}
	}
}
