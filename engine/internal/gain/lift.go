package gain

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
)

// A Minimum is the aim of the highest lowest share among some terms, averaged over their lists, while each process's influence keeps to a floor.
//
// The minimum is not submodular, and a greedy search for it fails. So it starts as a power
// mean that is soft enough to guide one, and hardens while seeds are swapped.
type Minimum struct {
	Lists   [][]Term
	Epsilon float64
	// Floors are in nodes, by process. With nil there are none.
	Floors []float64
}

// InfluenceOver is the minimum of each process's influence, as a share of a number of nodes of its own.
func (o *Oracle) InfluenceOver(nodes []float64) Minimum {
	var terms []Term
	for process, own := range nodes {
		terms = append(terms, Term{process, own, 1})
	}
	return Minimum{Lists: [][]Term{terms}, Epsilon: 0.01}
}

// hardening is the steps from a soft minimum and a mild penalty under the floors to hard ones.
var hardening = []struct{ alpha, penalty float64 }{{-8, 4}, {-32, 16}, {-128, 256}}

// softAlpha is that of the greedy start.
const softAlpha = -4

// Hard returns the objective that a search for a minimum ends with, without its floors.
func (o *Oracle) Hard(m Minimum) Objective {
	return o.NewPowerMean(hardening[len(hardening)-1].alpha, m.Epsilon, m.Lists...)
}

// Soft returns the objective that it starts with.
func (o *Oracle) Soft(m Minimum) *PowerMean { return o.NewPowerMean(softAlpha, m.Epsilon, m.Lists...) }

// Lift searches for a minimum by swaps from a list. It also polishes the answer of an earlier search, if there is one, and returns the better.
func (o *Oracle) Lift(ctx context.Context, m Minimum, start, earlier []hypergraph.Node) (seeds []hypergraph.Node, err error) {
	passes := 3
	if o.simulatesChance() { // each try is a race
		passes = 1
	}
	seeds = start
	var f Objective
	var spare []hypergraph.Node
	for i, step := range hardening {
		f = &floored{PowerMean: o.NewPowerMean(step.alpha, m.Epsilon, m.Lists...), floors: m.Floors, penalty: step.penalty}
		if i == len(hardening)-1 && earlier != nil {
			seeds = o.bestOf(f, seeds, earlier)
		}
		if start == nil && i < len(hardening)-1 {
			continue
		}
		// On a large hypergraph the pool is costly, and the first serves all steps.
		if spare == nil || len(o.Candidates) < 4096 {
			if spare, err = o.pool(ctx, f, seeds); err != nil {
				return nil, err
			}
		}
		if seeds, err = o.swap(ctx, f, seeds, spare, passes); err != nil {
			return nil, err
		}
	}
	return seeds, nil
}

// floored multiplies an objective by the share of each floor that is reached, to a power.
type floored struct {
	*PowerMean
	floors  []float64
	penalty float64
}

func (f *floored) factor(g Gain) float64 {
	factor := 1.0
	for process, floor := range f.floors {
		if reached := f.outcome[process] + g.Of(process); reached < floor {
			factor *= max(1e-50, portable.Pow(reached/floor, f.penalty))
		}
	}
	return factor
}

func (f *floored) At(o Outcome) float64 {
	return float64(f.PowerMean.At(o) * f.factor(nil))
}

func (f *floored) With(g Gain) float64 { return float64(f.PowerMean.With(g) * f.factor(g)) }

// Rise breaks ties by the lowest share that a gain leaves in the terms that it adds to. A hard mean cannot tell apart gains that lift those from nothing.
func (f *floored) Rise(g Gain) float64 {
	lowest := 2.0
	for _, entry := range g {
		if place := f.places[entry.Measure]; place.list >= 0 {
			l := &f.lists[place.list]
			lowest = min(lowest, l.shares[place.term]+entry.Nodes/l.terms[place.term].Size)
		}
	}
	return f.PowerMean.Rise(g) + float64(1e-3*portable.Log(lowest))
}
