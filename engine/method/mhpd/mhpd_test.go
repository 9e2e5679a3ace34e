package mhpd

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/fixture"
)

// total is Σ x, straight from the definition.
func total(p [][]float64, beta float64, depth int, seeds []hypergraph.Node) (sum float64) {
	x := make([]float64, len(p))
	for _, seed := range seeds {
		x[seed] = 1
	}
	for range depth {
		before := slices.Clone(x)
		for v := range x {
			for u := range x {
				x[v] = 1 - (1-x[v])*(1-beta*p[u][v]*before[u])
			}
		}
	}
	for _, chance := range x {
		sum += chance
	}
	return sum
}

func TestEachSeedGivesTheLargestSum(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		h, _ := fixture.Draw(t, 12)
		m, beta, p := Method{Depth: rapid.IntRange(1, 5).Draw(t, "depth")}, rapid.Float64Range(0, 1).Draw(t, "beta"), fixture.DenseContacts(h)
		seeds := fixture.Must(m.Select(context.Background(), method.Problem{Graph: h, Budget: h.NumNodes(), Beta: beta}))(t).Seeds
		for k := range seeds {
			for _, other := range seeds[k:] {
				if total(p, beta, m.Depth, append(slices.Clone(seeds[:k]), other)) > total(p, beta, m.Depth, seeds[:k+1])+1e-8 {
					t.Fatalf("in round %d, %d is better than %d", k+1, other, seeds[k])
				}
			}
		}
	})
}

func TestItStartsOnAlgebraAsItsAuthorsCodeDoes(t *testing.T) {
	h, _ := fixture.Real(t, "algebra")
	seeds := fixture.Must(New().Select(t.Context(), method.Problem{Graph: h, Budget: 8, Beta: 0.01, Steps: 25}))(t).Seeds
	if got := strings.Join(h.IDs(seeds), " "); got != "333 332 314 321 306 307 334 329" {
		t.Errorf("got %s", got)
	}
}
