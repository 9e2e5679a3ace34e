// Package greedy takes, each round, the node that adds the most influence.
//
// Over a fixed sample of worlds this is maximum coverage: a node covers the
// pairs (world, node) that it would infect. Coverage is submodular, so gains
// are re-evaluated lazily. Small hypergraphs keep every pair in a table. Large
// ones use reverse-reachable sets, of a sample of the pairs if all do not fit.
package greedy

import (
	"cmp"
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/model"
)

const purpose = "greedy"

// Every pair is kept while the bit sets would be this small, and T this short. These
// bounds decide the seeds, so they must stay as they were released.
const (
	maxTableBytes = 256 << 20
	maxTableSteps = 200
)

// Each world's reverse-reachable sets hold about this many entries for each
// node, which keeps memory linear, up to a ceiling of 1 GiB for all worlds together.
const (
	entriesPerNode = 2
	maxEntries     = 1 << 28
)

// With worlds = 0 there are as many as it takes to see so many infections for each seed, within bounds.
const (
	infectionsToSee = 8_000
	paperWorlds     = 500
	mostWorlds      = 20_000
)

// Method holds Greedy's options.
type Method struct {
	// Worlds is how many worlds gains are estimated from; 0 takes the paper's, or more where outbreaks are small.
	Worlds int `toml:"worlds" unset:"0"`
}

// New returns Greedy with the paper's 500 runs.
func New() Method { return Method{Worlds: paperWorlds} }

// Check implements [method.Method].
func (m Method) Check() error { return option.Between("worlds", m.Worlds, 0, 1_000_000) }

// Needs implements [method.Method].
func (Method) Needs() method.Needs { return method.Needs{Process: true, AnyModel: true} }

// Work implements [method.Method]. It is that of drawing the worlds.
func (m Method) Work(p method.Problem) method.Work {
	if !p.Model().HasWorlds() {
		return reach.DirectWork(p)
	}
	// Half: an arc is cheaper than the steps that other methods count.
	return method.Work{Steps: p.Model().Size(p.Graph) * float64(cmp.Or(m.Worlds, paperWorlds)) / 2, Cause: "the arcs of all sampled worlds"}
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (selection method.Selection, err error) {
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, purpose)
	if err != nil {
		return selection, err
	}
	union, isUnion := worlds.(world.Union)
	switch n := p.Graph.NumNodes(); {
	case !isUnion:
		size := func(outbreak []world.Infection) float64 { return float64(len(outbreak)) }
		selection.Seeds, err = reach.Direct(ctx, worlds, p.Budget, func() func([]world.Infection) float64 { return size })
	case m.Worlds == 0 && New().keepsEveryPair(p):
		typical, _ := hyperdegree.Method{}.Select(ctx, p) // it cannot fail
		m.Worlds = max(paperWorlds, min(reach.WorldsToSee(worlds, typical.Seeds)(infectionsToSee), mostWorlds))
		selection.Note = fmt.Sprintf("%d worlds", m.Worlds)
		selection.Seeds, err = m.fromTable(ctx, union, p.Budget)
	case m.Worlds == 0:
		return New().Select(ctx, p)
	case m.keepsEveryPair(p):
		selection.Seeds, err = m.fromTable(ctx, union, p.Budget)
	default:
		selection.Seeds, err = m.fromSketch(ctx, union, p, min(entriesPerNode*n, maxEntries/m.Worlds))
	}
	return selection, err
}

func (m Method) keepsEveryPair(p method.Problem) bool {
	n := p.Graph.NumNodes()
	steps, _ := model.Value(p.Model(), "steps")
	return steps <= maxTableSteps && n*(8*m.Worlds*world.Words(n)+64*(int(steps)+1)) <= maxTableBytes
}

func (m Method) fromTable(ctx context.Context, worlds world.Union, budget int) ([]hypergraph.Node, error) {
	n := worlds.Graph().NumNodes()
	table, err := reach.NewTable(ctx, worlds, m.Worlds, reach.Everyone(n), community.NewPartition(make([]string, n)).Groups())
	if err != nil {
		return nil, err
	}
	cover := table.NewCover()
	return rank.Greedily(ctx, n, budget, func() func(hypergraph.Node) float64 {
		count := table.NewCount()
		return func(u hypergraph.Node) float64 { return float64(cover.Gain(int(u), count)) }
	}, func(u hypergraph.Node) { cover.Add(int(u)) })
}

func (m Method) fromSketch(ctx context.Context, worlds world.Union, p method.Problem, room int) ([]hypergraph.Node, error) {
	n := p.Graph.NumNodes()
	sketch, err := reach.NewSketch(ctx, worlds, m.Worlds, room, reach.Shuffled(n, p.Seed))
	if err != nil {
		return nil, err
	}
	gain := func(u hypergraph.Node) float64 { return float64(sketch.Gain(u)) }
	return rank.Greedily(ctx, n, p.Budget, func() func(hypergraph.Node) float64 { return gain }, sketch.Add)
}
