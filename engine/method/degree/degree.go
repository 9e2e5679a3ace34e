// Package degree selects the nodes with the most distinct neighbours.
package degree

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

// Work implements [method.Method].
func (Method) Work(p method.Problem) method.Work { return method.ContactWork(p.Graph) }

// Select implements [method.Method].
func (Method) Select(_ context.Context, p method.Problem) (method.Selection, error) {
	return method.Selection{Seeds: rank.TopAmong(p.Candidates(), p.Graph.Degrees(), p.Budget)}, nil
}
