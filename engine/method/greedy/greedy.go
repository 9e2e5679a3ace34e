// Package greedy takes, each round, the node that adds the most influence.
//
// Over a fixed sample of worlds this is maximum coverage: a node covers the
// pairs (world, node) that it would infect. Coverage is submodular, so gains
// are re-evaluated lazily. Small hypergraphs keep every pair in bit sets. Large
// ones use reverse-reachable sets, of a sample of the pairs if all do not fit.
package greedy

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
	"fairspread/engine/method/internal/option"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/spread"
)

const purpose spread.Purpose = "greedy"

// Bit sets are used while they are this small, and while T is this short:
// filling them takes time quadratic in T.
const (
	maxTableBytes = 256 << 20
	maxTableSteps = 200
)

// Method holds Greedy's options.
type Method struct {
	// Worlds is how many worlds gains are estimated from.
	Worlds int `toml:"worlds"`
}

// New returns Greedy with the paper's 500 runs.
func New() Method { return Method{Worlds: 500} }

// Check implements [method.Method].
func (m Method) Check() error { return option.Between("worlds", m.Worlds, 1, 1_000_000) }

// Needs implements [method.Method].
func (Method) Needs() method.Needs { return method.Needs{Process: true} }

// Work implements [method.Method]. It is that of drawing the worlds.
func (m Method) Work(p method.Problem) method.Work {
	h, hits := p.Graph, 0.0
	for u := range hypergraph.Node(h.NumNodes()) {
		others := 0
		for _, e := range h.Memberships(u) {
			others += len(h.Members(e)) - 1
		}
		perStep := p.Beta * float64(others) / float64(max(1, len(h.Memberships(u))))
		hits += 1 + min(float64(others), float64(perStep*float64(p.Steps)))
	}
	// Half: an arc is cheaper than the steps that other methods count.
	return method.Work{Steps: hits * float64(m.Worlds) / 2, Cause: "the arcs of all sampled worlds"}
}

// coverage tracks which pairs (world, node) the seeds so far infect.
type coverage interface {
	// gain counts the pairs that u would add. It is safe for concurrent use.
	gain(u hypergraph.Node) int
	add(u hypergraph.Node)
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	worlds, err := spread.NewWorlds(p.Graph, spread.Process{Beta: p.Beta, Steps: p.Steps}, p.Seed, purpose)
	if err != nil {
		return method.Selection{}, err
	}
	n := p.Graph.NumNodes()
	var covered coverage
	if reach.Bytes(n, p.Steps, m.Worlds) <= maxTableBytes && p.Steps <= maxTableSteps {
		covered, err = newBitCoverage(ctx, worlds, m.Worlds, n)
	} else {
		covered, err = newReverseCoverage(ctx, worlds, m.Worlds, n, p.Seed)
	}
	if err != nil {
		return method.Selection{}, err
	}
	seeds, err := cover(ctx, covered, n, p.Budget)
	return method.Selection{Seeds: seeds}, err
}

func cover(ctx context.Context, covered coverage, n, budget int) ([]hypergraph.Node, error) {
	gain := func(u hypergraph.Node) float64 { return float64(covered.gain(u)) }
	initial := make([]float64, n)
	err := parallel.Blocks(ctx, n, func() func(int) {
		return func(u int) { initial[u] = gain(hypergraph.Node(u)) }
	})
	if err != nil {
		return nil, err
	}
	queue := rank.NewLazy(initial, gain)
	var seeds []hypergraph.Node
	for len(seeds) < budget && ctx.Err() == nil {
		seed := queue.Take()
		seeds = append(seeds, seed)
		covered.add(seed)
	}
	return seeds, ctx.Err()
}
