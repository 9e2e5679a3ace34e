package gain

import (
	"context"
	"maps"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func request(h *hypergraph.Hypergraph, groups *community.Groups, process model.Model, budget int) Request {
	return Request{Problem: method.Problem{Graph: h, Groups: groups, Process: process, Budget: budget, Seed: 1}, Purpose: "test", ByGroup: groups != nil, Tolerance: 0.003}
}

// simulated returns the influence of some seeds, and then the mean number infected in each group.
func simulated(t *testing.T, r Request, purpose string, seeds []hypergraph.Node, runs int) Outcome {
	chances := fixture.Must(score.Chances(t.Context(), fixture.Must(model.NewWorlds(r.Process, r.Graph, r.Seed, purpose))(t), seeds, runs))(t)
	outcome := make(Outcome, 1+len(r.AllGroups().Sizes()))
	for v, chance := range chances {
		if outcome[0] += chance; r.Groups != nil {
			for _, c := range r.Groups.Of(hypergraph.Node(v)) {
				outcome[1+c] += chance
			}
		}
	}
	return outcome
}

// Whole worlds must give just what simulating in them does, and any other sample about that.
func TestEveryStoreAgreesWithSimulation(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 300, Hyperedges: 300, Communities: 5, MaxSize: 12, Mixing: 0.1, Seed: 1})
	given, seeds := []hypergraph.Node{5, 200}, []hypergraph.Node{17, 90, 280, 91}
	for _, groups := range []*community.Groups{nil, p.Groups(), fixture.Overlapping(p)} {
		r := request(h, groups, sicp.Model{Beta: 0.04, Steps: 8}, 4)
		for _, c := range []struct {
			source
			asBits         bool
			period, rounds int
		}{{shared, false, 1, 100}, {shared, true, 1, 100}, {strips, true, 1, 100}, {forward, false, 1, 100}, {alone, false, 64, 1 << 16}, {strips, true, 4, 4096}, {shared, false, 4, 4096}} {
			o := &Oracle{given: given}
			s := fixture.Must(r.scenes(o))(t)[0]
			sample := &coverage{scene: s, stop: world.StopAtAny(300, given), followed: slices.Sorted(slices.Values(slices.Concat(given, seeds)))}
			sample.plan = plan{source: c.source, asBits: c.asBits, targets: s.newTargets(s.fairWants(), c.period), first: c.rounds, bytes: mostBytes}
			o.stores = []store{sample}
			fixture.Must(o.grow(t.Context()))(t)
			got := o.Reset(seeds[:3])
			got.add(o.newRater()(seeds[3]))
			runs, slack := c.rounds, 0.0
			if c.period > 1 {
				runs, slack = 8000, 0.06
			}
			for i, want := range simulated(t, r, r.Purpose, slices.Concat(given, seeds), runs) {
				if math.Abs(got[i]-want) > slack*(want+1)+1e-9 {
					t.Errorf("%+v: measure %d is %.3f, want %.3f", c, i, got[i], want)
				}
			}
		}
	}
}

func TestEveryNodeTakesItsTurnAndSmallGroupsMoreOften(t *testing.T) {
	labels := slices.Concat(slices.Repeat([]string{"large"}, 995), slices.Repeat([]string{"small"}, 5))
	h, _ := fixture.Planted(t, planted.Model{Nodes: 1000, Hyperedges: 100, Communities: 2, MaxSize: 3, Seed: 1})
	s := fixture.Must(request(h, community.NewPartition(labels).Groups(), sicp.Model{}, 1).scenes(&Oracle{}))(t)[0]
	targets, turns := s.newTargets(s.fairWants(), 64), map[hypergraph.Node]int{}
	for round := range 128 {
		for _, v := range targets.in(nil, round) {
			turns[v]++
		}
	}
	for v := range hypergraph.Node(1000) {
		if want := map[string]int{"large": 2, "small": 128}[labels[v]]; turns[v] != want {
			t.Fatalf("node %d is a target %d times, want %d", v, turns[v], want)
		}
	}
}

