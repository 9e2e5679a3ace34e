// Package random selects distinct nodes uniformly: the baseline that every method should beat.
package random

import (
	"context"
	"math"
	"math/rand/v2"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
)

// Method has no options.
type Method struct{}

// Check implements [method.Method].
func (Method) Check() error { return nil }

// Needs implements [method.Method].
func (Method) Needs() method.Needs { return method.Needs{} }

// Work implements [method.Method]. It is less than that of reading the hypergraph.
func (Method) Work(method.Problem) method.Work { return method.Work{} }

// Select implements [method.Method].
func (Method) Select(_ context.Context, p method.Problem) (selection method.Selection, err error) {
	const ownStream = math.MaxUint64 // other users of the seed count theirs from 0
	for _, v := range rand.New(rand.NewPCG(p.Seed, ownStream)).Perm(p.Graph.NumNodes())[:p.Budget] {
		selection.Seeds = append(selection.Seeds, hypergraph.Node(v))
	}
	return selection, nil
}
