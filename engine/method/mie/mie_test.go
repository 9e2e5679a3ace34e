package mie

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method/internal/paths"
	"fairspread/internal/fixture"
)

// convolved sums the chances of all pairs of waits that fit in T steps.
func convolved(p, q float64, steps int) (chance float64) {
	for i := 1; i < steps; i++ {
		for j := 1; i+j <= steps; j++ {
			chance += math.Pow(1-p, float64(i-1)) * p * math.Pow(1-q, float64(j-1)) * q
		}
	}
	return chance
}

func TestScoresFollowTheDefinition(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 8)
		beta, steps := rapid.SampledFrom([]float64{0, 0.01, 0.4, 1}).Draw(t, "beta"), rapid.IntRange(0, 9).Draw(t, "steps")
		removed := append([]bool{false}, rapid.SliceOfN(rapid.Bool(), h.NumNodes()-1, h.NumNodes()-1).Draw(t, "removed")...)
		p := fixture.DenseContacts(h)
		for hops := 1; hops <= 2; hops++ {
			want := 0.0
			for v := 1; v < len(p); v++ {
				miss := math.Pow(1-beta*p[0][v], float64(steps))
				for w := range p {
					if hops == 2 && !removed[w] {
						miss *= 1 - convolved(beta*p[0][w], beta*p[w][v], steps)
					}
				}
				if !removed[v] {
					want += 1 - miss
				}
			}
			e := estimator{h.Contacts(), beta, steps, hops, paths.NewRow(len(p))}
			if got := e.score(hypergraph.Node(0), removed); math.Abs(got-want) > 1e-9 {
				t.Fatalf("%d hops: got %v, want %v", hops, got, want)
			}
		}
	})
}
