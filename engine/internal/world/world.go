// Package world says what a model must offer for seeds to be scored and chosen under it.
//
// A world is one run of a process with all its chance settled beforehand. So
// one world scores every budget, and all seed lists meet the same luck.
package world

import (
	"fairspread/engine/hypergraph"
)

// A Set is an endless numbered set of worlds on one hypergraph. It is safe for concurrent use.
type Set interface {
	Graph() *hypergraph.Hypergraph
	NewSampler() Sampler
}

// A Sampler looks into worlds. It owns scratch memory, so each goroutine needs
// its own, and what it returns is valid until the next call.
type Sampler interface {
	// Outbreak returns the nodes that seeds infect in a world.
	Outbreak(world int, seeds []hypergraph.Node) []Infection
}

// Infection is a node that a seed list reaches in one world.
type Infection struct {
	Node hypergraph.Node
	// Step is when the whole list infects it; seeds have step 0.
	Step int32
	// Seed is the position of the first seed that reaches it in time, so the
	// node is infected at every budget above Seed.
	Seed int32
}

// A Certain is a Set with no chance in it: all its worlds are the same.
type Certain interface {
	Set
	// Certain only marks the type.
	Certain()
}

// Distinct returns how many of the first count worlds can differ.
func Distinct(worlds Set, count int) int {
	if _, isCertain := worlds.(Certain); isCertain {
		return 1
	}
	return count
}

// A Union is a Set in whose worlds seeds infect the union of what each infects alone.
type Union interface {
	Set
	NewTracer() Tracer
	// ReachCost returns about how many outbreaks one call of Reach or Into costs.
	ReachCost() int
	// SpreadChance returns the exact chance that u infects anyone, if that is known.
	SpreadChance(u hypergraph.Node) (chance float64, known bool)
	// DrawsWhole reports whether even a small outbreak draws all of its world.
	DrawsWhole() bool
}

// A Tracer finds who infects whom. Like a Sampler, it owns scratch memory, and is fastest with one world after another.
type Tracer interface {
	// Reach returns the nodes that any of up to StripWidth distinct sources
	// infects, starting with those, and for each the sources that do.
	Reach(world int, sources []hypergraph.Node) ([]hypergraph.Node, []Strip)
	// Sources returns a target's reverse-reachable set: the nodes that would infect it.
	Sources(world int, target hypergraph.Node) []hypergraph.Node
	// Into returns, for every node, which of up to StripWidth targets it infects. A target may be [Nobody].
	Into(world int, targets []hypergraph.Node) []Strip
}

// Nobody stands for no node.
const Nobody hypergraph.Node = -1

// A Reversible is a Union that can draw a reverse-reachable set on its own, touching only what it reaches.
type Reversible interface {
	Union
	// ReverseCost returns about how many arcs are tried for each node of a set, or infinity if there is no such way.
	ReverseCost() float64
	NewReverser() Reverser
}

// A Reverser owns scratch memory.
type Reverser interface {
	// Sources appends the nodes that would infect a target, in a world that serves no other.
	// It may give up once they meet the stop, and reports whether they did.
	Sources(found []hypergraph.Node, world int, target hypergraph.Node, stop Stop) (_ []hypergraph.Node, stopped bool)
}

// NewReverser returns that of a [Reversible] if its sets are to be drawn alone, and else one that draws a whole world for each.
func NewReverser(worlds Union, alone bool) Reverser {
	if alone {
		return worlds.(Reversible).NewReverser()
	}
	return wholeReverser{worlds.NewTracer()}
}

type wholeReverser struct{ Tracer }

func (r wholeReverser) Sources(found []hypergraph.Node, world int, target hypergraph.Node, stop Stop) ([]hypergraph.Node, bool) {
	sources := r.Tracer.Sources(world, target)
	return append(found, sources...), stop.IsMetBy(sources)
}
