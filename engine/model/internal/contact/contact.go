// Package contact serves the models that go by A[u][v], the number of hyperedges that hold both u and v.
package contact

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
)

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
		Backward: arcs.Backward{Key: key, Tries: Size(h, beta, tries)/float64(h.NumNodes()) - 1, Prepare: func() arcs.DrawInto {
			return func(drawn []arcs.Arc, key uint64, v hypergraph.Node, horizon int32) []arcs.Arc {
				first := len(drawn)
				drawn = slots.Hits(drawn, gaps, random.StreamOf(key, v), v, min(horizon, int32(tries)))
				for i, hit := range drawn[first:] {
					drawn[first+i] = arcs.Arc{From: slots.Members[slots.Place(hit, v)], To: v, Delay: hit.Delay}
				}
				return drawn
			}
		}},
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
	stream, end := random.StreamOf(d.worldKey, u), count*int(min(horizon, d.tries))
	for coin := 0; ; coin++ {
		if stream, coin = d.gaps.Next(stream, coin, end); coin >= end {
			return drawn
		}
		if v := d.slots.Member(u, coin%count); d.hitIn[v] != d.calls {
			d.hitIn[v], drawn = d.calls, append(drawn, arcs.Arc{From: u, To: v, Delay: int32(coin/count + 1)})
		}
	}
}
