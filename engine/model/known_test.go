package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/degree"
	"fairspread/engine/method/greedy"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/given"
	"fairspread/engine/model/linear"
	"fairspread/engine/model/nonlinear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/model/threshold"
	"fairspread/engine/model/weighted"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

// school returns the primary school's contacts, with class and gender as groups.
func school(t testing.TB) (*hypergraph.Hypergraph, *community.Groups) {
	contacts := fixture.Must(datasets.Open(fixture.Shared(t, "datasets/primary-school.contacts.txt")))(t)
	h := fixture.Must(datasets.Read(contacts, datasets.Companions{}, datasets.Options{}))(t).Graph
	labels := fixture.Must(datasets.Open(fixture.Shared(t, "datasets/primary-school.metadata.txt")))(t)
	groups, _, err := datasets.ReadGroups(labels, h, datasets.CommunityOptions{Attribute: "2,3", Missing: &[]string{"Unknown"}})
	return h, fixture.Must(groups, err)(t)
}

func netHEPT(t testing.TB) (*hypergraph.Hypergraph, *community.Groups) {
	file := fixture.Must(datasets.Open(fixture.Shared(t, "peers/nethept.txt")))(t)
	h := fixture.Must(datasets.Read(file, datasets.Companions{}, datasets.Options{Weighted: true, Directed: true}))(t).Graph
	return h, community.Whole(h.NumNodes())
}

// OPIM-C reaches 1,274 at ε = 0.01.
func TestGreedyUnderGivenChancesPassesItsPeer(t *testing.T) {
	h, all := netHEPT(t)
	m := given.Model{Steps: 100}
	seeds := fixture.Must(method.Select(t.Context(), greedy.New(), method.Problem{Graph: h, Budget: 50, Process: m, Seed: 1}))(t).Seeds
	got := fixture.Must(score.One(t.Context(), worldsOf(t, m, h), score.List{Seeds: seeds, Groups: all}, score.Options{Runs: 2000}))(t).Influence.Points[49]
	if got.Mean-got.CI95 < 1285 {
		t.Errorf("50 seeds reach %+v", got)
	}
}

// These come from a plain stepwise program that was written apart from this one.
func TestKnownAnswers(t *testing.T) {
	check := func(m model.Model, h *hypergraph.Hypergraph, groups *community.Groups, ids string, want ...measure.Estimate) {
		list := score.List{Seeds: fixture.Must(datasets.ReadSeeds(datasets.File{Data: []byte(ids)}, h))(t), Groups: groups}
		scores := fixture.Must(score.One(t.Context(), worldsOf(t, m, h), list, score.Options{Runs: 10_000}))(t)
		for i, got := range []measure.Estimate{scores.Influence.Points[len(list.Seeds)-1], scores.Disparity.Points[len(list.Seeds)-1]}[:len(want)] {
			if math.Abs(got.Mean-want[i].Mean) > 1.5*math.Hypot(got.CI95, want[i].CI95) {
				t.Errorf("%s %+v gives %+v, want %+v", m.Name(), m, got, want[i])
			}
		}
	}
	e := func(mean, ci95 float64) measure.Estimate { return measure.Estimate{Mean: mean, CI95: ci95} }
	h, p := fixture.Real(t, "algebra")
	const five = "333 270 324 410 299"
	check(reactive.Model{Beta: 0.001, Steps: 10}, h, p.Groups(), five, e(69.5, 1.2), e(0.0439, 0.0006))
	check(cascade.Model{Beta: 0.005, Steps: 10}, h, p.Groups(), five, e(156.0, 1.4), e(0.0662, 0.0006))
	check(weighted.Model{Steps: 5}, h, p.Groups(), five, e(28.9, 0.4), e(0.0277, 0.0003))
	check(linear.Model{Steps: 5}, h, p.Groups(), five, e(16.9, 0.3), e(0.0197, 0.0003))
	busiest := strings.Join(h.IDs(fixture.Must(degree.Method{}.Select(t.Context(), method.Problem{Graph: h, Budget: 25}))(t).Seeds), " ")
	for steps, want := range map[int][2]float64{1: {29, 0.0295}, 2: {36, 0.0461}, 25: {315, 0.1028}} {
		check(threshold.Model{Theta: 0.8, Steps: steps}, h, p.Groups(), busiest, e(want[0], 0), e(want[1], 0.00004))
	}
	inAlgebra := func(m model.Model, groups *community.Groups, want ...measure.Estimate) {
		check(m, h, groups, five, want...)
	}
	inAlgebra(sicp.Model{Beta: 0.02, Steps: 25, Recovery: 0.1}, p.Groups(), e(185.5, 0.6))
	inAlgebra(nonlinear.Model{Beta: 0.0002, Nu: 2, Steps: 10}, p.Groups(), e(19.4, 1.5))
	var parities [][]string
	for _, id := range h.IDs(fixture.Nodes(h)) {
		parities = append(parities, []string{strconv.Itoa(int(id[len(id)-1]) % 2)})
	}
	inAlgebra(sicp.Model{Beta: 0.01, Steps: 25}, fixture.Changing([]float64{10, 25}, community.NewGroups(parities), p.Groups()), e(160.1, 0.5), e(0.0388, 0.0003))
	h, groups := netHEPT(t)
	check(given.Model{Steps: 100}, h, groups, "6024 267 37 47 1434", e(323.9, 1.2))
	h, groups = school(t)
	if check(temporal.Model{Beta: 0.002}, h, groups, "1426 1539 1668 1750 1837", e(24.8, 0.4), e(0.0684, 0.0008)); len(groups.Sizes()) != 13 {
		t.Errorf("the school has the groups %q", groups.Labels())
	}
}

// BenchmarkModels scores 25 budgets on one thread, in turns with the literal version.
func BenchmarkModels(b *testing.B) {
	const runs, literalRuns = 2000, 10
	algebra, p := fixture.Real(b, "algebra")
	for _, m := range []model.Model{
		reactive.Model{Beta: 0.001, Steps: 10}, cascade.Model{Beta: 0.005, Steps: 10}, weighted.Model{Steps: 5}, linear.Model{Steps: 5}, temporal.Model{Beta: 0.002},
		sicp.Model{Beta: 0.02, Steps: 25, Recovery: 0.1}, reactive.Model{Beta: 0.001, Steps: 10, Recovery: 0.1}, nonlinear.Model{Beta: 0.0002, Nu: 2, Steps: 10},
		given.Model{Steps: 100},
	} {
		b.Run(fmt.Sprint(m.Name(), m), func(b *testing.B) {
			h, groups := algebra, p.Groups()
			switch m.(type) {
			case temporal.Model:
				h, groups = school(b)
			case given.Model:
				h, groups = netHEPT(b)
			}
			seeds := fixture.Must(greedy.New().Select(b.Context(), method.Problem{Graph: h, Budget: 25}.Under(m)))(b).Seeds
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			run, random, baseline := literalOf(m, h), rand.New(rand.NewPCG(1, 1)), time.Duration(0)
			for b.Loop() {
				fixture.Must(score.One(b.Context(), worldsOf(b, m, h), score.List{Seeds: seeds, Groups: groups}, score.Options{Runs: runs, WelfareAlpha: 0.5}))(b)
				b.StopTimer()
				start := time.Now()
				for i := range literalRuns * len(seeds) {
					run(h, seeds[:1+i%len(seeds)], func(chance float64) bool { return random.Float64() < chance })
				}
				baseline += time.Since(start)
				b.StartTimer()
			}
			b.ReportMetric(float64(baseline)*runs/literalRuns/float64(b.Elapsed()), "×literal")
		})
	}
}
