//go:build system

package method_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"fairspread/datasets"
	"fairspread/datasets/planted"
	"fairspread/engine/ceiling"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/maximin"
	"fairspread/engine/method/welfare"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/sicp"
	"fairspread/internal/fixture"
)

// None of these hypergraphs was looked at while the method was developed.
func TestSystemMaximinHoldsUpOnGeneratedHypergraphs(t *testing.T) {
	const cases = 12
	random, ahead, nearest := rand.New(rand.NewPCG(2028, 0)), 0, []float64{}
	for range cases {
		n := 150 + random.IntN(350)
		h, partition := fixture.Planted(t, planted.Model{
			Nodes: n, Hyperedges: n/2 + random.IntN(2*n), Communities: 3 + random.IntN(10), MaxSize: 8 + random.IntN(50), Mixing: 0.25 * random.Float64(), Seed: random.Uint64(),
		})
		p := method.Problem{Graph: h, Groups: partition.Groups(), Budget: 25, Process: sicp.Model{Beta: 0.01 + 0.02*random.Float64(), Steps: 20}, Seed: 1}
		all, selections := scoresOf(t, p, 4000, map[string]method.Method{"maximin": maximin.New(), "greedy": greedy.Method{}, "welfare": welfare.New()})
		worst := func(name string) measure.Sample { return all[name].Fairness["worst-share"].Last }
		if trails(all["maximin"].Influence.Last, all["greedy"].Influence.Last.Times(0.95), 0) {
			t.Errorf("it reaches %v, and Greedy %v", all["maximin"].Influence.Last.Mean, all["greedy"].Influence.Last.Mean)
		}
		if worst("maximin").Mean > worst("welfare").Mean {
			ahead++
		}
		nearest = append(nearest, worst("maximin").Mean/fixture.Must(ceiling.WorstShare(t.Context(), p, selections["maximin"].Seeds))(t))
	}
	if t.Logf("ahead of Welfare on %d of %d, with %.3f of the ceiling", ahead, cases, nearest); ahead < cases || slices.Min(nearest) < 0.83 {
		t.Error("the manual says on all, and at least 83%")
	}
}

// The bars are just above a set drawn from the lottery of Tsang et al., on the first five of their networks.
func TestSystemMaximinOnAntelopeValley(t *testing.T) {
	for attribute, bar := range map[string]float64{"gender": 0.085, "ethnicity": 0.078, "age": 0.075, "region": 0.052} {
		mean := 0.0
		for i := range 5 {
			open := func(suffix string) datasets.File {
				return fixture.Must(datasets.Open(fixture.Shared(t, fmt.Sprintf("peers/antelope-%d%s", i, suffix))))(t)
			}
			h := fixture.Must(datasets.Read(open(".txt"), datasets.Companions{}, datasets.Options{Format: "edges"}))(t).Graph
			groups, _, err := datasets.ReadGroups(open(".people.csv"), h, datasets.CommunityOptions{Attribute: attribute})
			p := method.Problem{Graph: h, Groups: fixture.Must(groups, err)(t), Process: cascade.Model{Beta: 0.1, Steps: 1}, Budget: 15, Seed: 1}
			all, _ := scoresOf(t, p, 40_000, map[string]method.Method{"maximin": maximin.Method{}})
			mean += all["maximin"].Fairness["worst-share"].Last.Mean / 5
		}
		if t.Logf("%s: %.4f", attribute, mean); mean < bar {
			t.Errorf("that is under %v", bar)
		}
	}
}
