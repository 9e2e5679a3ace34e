// Package adeff is the adaptive neighbourhood coefficient method of Gong et al.
// It takes the best node, removes it and its followers, and scores again.
package adeff

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/method"
	"fairspread/engine/method/internal/prune"
)

const (
	neighboursPerEdge = "neighbours-per-edge"
	meanEdgeSize      = "mean-edge-size"
)

// Method holds Adeff's options.
type Method struct {
	// Score is "neighbours-per-edge", the remaining neighbours over the
	// hyperdegree, or "mean-edge-size". The second is the paper's one-line
	// description: it ranks once and removes no followers.
	Score string `toml:"score"`
	// Followers is "full", "stop-when-quiet" or "none", as in package mie.
	Followers    string `toml:"followers"`
	FollowerRuns int    `toml:"follower_runs"`
}

// New returns Adeff with its default options.
func New() Method {
	return Method{Score: neighboursPerEdge, Followers: prune.Full, FollowerRuns: prune.DefaultRuns}
}

// Check implements [method.Method].
func (m Method) Check() error {
	return errors.Join(
		option.OneOf("score", m.Score, neighboursPerEdge, meanEdgeSize),
		prune.Followers{Rule: m.Followers, Runs: m.FollowerRuns}.Check())
}

// Needs implements [method.Method].
func (m Method) Needs() method.Needs {
	return method.Needs{Process: m.followers().Rule != prune.None, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method].
func (Method) Work(p method.Problem) method.Work { return method.ContactWork(p.Graph) }

func (m Method) followers() prune.Followers {
	if m.Score == meanEdgeSize {
		return prune.Followers{Rule: prune.None}
	}
	return prune.Followers{Rule: m.Followers, Runs: m.FollowerRuns}
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	h, contacts, strengths := p.Graph, p.Graph.Contacts(), p.Graph.Strengths()
	// Scores go down with the weights, and tiny ones would all tie.
	scale := 1.0
	if m.Score != meanEdgeSize && h.Weights() != nil {
		scale = slices.Max(h.Weights())
	}
	score := func(u hypergraph.Node, removed []bool) float64 {
		count := 0.0
		if m.Score == meanEdgeSize {
			for _, e := range h.Outgoing(u) {
				count += float64(h.Weight(e) * float64(1+h.Others(e, u)))
			}
		} else {
			neighbours, _ := contacts.Row(u)
			for _, v := range neighbours {
				if !removed[v] {
					count++
				}
			}
		}
		return scale * count / cmp.Or(strengths[u], 1)
	}
	return prune.Select(ctx, p, m.followers(), func() prune.Score { return score })
}
