package spread

import (
	"math/bits"

	"fairspread/engine/hypergraph"
)

// Arc says that From first hits To on its Delay-th step of being infected.
type Arc struct {
	From, To hypergraph.Node
	Delay    int32
}

// Sampler looks into worlds. It owns scratch memory, so each goroutine needs
// its own, and what a method returns is valid until the next call.
type Sampler struct {
	*Worlds
	arcs []Arc
	// clock counts the steps with a hit, and hitAt[v] is when v was last hit.
	clock    uint64
	hitAt    []uint64
	recalled keptWorld
	sweep
}

// NewSampler returns a sampler of these worlds.
func (w *Worlds) NewSampler() *Sampler {
	return &Sampler{Worlds: w, hitAt: make([]uint64, len(w.laws)), sweep: newSweep(len(w.laws), w.steps)}
}

// Arcs returns all arcs of a world, ordered by From and then by Delay.
func (s *Sampler) Arcs(world int) []Arc {
	s.arcs = s.arcs[:0]
	key := substream(s.key, world)
	for u := range hypergraph.Node(len(s.laws)) {
		s.drawArcs(key, u, int32(s.steps))
	}
	return s.arcs
}

// drawArcs appends u's arcs up to a delay of horizon. It visits only the steps
// with a hit and the members that are hit, so its cost is that of the arcs.
// A shorter horizon gives a prefix of the same arcs.
func (s *Sampler) drawArcs(worldKey uint64, u hypergraph.Node, horizon int32) {
	law := &s.laws[u]
	random := stream(substream(worldKey, int(u)))
	first, began := len(s.arcs), s.clock
	for before := int32(0); before < horizon && len(s.arcs)-first < law.mostContacts; before += 32 {
		var hitSteps uint32
		random, hitSteps = random.coins(law.hitChance)
		for hitSteps &= 1<<uint32(horizon-before) - 1; hitSteps != 0; hitSteps &= hitSteps - 1 {
			delay := before + 1 + int32(bits.TrailingZeros32(hitSteps))
			s.clock++

			var draw uint64
			random, draw = random.next()
			scaled := (draw >> 32) * uint64(law.choices) // the high half is the column, the low half a fresh draw
			column := &s.choices[law.firstChoice+int32(scaled>>32)]
			edge := &s.spans[column.options[(uint64(column.keep)-uint64(uint32(scaled)))>>63]]

			// Floyd's algorithm picks distinct members, one for each threshold that the draw passes.
			pool := edge.others
			for i := edge.counts; uint32(draw) > s.counts[i]; i++ {
				pool--
			}
			for ; pool <= edge.others; pool++ {
				random, draw = random.next()
				v := s.otherMember(edge, u, int32((draw>>32)*uint64(pool)>>32))
				if s.hitAt[v] == s.clock {
					v = s.otherMember(edge, u, pool-1)
				}
				if s.hitAt[v] <= began {
					s.arcs = append(s.arcs, Arc{u, v, delay})
				}
				s.hitAt[v] = s.clock
			}
		}
	}
}

// otherMember numbers a hyperedge's members without u, whose place the last one takes.
func (w *Worlds) otherMember(edge *span, u hypergraph.Node, i int32) hypergraph.Node {
	if v := w.members[edge.start+i]; v != u {
		return v
	}
	return w.members[edge.start+edge.others]
}
