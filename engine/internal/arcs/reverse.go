package arcs

import (
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
)

// Backward is a way to draw a model's arcs from their heads. Its worlds have
// the distribution of those that are drawn forward, but need not be the same.
type Backward struct {
	Key uint64
	// Tries is how many arcs are tried for one node, on average.
	Tries float64
	// Prepare is called by every reverser, so it should do its work once.
	Prepare func() DrawInto
}

// DrawInto appends the arcs into v up to a delay of horizon ≥ 1, in the world
// with a key. They come in any order, and may repeat. It is safe for concurrent use.
type DrawInto func(arcs []Arc, key uint64, v hypergraph.Node, horizon int32) []Arc

// ReverseCost implements [world.Reversible].
func (w *Worlds) ReverseCost() float64 {
	if w.Backward.Prepare == nil {
		return math.Inf(1)
	}
	return w.Backward.Tries
}

// NewReverser implements [world.Reversible].
func (w *Worlds) NewReverser() world.Reverser {
	return &reverser{search: w.newSearch(), key: w.Backward.Key, draw: w.Backward.Prepare()}
}

type reverser struct {
	search
	key, worldKey uint64
	draw          DrawInto
	arcs          []Arc
}

func (r *reverser) Sources(found []hypergraph.Node, number int, target hypergraph.Node, stop world.Stop) ([]hypergraph.Node, bool) {
	r.worldKey = random.Substream(r.key, number)
	return r.run(found, target, stop, func(v hypergraph.Node, horizon int32) []Arc {
		r.arcs = r.draw(r.arcs[:0], r.worldKey, v, horizon)
		return r.arcs
	})
}

// A reversal is one whole world with its arcs turned round.
type reversal struct {
	search
	world int
	byTo  index
	found []hypergraph.Node
}

// turn returns a world's reversal.
func (t *tracer) turn(number int) *reversal {
	if t.reversal == nil {
		t.reversal = &reversal{search: t.worlds.newSearch(), world: -1, byTo: newIndex(len(t.nodes))}
	}
	if r := t.reversal; r.world != number {
		r.world = number
		r.byTo.fill(t.Arcs(number), func(arc Arc) hypergraph.Node { return arc.To })
	}
	return t.reversal
}

func (t *tracer) Sources(number int, target hypergraph.Node) []hypergraph.Node {
	r := t.turn(number)
	if len(r.byTo.at(target)) == 0 { // as for most targets, where outbreaks are small
		r.found = append(r.found[:0], target)
		return r.found
	}
	r.found, _ = r.run(r.found[:0], target, world.Stop{}, func(v hypergraph.Node, _ int32) []Arc { return r.byTo.at(v) })
	return r.found
}

// A search is Dijkstra's algorithm along the arcs backwards, with a bucket for each step.
type search struct {
	steps    int32
	distance []int16 // T+1 for a node not found yet
	// buckets is nil if every delay is 1: the nodes are then found in order of distance.
	buckets [][]hypergraph.Node
}

func (w *Worlds) newSearch() search {
	s := search{steps: int32(w.Steps), distance: slices.Repeat([]int16{int16(w.Steps + 1)}, w.Hypergraph.NumNodes())}
	if w.LongestDelay > 1 {
		s.buckets = make([][]hypergraph.Node, w.Steps+1)
	}
	return s
}

type arcsInto func(v hypergraph.Node, horizon int32) []Arc

// run appends the nodes within T of a target. It asks for the arcs into each once.
func (s *search) run(found []hypergraph.Node, target hypergraph.Node, stop world.Stop, into arcsInto) (_ []hypergraph.Node, stopped bool) {
	first := len(found)
	found, s.distance[target] = append(found, target), 0
	switch stopped = stop.Meet(target); {
	case stopped:
	case s.buckets == nil:
		found, stopped = s.breadthFirst(found, stop, into)
	default:
		found, stopped = s.byBuckets(found, stop, into)
	}
	for _, v := range found[first:] {
		s.distance[v] = int16(s.steps + 1)
	}
	return found, stopped
}

func (s *search) breadthFirst(found []hypergraph.Node, stop world.Stop, into arcsInto) ([]hypergraph.Node, bool) {
	for next := len(found) - 1; next < len(found); next++ {
		step := s.distance[found[next]]
		if int32(step) == s.steps {
			break
		}
		for _, arc := range into(found[next], 1) {
			if int32(s.distance[arc.From]) > s.steps {
				if found, s.distance[arc.From] = append(found, arc.From), step+1; stop.Meet(arc.From) {
					return found, true
				}
			}
		}
	}
	return found, false
}

func (s *search) byBuckets(found []hypergraph.Node, stop world.Stop, into arcsInto) (_ []hypergraph.Node, stopped bool) {
	s.buckets[0] = append(s.buckets[0], found[len(found)-1])
	for step, waiting := int32(0), 1; waiting > 0; step++ {
		for _, v := range s.buckets[step] {
			if waiting--; stopped || step == s.steps || int32(s.distance[v]) != step {
				continue
			}
			for _, arc := range into(v, s.steps-step) {
				arrival, before := step+arc.Delay, int32(s.distance[arc.From])
				if arrival >= before {
					continue
				}
				if before > s.steps {
					found, stopped = append(found, arc.From), stopped || stop.Meet(arc.From)
				}
				s.distance[arc.From], s.buckets[arrival], waiting = int16(arrival), append(s.buckets[arrival], arc.From), waiting+1
			}
		}
		s.buckets[step] = s.buckets[step][:0]
	}
	return found, stopped
}
