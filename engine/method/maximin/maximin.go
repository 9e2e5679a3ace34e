// Package maximin seeks the seeds whose worst-served group does best, among
// those that keep a share of Greedy's influence. It is not in the paper.
//
// It starts from as few of the widest-reaching seeds as the floor needs, fills
// the list greedily for a soft minimum, and then swaps seeds while that hardens.
// The floor is checked in worlds that did not choose. Only the whole set is optimised.
package maximin

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/option"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
)

const (
	selection  = "maximin selection"
	validation = "maximin validation"
	// tolerance is the share of the worst share that sampling may cost.
	tolerance = 0.015
	// start is a few hundredths of a second. The swaps cost more than the sample.
	start = 4e5
)

// Method holds Maximin's options.
type Method struct {
	// Keep is the share of Greedy's influence that the seeds must reach, from 0 to 1.
	Keep float64 `toml:"keep"`
}

// New returns Maximin with its default options.
func New() Method { return Method{Keep: 0.95} }

// Check implements [method.Method].
func (m Method) Check() error { return option.Between("keep", m.Keep, 0, 1) }

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Communities: true, Process: true, AnyGroups: true, AnyModel: true, AnyCampaign: true, SeveralModels: true, AnyWeights: true, AnyDirections: true}
}

func request(p method.Problem) gain.Request {
	return gain.Request{Problem: p, Purpose: selection, ByGroup: true, Tolerance: tolerance, Members: gain.EnoughMembers, Start: start, Swaps: true}
}

// Work implements [method.Method].
func (Method) Work(p method.Problem) method.Work { return request(p).Work() }

// Basis returns the Greedy whose influence is to be kept, or nil if none is.
func (m Method) Basis() method.Method {
	if m.Keep == 0 {
		return nil
	}
	return greedy.Method{}
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (_ method.Selection, err error) {
	var widest method.Selection
	if basis := m.Basis(); basis != nil {
		if widest, err = basis.Select(ctx, p); err != nil {
			return method.Selection{}, err
		}
	}
	return m.SelectFrom(ctx, p, widest.Seeds)
}

// SelectFrom is Select for a caller who has the seeds of [Method.Basis] for the same problem.
func (m Method) SelectFrom(ctx context.Context, p method.Problem, basis []hypergraph.Node) (method.Selection, error) {
	floor, err := newFloor(ctx, p, m.Keep, basis)
	if err != nil {
		return method.Selection{}, err
	}
	s := &search{floors: floor.nodes()}
	answer, err := gain.Choose(ctx, request(p), s.run)
	if err != nil {
		return method.Selection{}, err
	}
	o, anchors := answer.Oracle, answer.Seeds[:answer.Anchors]
	seeds, isKept, err := s.keepTo(ctx, o, floor, anchors, answer.Seeds[answer.Anchors:])
	if err != nil || !isKept {
		return method.Selection{Seeds: floor.reference, Note: "no other seeds were sure to keep that much of the influence, so these are Greedy's"}, err
	}
	ordered, err := o.Ordered(ctx, o.NewPowerMean(-2, s.Epsilon, s.Lists...), seeds)
	answer.Seeds = slices.Concat(anchors, ordered)
	return answer.Selection, err
}

type search struct {
	gain.Minimum
	floors []float64
	// widest are the seeds that the last start took for their reach. They serve again in a larger sample.
	widest []hypergraph.Node
}

// run implements [gain.Search].
func (s *search) run(ctx context.Context, o *gain.Oracle, earlier []hypergraph.Node) ([]hypergraph.Node, gain.Objective, error) {
	s.Minimum = gain.Minimum{Epsilon: o.Epsilon(), Floors: s.floors}
	if err := s.setTerms(ctx, o); err != nil {
		return nil, nil, err
	}
	var start []hypergraph.Node
	var err error
	if earlier != nil && s.widest != nil {
		start, err = o.Greedily(ctx, o.Soft(s.Minimum), s.widest)
	} else {
		start, err = s.start(ctx, o)
	}
	if err != nil {
		return nil, nil, err
	}
	seeds, err := o.Lift(ctx, s.Minimum, start, earlier)
	return seeds, o.Hard(s.Minimum), err
}

// setTerms takes every group's share. Under several processes, each is over the worst share that its process allows on its own.
func (s *search) setTerms(ctx context.Context, o *gain.Oracle) error {
	own := slices.Repeat([]float64{1}, o.Processes())
	for process := 0; len(own) > 1 && process < len(own); process++ {
		alone := gain.Minimum{Epsilon: s.Epsilon, Lists: o.Terms(func(nodes float64, of gain.Span) (float64, float64) {
			if of.Process != process {
				return nodes, 0
			}
			return nodes, 1
		})}
		if _, err := o.Greedily(ctx, o.Soft(alone), nil); err != nil {
			return err
		}
		own[process] = o.Hard(alone).At(o.Outcome)
	}
	s.Lists = o.Terms(func(nodes float64, of gain.Span) (float64, float64) { return nodes * own[of.Process] / own[0], 1 })
	return nil
}

// start bisects on how many of the widest-reaching seeds must come before the fair ones for the floors to hold.
func (s *search) start(ctx context.Context, o *gain.Oracle) ([]hypergraph.Node, error) {
	holds := func() bool {
		for process, floor := range s.floors {
			if o.Outcome[process] < floor {
				return false
			}
		}
		return true
	}
	soft := o.Soft(s.Minimum)
	seeds, err := o.Greedily(ctx, soft, nil)
	if s.widest = nil; err != nil || holds() {
		return seeds, err
	}
	widest, err := o.Greedily(ctx, o.Soft(o.InfluenceOver(s.floors)), nil)
	seeds, s.widest = widest, widest
	for tooFew, enough := 0, len(widest); err == nil && enough-tooFew > max(1, len(widest)/6); {
		var mixed []hypergraph.Node
		middle := (tooFew + enough) / 2
		if mixed, err = o.Greedily(ctx, soft, widest[:middle]); err == nil && holds() {
			seeds, enough, s.widest = mixed, middle, widest[:middle]
		} else {
			tooFew = middle
		}
	}
	return seeds, err
}

// keepTo checks the floor in fresh worlds. Where it is missed, it moves the sample's floor by as much, and swaps again.
func (s *search) keepTo(ctx context.Context, o *gain.Oracle, f *floor, anchors, seeds []hypergraph.Node) (_ []hypergraph.Node, isKept bool, err error) {
	const mostTries = 6
	for try := range mostTries {
		leads, err := f.leads(ctx, slices.Concat(anchors, seeds))
		if err != nil || !slices.ContainsFunc(leads, isUnsure) {
			return seeds, true, err
		}
		reached := o.Reset(seeds)
		for process, lead := range leads {
			// Each try asks for more, since the search will again find seeds that the sample flatters.
			if s.Floors[process] = reached[process] - lead.Mean + lead.CI95; isUnsure(lead) {
				s.Floors[process] += float64(max(0.001*s.Floors[process], lead.CI95/2) * float64(int(1)<<try))
			}
		}
		var start []hypergraph.Node
		if try >= mostTries/2 { // swaps alone do not get there
			if start, err = s.start(ctx, o); err != nil {
				return nil, false, err
			}
		}
		if seeds, err = o.Lift(ctx, s.Minimum, start, seeds); err != nil {
			return nil, false, err
		}
	}
	return nil, false, nil
}
