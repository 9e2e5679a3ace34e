package frontier

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/parallel"
)

// strata sum a candidate's changes apart in the worlds where it infects nobody, and where it does.
type strata [2]struct {
	totals
	worlds int
}

// An effect is what a candidate would add to influence/n and to disparity.
type effect struct{ influence, disparity float64 }

const worldsAtATime = gain.WorldsInBlock

// A question is a set of seeds, and the worlds in which candidates are tried beside them.
type question struct {
	seeds    string
	from, to int
}

// gains returns those of a field of candidates, in some worlds.
func (s *state) gains(ctx context.Context, field []int, from, to int) []effect {
	const roundsKept = 32
	if len(s.seeds) >= s.given+roundsKept {
		return s.estimate(ctx, field, from, to)
	}
	h := question{fmt.Sprint(slices.Sorted(slices.Values(s.seeds))), from, to}
	if s.known[h] == nil {
		s.known[h] = make(map[int]effect, len(field))
	}
	known := s.known[h]
	untried := slices.DeleteFunc(slices.Clone(field), func(candidate int) bool {
		_, tried := known[candidate]
		return tried
	})
	for i, g := range s.estimate(ctx, untried, from, to) {
		known[untried[i]] = g
	}
	gains := make([]effect, len(field))
	for i, candidate := range field {
		gains[i] = known[candidate]
	}
	return gains
}

// estimate takes a few worlds at a time, which keeps them in the processor's
// cache. The sums are of whole numbers, so their order does not matter.
func (s *state) estimate(ctx context.Context, field []int, from, to int) []effect {
	var mutex sync.Mutex
	var shares [][]strata
	_ = parallel.For(ctx, (to-from+worldsAtATime-1)/worldsAtATime, func() func(int) { // the caller checks the context
		sums, p := make([]strata, len(field)), s.newProbe()
		mutex.Lock()
		defer mutex.Unlock()
		shares = append(shares, sums)
		return func(part int) {
			first := from + part*worldsAtATime
			for i, candidate := range field {
				for number := first; number < min(to, first+worldsAtATime); number++ {
					s.try(candidate, number, &sums[i], p)
				}
			}
		}
	})
	gains := make([]effect, len(field))
	for i, candidate := range field {
		var sum strata
		for _, sums := range shares {
			for j, part := range sums[i] {
				sum[j].infected, sum[j].gaps, sum[j].worlds = sum[j].infected+part.infected, sum[j].gaps+part.gaps, sum[j].worlds+part.worlds
			}
		}
		gains[i] = s.weigh(sum, s.spreadChance[candidate])
	}
	return gains
}

func (s *state) try(candidate, number int, sums *strata, p *probe) {
	var change totals
	sum := &sums[0]
	if s.Spreads(candidate, number) {
		change, sum = s.change(candidate, number, p), &sums[1]
	} else if profile := s.cover.Alone(candidate, number); profile >= 0 {
		known := &p.alone[profile*worldsAtATime+number%worldsAtATime]
		if known.number != number+1 {
			*known = numberedTotals{number + 1, s.change(candidate, number, p)}
		}
		change = known.totals
	}
	sum.infected, sum.gaps, sum.worlds = sum.infected+change.infected, sum.gaps+change.gaps, sum.worlds+1
}

// weigh averages the strata. In small outbreaks most of the noise is in whether
// a candidate infects anyone, so where that chance is known they are weighed by it exactly.
func (s *state) weigh(sum strata, spreadChance float64) (g effect) {
	evenly := 1 / float64(sum[0].worlds+sum[1].worlds)
	weights := [2]float64{evenly, evenly}
	if spreadChance >= 0 && sum[0].worlds > 0 && sum[1].worlds > 0 {
		weights = [2]float64{(1 - spreadChance) / float64(sum[0].worlds), spreadChance / float64(sum[1].worlds)}
	}
	for i, stratum := range sum {
		g.influence += float64(weights[i] * float64(stratum.infected))
		g.disparity += float64(weights[i] * float64(stratum.gaps))
	}
	return effect{g.influence / float64(s.Graph().NumNodes()), g.disparity / float64(s.size*s.size)}
}
