// Package random selects distinct nodes uniformly: the baseline that every method should beat.
package random

import (
	"context"
	"math"
	"math/rand/v2"

	"fairspread/engine/method"
)

// Method has no options.
type Method struct{}

// Check implements [method.Method].
func (Method) Check() error { return nil }

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method]. It is less than that of reading the hypergraph.
func (Method) Work(method.Problem) method.Work { return method.Work{} }

// Select implements [method.Method].
func (Method) Select(_ context.Context, p method.Problem) (selection method.Selection, err error) {
	const ownStream = math.MaxUint64 // other users of the seed count theirs from 0
	candidates := p.Candidates()
	for _, i := range rand.New(rand.NewPCG(p.Seed, ownStream)).Perm(len(candidates))[:p.Budget] {
		selection.Seeds = append(selection.Seeds, candidates[i])
	}
	return selection, nil
}
