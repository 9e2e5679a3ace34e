package contact

import (
	"cmp"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
)

// banded is slots whose coins differ in their chances. A node's runs are in order of their [random.Bands].
type banded struct {
	*Slots
	random.Bands
	// keeps are by run. The bands of u are bands[bandStart[u]:bandStart[u+1]].
	keeps     []uint64
	bands     []band
	bandStart []int32
}

// A band is some consecutive slots of one node, which begin in its firstRun.
type band struct{ number, firstSlot, slots, firstRun int32 }

func newBanded(h *hypergraph.Hypergraph, chances []float64) *banded {
	b, coins := &banded{bandStart: []int32{0}}, make([]random.Coin, len(chances))
	for e, chance := range chances {
		coins[e] = b.Coin(chance)
	}
	var edges []hypergraph.Edge
	b.Slots = newSlots(h, func(u hypergraph.Node) []hypergraph.Edge {
		edges = append(edges[:0], h.Outgoing(u)...)
		slices.SortStableFunc(edges, func(x, y hypergraph.Edge) int { return coins[x].Band - coins[y].Band })
		slot := int32(0)
		for i, e := range edges {
			if i == 0 || coins[e].Band != coins[edges[i-1]].Band {
				b.bands = append(b.bands, band{int32(coins[e].Band), slot, 0, int32(len(b.keeps))})
			}
			others := int32(h.Others(e, u))
			b.bands[len(b.bands)-1].slots += others
			b.keeps, slot = append(b.keeps, coins[e].Keep), slot+others
		}
		b.bandStart = append(b.bandStart, int32(len(b.bands)))
		return edges
	})
	return b
}

// hits appends an arc from u for each success in some steps. Each band lays the coins of all steps
// end to end in a stream of its own, so fewer steps give just the earlier of the same hits.
func (b *banded) hits(drawn []arcs.Arc, key uint64, u hypergraph.Node, steps int32) []arcs.Arc {
	nodeKey := random.Substream(key, int(u))
	for _, own := range b.bands[b.bandStart[u]:b.bandStart[u+1]] {
		gaps, stream, end := b.Gaps(int(own.number)), random.StreamOf(nodeKey, own.number), int(own.slots)*int(steps)
		runs := b.runs[own.firstRun:b.start[u+1]]
		for coin := 0; ; coin++ {
			if stream, coin = gaps.Next(stream, coin, end); coin >= end {
				break
			}
			var draw uint64
			stream, draw = stream.Next()
			slot := own.firstSlot + int32(coin%int(own.slots))
			if i := runOf(runs, slot); draw < b.keeps[int(own.firstRun)+i] {
				drawn = append(drawn, arcs.Arc{From: u, To: b.Members[b.Place(runs[i].hit(slot, 0), u)], Delay: int32(coin/int(own.slots) + 1)})
			}
		}
	}
	return drawn
}

// tossInBands completes worlds whose coins have their hyperedges' chances.
func tossInBands(w *arcs.Worlds, chances []float64) {
	h, tries := w.Hypergraph, int32(w.LongestDelay)
	forward, backward := bothWays(h, func(h *hypergraph.Hypergraph) *banded { return newBanded(h, chances) })
	w.NewDrawer = func() arcs.Drawer {
		return &bandDrawer{banded: forward(), tries: tries, key: w.Backward.Key, hitIn: make([]uint64, h.NumNodes())}
	}
	w.AnyArc = func(u hypergraph.Node, steps int) float64 {
		none := 1.0
		for _, e := range h.Outgoing(u) {
			none *= portable.PowInt(1-chances[e], steps*h.Others(e, u))
		}
		return 1 - float64(none)
	}
	w.Backward.Prepare = func() arcs.DrawInto {
		slots := backward()
		return func(drawn []arcs.Arc, key uint64, v hypergraph.Node, horizon int32) []arcs.Arc {
			first := len(drawn)
			drawn = slots.hits(drawn, key, v, min(horizon, tries))
			for i, hit := range drawn[first:] {
				drawn[first+i] = arcs.Arc{From: hit.To, To: v, Delay: hit.Delay}
			}
			return drawn
		}
	}
}

type bandDrawer struct {
	*banded
	tries         int32
	key, worldKey uint64
	// hitIn[v] is the number of the last call that hit v.
	calls uint64
	hitIn []uint64
}

func (d *bandDrawer) Enter(world int) { d.worldKey = random.Substream(d.key, world) }

// Draw keeps the first hit on each node.
func (d *bandDrawer) Draw(drawn []arcs.Arc, u hypergraph.Node, horizon int32) []arcs.Arc {
	kept := len(drawn)
	if drawn = d.hits(drawn, d.worldKey, u, min(horizon, d.tries)); d.tries > 1 {
		slices.SortFunc(drawn[kept:], func(a, b arcs.Arc) int { return cmp.Or(int(a.Delay-b.Delay), int(a.To-b.To)) })
	}
	d.calls++
	for _, arc := range drawn[kept:] {
		if d.hitIn[arc.To] != d.calls {
			d.hitIn[arc.To], drawn[kept] = d.calls, arc
			kept++
		}
	}
	return drawn[:kept]
}
