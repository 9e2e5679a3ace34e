//go:build system

package frontier

import (
	"math/rand/v2"
	"testing"

	"fairspread/datasets/planted"
)

// None of these hypergraphs was looked at while the method was developed.
func TestSystemItHoldsUpOnGeneratedHypergraphs(t *testing.T) {
	const cases = 12
	random, fairer, mean := rand.New(rand.NewPCG(2026, 0)), 0, 0.0
	for range cases {
		n := 150 + random.IntN(350)
		model := planted.Model{
			Nodes: n, Hyperedges: n/2 + random.IntN(2*n), Communities: 3 + random.IntN(10),
			MaxSize: 8 + random.IntN(50), Mixing: 0.25 * random.Float64(), Seed: random.Uint64(),
		}
		influence, disparity := changes(t, New(), plantedProblem(t, model, 0.01+0.02*random.Float64()))
		t.Logf("influence %+.1f%% ± %.1f, disparity %+.1f%% ± %.1f", influence.Mean, influence.CI95, disparity.Mean, disparity.CI95)
		if influence.Mean < -influence.CI95 || disparity.Mean > disparity.CI95 {
			t.Errorf("it is measurably worse than FIMH on %+v", model)
		}
		if mean += disparity.Mean / cases; disparity.Mean < -disparity.CI95 {
			fairer++
		}
	}
	if t.Logf("measurably fairer on %d of %d, by %.1f%% on average", fairer, cases, -mean); fairer < cases || mean > -7.5 {
		t.Error("the manual says on all, and by 8%")
	}
}
