package spread

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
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
	// lastArc[v] is where in arcs the latest arc into v was put.
	lastArc []int32
	sweep
}

// NewSampler returns a sampler of these worlds.
func (w *Worlds) NewSampler() *Sampler {
	return &Sampler{Worlds: w, lastArc: make([]int32, len(w.laws)), sweep: newSweep(len(w.laws), w.steps)}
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

// drawArcs appends u's arcs up to a delay of horizon. It jumps from one step
// with a hit to the next, and from one hit member to the next, so its cost is
// that of the arcs. A shorter horizon gives a prefix of the same arcs.
func (s *Sampler) drawArcs(worldKey uint64, u hypergraph.Node, horizon int32) {
	law := &s.laws[u]
	random := stream(substream(worldKey, int(u)))
	arcs, first := s.arcs, len(s.arcs)
	for delay := int32(0); len(arcs)-first < int(law.mostContacts); {
		var bits, pick uint64
		random, bits = random.next()
		quiet := portable.FastLog(uniform(uint32(bits))) * law.stepScale
		if quiet >= float64(horizon-delay) {
			break
		}
		delay += int32(quiet) + 1

		random, pick = random.next()
		scaled := (pick >> 32) * uint64(law.choices) // the high half is the column, the low half a fresh draw
		column := &s.choices[law.firstChoice+int32(scaled>>32)]
		edge := column.options[(uint64(column.keep)-uint64(uint32(scaled)))>>63]
		members := s.members[edge.start:][:edge.others+1]

		// The first hit is geometric, given that it falls inside the hyperedge.
		draw := 1 - float64(uniform(uint32(pick))*(1-s.missAll[edge.others]))
		for at := int32(0); ; {
			at = min(at+max(0, int32(portable.FastLog(draw)*s.memberScale)), edge.others-1)
			v := members[at]
			if v == u {
				v = members[edge.others]
			}
			if last := int(s.lastArc[v]); uint(last-first) >= uint(len(arcs)-first) || arcs[last].To != v {
				s.lastArc[v] = int32(len(arcs))
				arcs = append(arcs, Arc{u, v, delay})
			}
			at++
			if draw = uniform(uint32(bits >> 32)); draw < s.missAll[edge.others-at] {
				break
			}
			random, bits = random.next()
		}
	}
	s.arcs = arcs
}