func TestAPowerMeanKeepsItsDigits(t *testing.T) {
	o, outcome := &Oracle{Sizes: []float64{30, 10, 20}}, Outcome{5, 0, 5}
	for _, alpha := range []float64{1, 0.5, 0, -2, -2.5, -128} {
		f := o.NewPowerMean(alpha, 0.001, []Term{{1, 10, 1}, {2, 20, 3}})
		f.At(outcome)
		// The shares become 0.401 and 0.251.
		want := 0.251 * math.Pow((math.Pow(0.401/0.251, alpha)+3)/4, 1/alpha)
		if alpha == 0 {
			want = math.Pow(0.401*0.251*0.251*0.251, 0.25)
		}
		if got := f.With(Gain{{1, 4}}); math.Abs(got/want-1) > 1e-9 || f.Rise(Gain{{1, 4}}) <= f.Rise(Gain{{2, 4}}) && alpha < 1 {
			t.Errorf("at α = %v the value is %v, want %v", alpha, got, want)
		}
	}
}

// ringAndIslands has an outbreak of nearly all of a ring of 3,000 nodes, and beside it 300 hyperedges of two and 300 of three.
func ringAndIslands(t *testing.T) *hypergraph.Hypergraph {
	var b hypergraph.Builder
	for v := range 3000 {
		b.AddEdge(strconv.Itoa(v), strconv.Itoa((v+1)%3000), strconv.Itoa((7*v+3)%3000), strconv.Itoa((13*v+5)%3000))
	}
	for i := range 300 {
		id := strconv.Itoa(i)
		b.AddEdge("pair"+id+"a", "pair"+id+"b")
		b.AddEdge("trio"+id+"a", "trio"+id+"b", "trio"+id+"c")
	}
	return fixture.Must(b.Build())(t)
}

func TestSeedsPastALargeOutbreakAreStillChosenWell(t *testing.T) {
	r := request(ringAndIslands(t), nil, cascade.Model{Beta: 0.9, Steps: 25}, 301)
	answer := fixture.Must(Choose(t.Context(), r, MostInfluence))(t)
	trios := map[string]bool{}
	for _, id := range r.Graph.IDs(answer.Seeds[1:]) {
		trios[id[:len(id)-1]] = strings.HasPrefix(id, "trio")
	}
	if answer.Anchors != 1 || len(trios) != 300 || slices.Contains(slices.Collect(maps.Values(trios)), false) || answer.Note != "" {
		t.Errorf("%d anchors and %q: %v", answer.Anchors, answer.Note, r.Graph.IDs(answer.Seeds))
	}
}

func TestSeedsThatAddNothingAreOwnedUp(t *testing.T) {
	answer := fixture.Must(Choose(t.Context(), request(fixture.Graph(t, "1 2 3 / 4 5"), nil, cascade.Model{Beta: 1, Steps: 1}, 4), MostInfluence))(t)
	if !strings.Contains(answer.Note, "the first 2 seeds reach all") {
		t.Errorf("the note is %q", answer.Note)
	}
}

func TestASampleThatOutgrowsItsPilotIsPlannedAgain(t *testing.T) {
	r, o := request(ringAndIslands(t), nil, cascade.Model{Beta: 0.9, Steps: 25}, 2), &Oracle{}
	o.plan(r, fixture.Must(r.scenes(o))(t))
	c := o.coverages()[0]
	c.plan = c.replan(pilot{1, 2})
	c.bytes = 1 << 20
	if fixture.Must(o.grow(t.Context()))(t); c.setSize < 64 || math.Abs(o.Reset([]hypergraph.Node{0})[0]/3000-1) > 0.15 {
		t.Errorf("sets of %v nodes were planned for, and a seed reaches %v", c.setSize, o.Outcome[0])
	}
}

