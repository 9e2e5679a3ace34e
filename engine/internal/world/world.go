// Package world says what a model must offer for seeds to be scored and chosen under it.
//
// A world is one run of a process with all its chance settled beforehand. So
// one world scores every budget, and all seed lists meet the same luck.
package world

import (
	"fairspread/engine/hypergraph"
)

// A Set is an endless numbered set of worlds on one hypergraph. It is safe for
// concurrent use. One that is no [Union] has no chance in it: all its worlds are the same.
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

// A Union is a Set in whose worlds seeds infect the union of what each infects alone.
type Union interface {
	Set
	NewTracer() Tracer
	// ReachCost returns about how many outbreaks one call of Reach costs.
	ReachCost() int
	// SpreadChance returns the exact chance that u infects anyone, if that is known.
	SpreadChance(u hypergraph.Node) (chance float64, known bool)
}

// A Tracer finds who infects whom. Like a Sampler, it owns scratch memory.
type Tracer interface {
	// Reach returns the nodes that any of up to StripWidth distinct sources
	// infects, starting with those, and for each the sources that do.
	Reach(world int, sources []hypergraph.Node) ([]hypergraph.Node, []Strip)
	// Sources returns the nodes that would infect a target. It is fastest with one world after another.
	Sources(world int, target hypergraph.Node) []hypergraph.Node
}

// A WholeTracer can also follow all nodes at once, which is the faster where outbreaks are large.
type WholeTracer interface {
	Tracer
	// Into returns, for every node, which of up to StripWidth targets it infects.
	Into(world int, targets []hypergraph.Node) []Strip
}

// Direct is the Sampler of a Set that is no Union.
type Direct interface {
	Sampler
	// Final is Outbreak for the whole list only, which is cheaper. It leaves Seed at 0.
	Final(seeds []hypergraph.Node) []Infection
}
