// Package contact serves the models that go by A[u][v], the number of hyperedges that hold both u and v.
package contact

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
)

// Slots gives each node a slot for every other member of each of its
// hyperedges, so u has A[u][v] slots for v. It takes linear memory.
type Slots struct {
	graph *hypergraph.Hypergraph
	// ends[u][i] counts the slots of u's first i+1 hyperedges.
	ends [][]int32
}

// NewSlots numbers the slots.
func NewSlots(h *hypergraph.Hypergraph) *Slots {
	s, room := &Slots{h, make([][]int32, h.NumNodes())}, make([]int32, 0, h.NumIncidences())
	for u := range s.ends {
		first, count := len(room), int32(0)
		for _, e := range h.Memberships(hypergraph.Node(u)) {
			count += int32(len(h.Members(e)) - 1)
			room = append(room, count)
		}
		s.ends[u] = room[first:]
	}
	return s
}

// Count returns the number of u's slots.
func (s *Slots) Count(u hypergraph.Node) int {
	if ends := s.ends[u]; len(ends) > 0 {
		return int(ends[len(ends)-1])
	}
	return 0
}

// Member returns the node in one of u's slots.
func (s *Slots) Member(u hypergraph.Node, slot int) hypergraph.Node {
	i, _ := slices.BinarySearch(s.ends[u], int32(slot)+1)
	members := s.graph.Members(s.graph.Memberships(u)[i])
	// The slots count back from the last member, and the first member takes u's own.
	if v := members[int(s.ends[u][i])-slot]; v != u {
		return v
	}
	return members[0]
}

// Size estimates the nodes and hits of a world of [Worlds].
func Size(h *hypergraph.Hypergraph, beta float64, tries int) float64 {
	return float64(h.NumNodes()) + float64(beta*float64(tries)*float64(h.NumPairs()))
}

// Worlds are those in which a node, in each of its first tries steps, hits the node in each of its slots with chance β.
func Worlds(h *hypergraph.Hypergraph, beta float64, tries, steps int, key uint64) *arcs.Worlds {
	slots, gaps, tries := NewSlots(h), random.NewGaps(beta), min(tries, steps)
	return &arcs.Worlds{
		Hypergraph: h, Steps: steps, LongestDelay: tries,
		NewDrawer: func() arcs.Drawer {
			return &drawer{slots: slots, gaps: gaps, tries: int32(tries), key: key, hitIn: make([]uint64, h.NumNodes())}
		},
		AnyArc: func(u hypergraph.Node) float64 { return 1 - portable.PowInt(1-beta, tries*slots.Count(u)) },
	}
}

type drawer struct {
	slots         *Slots
	gaps          random.Gaps
	tries         int32
	key, worldKey uint64
	// hitIn[v] is the number of the last call that hit v.
	calls uint64
	hitIn []uint64
}

func (d *drawer) Enter(world int) { d.worldKey = random.Substream(d.key, world) }

// Draw lays the coins of all steps end to end, and jumps from hit to hit.
func (d *drawer) Draw(drawn []arcs.Arc, u hypergraph.Node, horizon int32) []arcs.Arc {
	d.calls++
	count := d.slots.Count(u)
	stream, end := random.Stream(random.Substream(d.worldKey, int(u))), count*int(min(horizon, d.tries))
	for coin := 0; ; coin++ {
		if stream, coin = d.gaps.Next(stream, coin, end); coin >= end {
			return drawn
		}
		if v := d.slots.Member(u, coin%count); d.hitIn[v] != d.calls {
			d.hitIn[v], drawn = d.calls, append(drawn, arcs.Arc{From: u, To: v, Delay: int32(coin/count + 1)})
		}
	}
}
