package fimh_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/internal/fixture"
)

// denseFIMH transcribes the paper's equations.
func denseFIMH(m fimh.Method, h *hypergraph.Hypergraph, groups *community.Groups) (steps []method.Step) {
	p, n := fixture.DenseContacts(h), h.NumNodes()
	if m.Hops == 2 {
		p = denseTwoHops(p, m.Paths)
	}
	with := func(r []float64, u hypergraph.Node) []float64 {
		next := make([]float64, n)
		for v := range next {
			next[v] = 1 - (1-r[v])*(1-p[u][v])
		}
		next[u] = 1
		return next
	}
	byGroup := func(r []float64) (infected []float64, memberships float64) {
		infected = make([]float64, len(groups.Sizes()))
		for v := range r {
			for _, c := range groups.Of(hypergraph.Node(v)) {
				infected[c], memberships = infected[c]+r[v], memberships+1
			}
		}
		return infected, memberships
	}
	r, candidates := make([]float64, n), make([]hypergraph.Node, n)
	for v := range candidates {
		candidates[v] = hypergraph.Node(v)
	}
	for k := 1; k <= n; k++ {
		step := method.Step{K: k, Candidates: slices.Clone(candidates)}
		for _, u := range candidates {
			next, disparity := with(r, u), 0.0
			before, _ := byGroup(r)
			infected, size := byGroup(next)
			mean := floats.Sum(before) / size
			if m.Mean == "after" {
				mean = floats.Sum(infected) / size
			}
			for c, members := range groups.Sizes() {
				disparity += float64(members) * math.Abs(infected[c]/float64(members)-mean) / size
			}
			step.Influence, step.Disparity = append(step.Influence, floats.Sum(next)), append(step.Disparity, disparity)
		}
		minMax(step.Influence)
		minMax(step.Disparity)
		best, lowest := 0, math.Inf(1)
		for i := range candidates {
			cost := math.Hypot(1-step.Influence[i], step.Disparity[i])
			if k == 1 {
				cost = -step.Influence[i]
			} else if m.Rule == "linear" {
				cost = m.Alpha*step.Disparity[i] - (1-m.Alpha)*step.Influence[i]
			}
			if cost < lowest-1e-10 {
				best, lowest = i, cost
			}
		}
		step.Chosen = candidates[best]
		r, candidates, steps = with(r, step.Chosen), slices.Delete(candidates, best, best+1), append(steps, step)
	}
	return steps
}

func denseTwoHops(p [][]float64, paths string) (two [][]float64) {
	for u := range p {
		row := make([]float64, len(p))
		for v := range p {
			sum, miss := p[u][v], 1-p[u][v]
			for w := range p {
				sum, miss = sum+p[u][w]*p[w][v], miss*(1-p[u][w]*p[w][v])
			}
			if row[v] = 1 - miss; paths == "sum" {
				row[v] = min(1, sum)
			}
		}
		two = append(two, row)
	}
	return two
}

func minMax(values []float64) {
	low, high := floats.Min(values), floats.Max(values)
	for i := range values {
		if values[i] = (values[i] - low) / (high - low); high-low < 1e-10 {
			values[i] = 0
		}
	}
}

func TestEveryVariantFollowsTheEquations(t *testing.T) {
	summed, tilted := fimh.NewTwoHop(), fimh.NewL()
	summed.Paths, tilted.Alpha = "sum", 0.2
	fixture.Check(t, func(t *rapid.T) {
		h, p := fixture.Draw(t, 14)
		groups := rapid.SampledFrom([]*community.Groups{p.Groups(), fixture.Overlapping(p)}).Draw(t, "groups")
		problem := method.Problem{Graph: h, Budget: min(5, h.NumNodes())}.Among(groups)
		for _, m := range []fimh.Method{fimh.New(), fimh.NewF(), fimh.NewL(), fimh.NewTwoHop(), summed, tilted} {
			seeds := fixture.Must(method.Select(context.Background(), m, problem))(t).Seeds
			wanted := denseFIMH(m, h, groups)
			for i, got := range fixture.Must(m.Explain(context.Background(), problem, []int{1, 2, 3, 4, 5}))(t) {
				want := wanted[i]
				if seeds[i] != want.Chosen || got.Chosen != want.Chosen || !slices.Equal(got.Candidates, want.Candidates) ||
					!floats.EqualApprox(got.Influence, want.Influence, 1e-7) || !floats.EqualApprox(got.Disparity, want.Disparity, 1e-7) {
					t.Fatalf("%+v:\n got %+v\nwant %+v", m, got, want)
				}
			}
		}
	})
}
