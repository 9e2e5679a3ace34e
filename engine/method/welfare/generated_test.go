//go:build system

package welfare

import (
	"math/rand/v2"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

// outcome returns the influence and the worst share at the full budget, in the reporting worlds.
func outcome(t *testing.T, m method.Method, p method.Problem) (influence, worst measure.Sample) {
	list := score.List{Seeds: fixture.Must(method.Select(t.Context(), m, p))(t).Seeds, Groups: p.AllGroups()}
	scores := fixture.Must(score.One(t.Context(), fixture.Must(model.NewWorlds(p.Model(), p.Graph, p.Seed, model.Scoring))(t), list, score.Options{Runs: 2000}))(t)
	return scores.Influence.Last, scores.Fairness["worst-share"].Last
}

// None of these hypergraphs was looked at while the method was developed.
func TestSystemItHoldsUpOnGeneratedHypergraphs(t *testing.T) {
	const cases = 12
	random, lifted := rand.New(rand.NewPCG(2027, 0)), 0
	for range cases {
		n := 150 + random.IntN(350)
		h, partition := fixture.Planted(t, planted.Model{
			Nodes: n, Hyperedges: n/2 + random.IntN(2*n), Communities: 3 + random.IntN(10), MaxSize: 8 + random.IntN(50), Mixing: 0.25 * random.Float64(), Seed: random.Uint64(),
		})
		p := method.Problem{Graph: h, Groups: partition.Groups(), Budget: 25, Process: sicp.Model{Beta: 0.01 + 0.02*random.Float64(), Steps: 20}, Seed: 1}
		influence, worst := outcome(t, New(), p)
		baseInfluence, baseWorst := outcome(t, fimh.New(), p)
		rise := worst.Minus(baseWorst).Estimate()
		t.Logf("%.1f%% of FIMH's influence, worst share %+.3f ± %.3f", 100*influence.Mean/baseInfluence.Mean, rise.Mean, rise.CI95)
		if influence.Mean < 0.98*baseInfluence.Mean {
			t.Error("that is under 98%")
		}
		if rise.Mean > rise.CI95 {
			lifted++
		}
	}
	if t.Logf("measurably higher on %d of %d", lifted, cases); lifted < cases {
		t.Error("the manual says on all")
	}
}
