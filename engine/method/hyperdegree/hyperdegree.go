// Package hyperdegree selects the nodes that are in the most hyperedges: by weight, and on the side of the tail.
package hyperdegree

import (
	"context"

	"fairspread/engine/internal/rank"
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
func (Method) Select(_ context.Context, p method.Problem) (method.Selection, error) {
	return method.Selection{Seeds: rank.TopAmong(p.Candidates(), p.Graph.Strengths(), p.Budget)}, nil
}
