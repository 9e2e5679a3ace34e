package ceiling

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
)

// A relaxation lets seeds be fractional. The Frank–Wolfe method moves them towards the
// most of a smoothed min(1, coverage), and the slope of that is a good λ for each set.
type relaxation struct {
	*sample
	candidates []hypergraph.Node
	budget     int
	passes     int
	// fractions and gains are by node, and covered by stratum.
	fractions, gains, covered []float64
}

func (s *sample) relax(p method.Problem, start []hypergraph.Node, strata int) *relaxation {
	n := p.Graph.NumNodes()
	r := &relaxation{sample: s, candidates: p.Candidates(), budget: p.Budget, fractions: make([]float64, n), gains: make([]float64, n), covered: make([]float64, strata)}
	for _, v := range start {
		r.fractions[v] = 1
	}
	return r
}

// pass returns a bound on the weight that any seeds cover, given that of a set of each stratum, and takes a step.
// It leaves in covered how many sets of each stratum the fractions covered.
func (r *relaxation) pass(weights []float64) (bound float64) {
	// λ falls from 1 to 0 over so wide a range of coverage around 1.
	width := max(0.25, 4/float64(r.passes+4))
	clear(r.gains)
	clear(r.covered)
	for _, own := range r.parts {
		for _, stratum := range own.covered {
			bound, r.covered[stratum] = bound+weights[stratum], r.covered[stratum]+1
		}
		start := int32(0)
		for _, s := range own.sets {
			nodes, coverage := own.nodes[start:s.end], 0.0
			for _, v := range nodes {
				coverage += r.fractions[v]
			}
			weight := float64(weights[s.stratum] * float64(s.copies))
			start, r.covered[s.stratum] = s.end, r.covered[s.stratum]+float64(min(1, coverage)*float64(s.copies))
			weighted := float64(weight * min(1, max(0, 0.5+(1-coverage)/width)))
			if bound += weight - weighted; weighted > 0 {
				for _, v := range nodes {
					r.gains[v] += weighted
				}
			}
		}
	}
	step := 2 / float64(r.passes+5)
	for v := range r.fractions {
		r.fractions[v] *= 1 - step
	}
	for _, v := range rank.TopOf(r.candidates, r.budget, func(a, b hypergraph.Node) int { return cmp.Or(cmp.Compare(r.gains[b], r.gains[a]), int(a-b)) }) {
		bound, r.fractions[v] = bound+r.gains[v], r.fractions[v]+step
	}
	r.passes++
	return bound
}

// bound returns the most value that any seeds infect, unless a risk comes true. A target of each stratum has a value.
func (all *population) bound(ctx context.Context, p method.Problem, good []hypergraph.Node, values []float64, risk float64) (float64, error) {
	const passes = 40
	s, err := all.newDrawing(p, good, values).drawEnough(ctx, p.Budget, 1)
	if err != nil {
		return 0, err
	}
	r, ones, most := s.relax(p, good, len(all.strata)), slices.Repeat([]float64{1}, len(all.strata)), float64(s.count)
	for r.passes < passes && ctx.Err() == nil {
		most = min(most, r.pass(ones))
	}
	return s.total * upperLimit(most/float64(s.count), s.count, risk), ctx.Err()
}

// upperLimit returns the highest mean chance of some independent events that Chernoff's
// bound leaves, at a risk, if no more than a share of them happened.
func upperLimit(share float64, count int, risk float64) float64 {
	low, high := share, 1.0
	for range 50 {
		chance, divergence := float64((low+high)/2), 0.0
		if share > 0 {
			divergence = float64(share * portable.Log(share/chance))
		}
		if chance < 1 && float64(count)*(divergence+float64((1-share)*portable.Log((1-share)/(1-chance)))) < -portable.Log(risk) {
			low = chance
		} else {
			high = chance
		}
	}
	return high
}
