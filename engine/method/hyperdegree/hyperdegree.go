// Package hyperdegree selects the nodes that are in the most hyperedges.
package hyperdegree

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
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
func (Method) Select(_ context.Context, p method.Problem) (method.Selection, error) {
	hyperdegrees := make([]int, p.Graph.NumNodes())
	for v := range hyperdegrees {
		hyperdegrees[v] = len(p.Graph.Memberships(hypergraph.Node(v)))
	}
	return method.Selection{Seeds: rank.Top(hyperdegrees, p.Budget)}, nil
}
