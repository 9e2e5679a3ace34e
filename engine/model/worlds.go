package model

import (
	"math/rand/v2"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
)

// Worlds is an endless numbered set of runs of a process, each with all its chance settled beforehand.
// It has the methods Graph() *hypergraph.Hypergraph and NewSampler() Sampler, and is safe for concurrent use.
type Worlds = world.Set

// A Sampler has the method Outbreak(world int, seeds []hypergraph.Node) []Infection, whose result must depend
// only on those and on the key of the worlds. It serves one goroutine, and may reuse what it returns.
type Sampler = world.Sampler

// An Infection is a Node that a list of seeds reaches at a Step. Seed is the
// place in the list of the last seed of the shortest prefix that reaches it.
type Infection = world.Infection

// Certain is Worlds with a method Certain(), which says that there is no chance in them. They are simulated once.
type Certain = world.Certain

// Until returns the same worlds up to a time, which should pass [CheckTime].
func Until(worlds Worlds, time float64) Worlds { return world.Until(worlds, time) }

// An Arc says that a node would infect To on its Delay-th step of being infected. Delay is at least 1.
type Arc struct {
	To    hypergraph.Node
	Delay int
}

// FromArcs makes the worlds of a process in which a node's arcs do not depend on when it was infected,
// nor on those of other nodes. Seeds infect the nodes within a distance of steps, which is at most 10,000.
// All the chance in draw must come from the generator that it is given, and it must be safe for concurrent use.
func FromArcs(h *hypergraph.Hypergraph, steps int, key uint64, draw func(chance *rand.Rand, from hypergraph.Node) []Arc) Worlds {
	return &arcs.Worlds{Hypergraph: h, Steps: steps, LongestDelay: steps, NewDrawer: func() arcs.Drawer {
		d := &drawer{key: key, draw: draw}
		d.chance = rand.New(&d.source)
		return d
	}}
}

type drawer struct {
	key, worldKey uint64
	draw          func(*rand.Rand, hypergraph.Node) []Arc
	source        rand.PCG
	chance        *rand.Rand
}

func (d *drawer) Enter(number int) { d.worldKey = random.Substream(d.key, number) }

func (d *drawer) Draw(drawn []arcs.Arc, u hypergraph.Node, horizon int32) []arcs.Arc {
	d.source.Seed(d.worldKey, random.Substream(d.worldKey, int(u)))
	first := len(drawn)
	for _, arc := range d.draw(d.chance, u) {
		if arc.Delay <= int(horizon) {
			drawn = append(drawn, arcs.Arc{From: u, To: arc.To, Delay: int32(arc.Delay)})
		}
	}
	slices.SortStableFunc(drawn[first:], func(a, b arcs.Arc) int { return int(a.Delay - b.Delay) })
	return drawn
}
