package sicp

import (
	"math/bits"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
)

type drawer struct {
	tables
	key, worldKey uint64
	// clock counts the steps with a hit, and hitAt[v] is when v was last hit.
	clock uint64
	hitAt []uint64
}

func (d *drawer) Enter(world int) { d.worldKey = random.Substream(d.key, world) }

// Draw visits only the steps with a hit and the members that are hit, so its cost is that of the arcs.
func (d *drawer) Draw(drawn []arcs.Arc, u hypergraph.Node, horizon int32) []arcs.Arc {
	law := &d.laws[u]
	choices, stream := d.choices[law.firstChoice:][:law.choices], random.StreamOf(d.worldKey, u)
	first, began := len(drawn), d.clock
	for before := int32(0); before < horizon && len(drawn)-first < law.mostContacts; before += 32 {
		var hitSteps uint32
		stream, hitSteps = stream.Coins(law.hitChance)
		for hitSteps &= 1<<uint32(horizon-before) - 1; hitSteps != 0; hitSteps &= hitSteps - 1 {
			delay := before + 1 + int32(bits.TrailingZeros32(hitSteps))
			d.clock++
			var draw uint64
			stream, draw = stream.Next()
			edge := &d.spans[random.Choose(choices, draw)]
			// Floyd's algorithm picks distinct members, one for each threshold that the draw passes.
			pool := edge.others
			for i := edge.counts; uint32(draw) > d.counts[i]; i++ {
				pool--
			}
			for ; pool <= edge.others; pool++ {
				stream, draw = stream.Next()
				v := d.otherMember(edge, u, int32((draw>>32)*uint64(pool)>>32))
				if d.hitAt[v] == d.clock {
					v = d.otherMember(edge, u, pool-1)
				}
				if d.hitAt[v] <= began {
					drawn = append(drawn, arcs.Arc{From: u, To: v, Delay: delay})
				}
				d.hitAt[v] = d.clock
			}
		}
	}
	return drawn
}

// otherMember numbers a hyperedge's members without u, whose place the last one takes.
func (t *tables) otherMember(edge *span, u hypergraph.Node, i int32) hypergraph.Node {
	if v := t.members[edge.start+i]; v != u {
		return v
	}
	return t.members[edge.start+edge.others]
}
