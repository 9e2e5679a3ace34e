package sicp

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// A pick is the range of 32-bit draws with which a member picks a hyperedge.
type pick struct{ low, high uint32 }

// drawInto tosses β for every other member of v's hyperedges in every step, and keeps a
// hit if that member picks that hyperedge then. Its pick must be the same for all whom it
// might hit, so that is a hash of the world, the member and the step.
func (m Model) drawInto(h *hypergraph.Hypergraph) arcs.DrawInto {
	slots, gaps := contact.NewSlots(h), random.NewGaps(m.Beta)
	picks, seen := make([]pick, 0, len(slots.Members)), make([]uint64, h.NumNodes())
	for _, u := range slots.Members {
		all := uint64(len(h.Memberships(u)))
		picks = append(picks, pick{uint32(seen[u] << 32 / all), uint32((seen[u]+1)<<32/all - 1)})
		seen[u]++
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
