// Package mie is the multi-hop influence estimation of Gong et al. It takes the
// node with the highest Σ_v 1 − (1 − β·P[u][v])^T over the remaining nodes v,
// removes it and its followers, and scores again.
package mie

import (
	"context"
	"errors"
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/portable"
	"fairspread/engine/method"
	"fairspread/engine/method/internal/paths"
	"fairspread/engine/method/internal/prune"
)

// Method holds MIE's options.
type Method struct {
	// Hops is 1, or 2 to add every path u → w → v as an independent chance.
	Hops int `toml:"hops"`
	// Followers are the nodes a seed infects most often, as many as its mean
	// outbreak holds. "full" runs those outbreaks for all T steps,
	// "stop-when-quiet" ends each at its first step with no new infection, and
	// "none" removes only the seed.
	Followers    string `toml:"followers"`
	FollowerRuns int    `toml:"follower_runs"`
}

// New returns MIE with its default options.
func New() Method { return Method{Hops: 1, Followers: prune.Full, FollowerRuns: prune.DefaultRuns} }

// Check implements [method.Method].
func (m Method) Check() error {
	return errors.Join(option.Between("hops", m.Hops, 1, 2), m.followers().Check())
}

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Process: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work {
	if m.Hops == 2 {
		return method.TwoHopWork(p.Graph, p.MaxWork)
	}
	return method.ContactWork(p.Graph)
}

func (m Method) followers() prune.Followers {
	return prune.Followers{Rule: m.Followers, Runs: m.FollowerRuns}
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	contacts := p.Graph.Contacts()
	return prune.Select(ctx, p, m.followers(), func() prune.Score {
		e := estimator{contacts, p.SICP().Beta, p.SICP().Steps, m.Hops, paths.NewRow(p.Graph.NumNodes())}
		return e.score
	})
}

type estimator struct {
	contacts    *hypergraph.Contacts
	beta        float64
	steps, hops int
	row         *paths.Row
}

func (e estimator) score(u hypergraph.Node, removed []bool) float64 {
	neighbours, chances := e.contacts.Row(u)
	for i, w := range neighbours {
		if removed[w] {
			continue
		}
		first := e.wait(chances[i])
		e.row.Either(w, 1-first.outlasts)
		if e.hops == 1 {
			continue
		}
		onward, onwardChances := e.contacts.Row(w)
		for j, v := range onward {
			if v != u && !removed[v] {
				e.row.Either(v, bothWithin(first, e.wait(onwardChances[j]), e.steps))
			}
		}
	}
	_, infected := e.row.Drain()
	sum := 0.0
	for _, chance := range infected {
		sum += chance
	}
	return sum
}

// A wait is geometric: it ends each step with chance rate, and outlasts all T steps otherwise.
type wait struct{ rate, outlasts float64 }

func (e estimator) wait(contact float64) wait {
	rate := float64(e.beta * contact)
	return wait{rate, portable.PowInt(1-rate, e.steps)}
}

// bothWithin returns the chance that two waits in a row take at most T steps.
func bothWithin(a, b wait, steps int) float64 {
	if steps < 2 {
		return 0
	}
	if math.Abs(a.rate-b.rate) <= 1e-9*a.rate {
		return max(0, 1-a.outlasts-float64(float64(steps)*a.rate*portable.PowInt(1-a.rate, steps-1)))
	}
	return max(0, 1-(float64(a.rate*b.outlasts)-float64(b.rate*a.outlasts))/(a.rate-b.rate))
}