// Few of 20,000 nodes are reached, so the candidates race forward.
func TestALargeSampleIsAsGoodAsWholeWorldsOnAnyThreads(t *testing.T) {
	h, _ := fixture.Planted(t, planted.Model{Nodes: 20_000, Hyperedges: 20_000, Communities: 5, MaxSize: 20, Mixing: 0.1, Seed: 1})
	r := request(h, nil, sicp.Model{Beta: 0.012, Steps: 15}, 10)
	with := func(threads int) Answer {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		return fixture.Must(Choose(context.Background(), r, MostInfluence))(t)
	}
	one, five := with(1), with(5)
	r.Worlds = 128
	got, want := simulated(t, r, model.Scoring, one.Seeds, 5000)[0], simulated(t, r, model.Scoring, with(2).Seeds, 5000)[0]
	if !reflect.DeepEqual(one.Selection, five.Selection) || one.Oracle.coverages()[0].source != forward || got < want {
		t.Errorf("%v and %v reach %.1f, and the seeds of whole worlds %.1f", one.Selection, five.Selection, got, want)
	}
}

func TestATableWhoseNodesTakeTurnsEstimatesEveryGroup(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 2000, Hyperedges: 2000, Communities: 6, MaxSize: 30, Mixing: 0.1, Seed: 1})
	for _, groups := range []*community.Groups{p.Groups(), fixture.Overlapping(p)} {
		r, seeds := request(h, groups, sicp.Model{Beta: 0.04, Steps: 20}, 1), fixture.Nodes(h)[:16]
		s := fixture.Must(r.scenes(&Oracle{}))(t)[0]
		want := simulated(t, r, r.Purpose, seeds, 32)
		for _, asBits := range []bool{false, true} {
			table := &Table{Union: s.worlds.(world.Union), Candidates: seeds, Worlds: 32}
			table.layOut(s, s.newTargets(s.fairWants(), 8))
			fixture.Must(0, table.fill(t.Context(), asBits, true))(t)
			cover, reached := table.NewCover(), table.NewCount()
			for candidate := range seeds {
				for number := range table.Worlds {
					cover.Fresh(candidate, number, reached)
				}
				cover.Add(candidate)
			}
			for c, nodes := range reached.ByGroup {
				if got := float64(nodes) / 32; math.Abs(got/want[1+c]-1) > 0.08 || len(table.slots) > 700 {
					t.Errorf("group %d has %.1f in %d slots, want %.1f", c, got, len(table.slots), want[1+c])
				}
			}
		}
	}
}

func TestTheShortlistHasTheBestOverallAndIntoEachGroup(t *testing.T) {
	// Among pairs, there is one hyperedge of 300, and the small group "far" hangs on its own hub.
	var b hypergraph.Builder
	labels, big := make([]string, 8000), []string{"0"}
	for v := range labels {
		if labels[v] = "near"; v >= 7990 {
			labels[v] = "far"
			b.AddEdge("7999", strconv.Itoa(v))
		} else if b.AddEdge(strconv.Itoa(v), strconv.Itoa(v^1)); v > 0 && v < 300 {
			big = append(big, strconv.Itoa(v))
		}
	}
	b.AddEdge(big...)
	r := request(fixture.Must(b.Build())(t), community.NewPartition(labels).Groups(), cascade.Model{Beta: 0.5, Steps: 1}, 2)
	list := fixture.Must(r.shortlist(t.Context()))(t)[:20]
	if len(slices.Compact(slices.Sorted(slices.Values(list)))) != 20 || list[0] >= 300 || !slices.Contains(list, 7999) {
		t.Errorf("got %v", list)
	}
}

func TestTheReserveChangesNoSeed(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 9000, Hyperedges: 9000, Communities: 5, MaxSize: 8, Mixing: 0.1, Seed: 1})
	r, o := request(h, p.Groups(), cascade.Model{Beta: 0.08, Steps: 5}, 20), &Oracle{Candidates: fixture.Nodes(h), Budget: 20}
	o.plan(r, fixture.Must(r.scenes(o))(t))
	fixture.Must(o.grow(t.Context()))(t)
	f := o.NewPowerMean(-2, o.Epsilon(), o.Terms(func(nodes float64, _ Span) (float64, float64) { return nodes, nodes })...)
	if got, want := fixture.Must(o.Greedily(t.Context(), f, nil))(t), fixture.Must(o.eagerly(t.Context(), f, nil, o.Candidates, 20, 0))(t); !slices.Equal(got, want) {
		t.Errorf("got %v, and by trying all %v", got, want)
	}
}
