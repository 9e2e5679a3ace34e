package sicp

import (
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// A pick is the range of 32-bit draws with which a member picks a hyperedge.
type pick struct{ low, high uint32 }

// drawInto tosses β for every other member of the hyperedges into v in every step, and keeps a
// hit if that member picks that hyperedge then. Its pick must be the same for all whom it
// might hit, so that is a hash of the world, the member and the step.
func (m Model) drawInto(h *hypergraph.Hypergraph) arcs.DrawInto {
	slots, gaps, strengths := contact.NewSlots(h.Reversed()), random.NewGaps(m.Beta), h.Strengths()
	picks, seen := make([]pick, 0, len(slots.Members)), make([]float64, h.NumNodes())
	for e := range hypergraph.Edge(h.NumEdges()) {
		for _, u := range h.Tail(e) {
			low := min(math.MaxUint32, uint64(seen[u]/strengths[u]*(1<<32)))
			seen[u] += h.Weight(e)
			picks = append(picks, pick{uint32(low), uint32(max(low+1, uint64(seen[u]/strengths[u]*(1<<32))) - 1)})
		}
	}
	return func(drawn []arcs.Arc, key uint64, v hypergraph.Node, horizon int32) []arcs.Arc {
		kept := len(drawn)
		drawn = slots.Hits(drawn, gaps, random.StreamOf(key, v), v, horizon)
		for _, hit := range drawn[kept:] {
			place := slots.Place(hit, v)
			u, p := slots.Members[place], picks[place]
			draw := uint32(random.Substream(^key, int(u)*parameter.MaxSteps+int(hit.Delay)))
			if drawn[kept] = (arcs.Arc{From: u, To: v, Delay: hit.Delay}); draw-p.low <= p.high-p.low {
				kept++
			}
		}
		return drawn[:kept]
	}
}
