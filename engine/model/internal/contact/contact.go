// Package contact serves the models that go by A[u][v], the weight of the hyperedges that lead from u to v.
package contact

import (
	"sync"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
)

// Chances are those of one try of a hyperedge on one member. They are ByEdge, or if that is nil the same for All.
type Chances struct {
	All    float64
	ByEdge []float64
}

// Each returns the chances of hyperedges whose every copy has the chance β.
func Each(h *hypergraph.Hypergraph, beta float64) Chances {
	chances, known := Chances{All: beta}, map[float64]float64{}
	for _, weight := range h.Weights() {
		chance, isKnown := known[weight]
		if !isKnown {
			if chance = random.Repeated(beta, weight); len(known) < 1024 { // counts repeat, and measures do not
				known[weight] = chance
			}
		}
		chances.ByEdge = append(chances.ByEdge, chance)
	}
	return chances
}

// Size estimates the nodes and hits of a world in which each node has so many tries.
func Size(h *hypergraph.Hypergraph, chances Chances, tries float64) float64 {
	if chances.ByEdge == nil {
		return float64(h.NumNodes()) + float64(chances.All*tries*float64(h.NumPairs()))
	}
	size := float64(h.NumNodes())
	for e, chance := range chances.ByEdge {
		size += float64(chance * tries * float64(h.Pairs(hypergraph.Edge(e))))
	}
	return size
}

// Worlds are those in which a node, in each of its first tries steps, has a chance of hitting the node in each of its slots.
func Worlds(h *hypergraph.Hypergraph, chances Chances, tries, steps int, key uint64) *arcs.Worlds {
	tries = min(tries, steps)
	w := &arcs.Worlds{
		Hypergraph: h, Steps: steps, LongestDelay: tries,
		Backward: arcs.Backward{Key: key, Tries: Size(h, chances, float64(tries))/float64(h.NumNodes()) - 1},
	}
	if chances.ByEdge == nil {
		tossAlike(w, chances.All)
	} else {
		tossInBands(w, chances.ByEdge)
	}
	return w
}

// bothWays prepares something for the arcs out of a node, and for those into it, when each is first needed. Without directions they are one.
func bothWays[T any](h *hypergraph.Hypergraph, prepare func(*hypergraph.Hypergraph) T) (forward, backward func() T) {
	forward = sync.OnceValue(func() T { return prepare(h) })
	if !h.IsDirected() {
		return forward, forward
	}
	return forward, sync.OnceValue(func() T { return prepare(h.Reversed()) })
}

// tossAlike completes worlds whose coins all have one chance.
func tossAlike(w *arcs.Worlds, chance float64) {
	h, gaps, tries := w.Hypergraph, random.NewGaps(chance), int32(w.LongestDelay)
	forward, backward := bothWays(h, NewSlots)
	w.NewDrawer = func() arcs.Drawer {
		return &drawer{slots: forward(), gaps: gaps, tries: tries, key: w.Backward.Key, hitIn: make([]uint64, h.NumNodes())}
	}
	w.AnyArc = func(u hypergraph.Node, steps int) float64 {
		return 1 - portable.PowInt(1-chance, steps*forward().Count(u))
	}
	w.Backward.Prepare = func() arcs.DrawInto {
		slots := backward()
		return func(drawn []arcs.Arc, key uint64, v hypergraph.Node, horizon int32) []arcs.Arc {
			first := len(drawn)
			drawn = slots.Hits(drawn, gaps, random.StreamOf(key, v), v, min(horizon, tries))
			for i, hit := range drawn[first:] {
				drawn[first+i] = arcs.Arc{From: slots.Members[slots.Place(hit, v)], To: v, Delay: hit.Delay}
			}
			return drawn
		}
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
