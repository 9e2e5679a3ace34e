package frontier

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func testBuilder(t fixture.Failer, h *hypergraph.Hypergraph, groups *community.Groups, process model.Model, count int) (*builder, world.Set) {
	r := Method{Worlds: count}.request(method.Problem{Graph: h, Groups: groups, Process: process, Budget: 1, Seed: 1})
	b := newBuilder(fixture.Must(gain.NewTables(context.Background(), r, []hypergraph.Node{0}))(t), r.Problem)
	return b, b.Union
}

func TestTheTableAgreesWithSimulation(t *testing.T) {
	const count = 16
	fixture.Check(t, func(t *rapid.T) {
		h, p := fixture.Draw(t, 300)
		groups := rapid.SampledFrom([]*community.Groups{p.Groups(), fixture.Overlapping(p), fixture.Changing([]float64{1, 3}, p.Groups(), fixture.Overlapping(p))}).Draw(t, "groups")
		process := rapid.SampledFrom([]model.Model{sicp.Model{Beta: 0.3, Steps: 4}, sicp.Model{Beta: 0.02, Steps: 3}, temporal.Model{Beta: 0.5}}).Draw(t, "model")
		b, worlds := testBuilder(t, h, groups, process, count)
		seeds := fixture.Must(b.greedy(context.Background(), aim{lambda: 0.5}, min(h.NumNodes(), 4)))(t)
		want := fixture.Must(score.One(context.Background(), worlds, score.List{Seeds: seeds, Groups: groups}, score.Options{Runs: count}))(t)
		s := b.newDraft()
		for k, seed := range seeds {
			s.add(int(seed))
			disparity := 0.0
			for _, moment := range s.states[:s.moments] {
				for _, world := range moment.byWorld {
					disparity += float64(world.gaps) / float64(count*moment.size*moment.size) / float64(s.moments)
				}
			}
			if influence := s.influence(0, count) * float64(h.NumNodes()); math.Abs(influence-want.Influence.Points[k].Mean) > 1e-9 ||
				math.Abs(disparity-want.Disparity.Points[k].Mean) > 1e-9 {
				t.Fatalf("K = %d: got %v and %v, want %v and %v", k+1, influence, disparity, want.Influence.Points[k], want.Disparity.Points[k])
			}
		}
	})
}

func TestWeighingByTheExactChanceRemovesItsNoise(t *testing.T) {
	// The node infects its one neighbour or not, so nothing else is random.
	b, _ := testBuilder(t, fixture.Graph(t, "1 2"), fixture.Partition("ab").Groups(), sicp.Model{Beta: 0.2, Steps: 3}, 32)
	const misses = 0.8 * 0.8 * 0.8
	if g := b.newDraft().gains(t.Context(), []int{0}, 0, 32)[0]; math.Abs(g.influence-(2-misses)/2) > 1e-12 || math.Abs(g.disparity-misses/2) > 1e-12 {
		t.Errorf("got %+v", g)
	}
}

// changes returns Frontier's areas relative to FIMH's, in the reporting worlds.
func changes(t *testing.T, m Method, p method.Problem) (influence, disparity measure.Estimate) {
	t.Helper()
	worlds := fixture.Must(model.NewWorlds(p.Process, p.Graph, p.Seed, model.Scoring))(t)
	scoresOf := func(m method.Method) measure.Scores {
		list := score.List{Seeds: fixture.Must(method.Select(t.Context(), m, p))(t).Seeds, Groups: p.Groups}
		return fixture.Must(score.One(t.Context(), worlds, list, score.Options{Runs: 2000}))(t)
	}
	own, base := scoresOf(m), scoresOf(fimh.New())
	relative := func(a, b measure.Curve) measure.Estimate {
		change, _ := a.Trapezoid.Minus(b.Trapezoid).Over(b.Trapezoid)
		return change.Times(100).Estimate()
	}
	return relative(own.Influence, base.Influence), relative(own.Disparity, base.Disparity)
}

func plantedProblem(t *testing.T, model planted.Model, beta float64) method.Problem {
	h, p := fixture.Planted(t, model)
	return method.Problem{Graph: h, Groups: p.Groups(), Budget: 12, Process: sicp.Model{Beta: beta, Steps: 20}, Seed: model.Seed}
}

func TestTradeBuysFairnessAndLambdaFixesIt(t *testing.T) {
	p := plantedProblem(t, planted.Model{Nodes: 200, Hyperedges: 250, Communities: 5, MaxSize: 20, Mixing: 0.05, Seed: 7}, 0.02)
	_, strict := changes(t, Method{Lambda: searched, Worlds: 256}, p)
	influence, traded := changes(t, Method{Lambda: searched, Worlds: 256, Trade: 0.2}, p)
	if traded.Mean > strict.Mean-traded.CI95 || influence.Mean < -20-influence.CI95 {
		t.Errorf("trading 20%% gives influence %+v and disparity %+v, against %+v without", influence, traded, strict)
	}
	if influence, disparity := changes(t, Method{Worlds: 256, Lambda: 0}, p); influence.Mean < 0 || disparity.Mean < strict.Mean {
		t.Errorf("λ = 0 should be Greedy, but gives influence %+v and disparity %+v", influence, disparity)
	}
}

func TestFIMHsListIsReturnedWhenNothingIsFairer(t *testing.T) {
	p := method.Problem{Graph: fixture.Graph(t, "1 2 3 / 3 4"), Groups: fixture.Partition("aaaa").Groups(), Budget: 2, Process: sicp.Model{Beta: 0.5, Steps: 2}}
	got := fixture.Must(method.Select(t.Context(), New(), p))(t)
	if want := fixture.Must(fimh.New().Select(t.Context(), p))(t).Seeds; !slices.Equal(got.Seeds, want) || !strings.Contains(got.Note, "this is FIMH's") {
		t.Errorf("got %+v, want %v and a note", got, want)
	}
}
