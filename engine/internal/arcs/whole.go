package arcs

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// whole holds all arcs of one world in order of delay, and then of target, so that earlier steps are read in order.
type whole struct {
	world   int
	byDelay index
	within  []world.Strip // by step, taking turns at the layers, and then by node
}

// Into solves within[s][u] = within[s−1][u] ∪ ⋃ within[s−d][v] over the arcs u → v of delay d ≤ s.
func (t *tracer) Into(number int, targets []hypergraph.Node) []world.Strip {
	n, layers := len(t.nodes), t.worlds.layers()
	if t.whole == nil {
		t.whole = &whole{-1, newIndex(layers), make([]world.Strip, layers*n)}
	}
	w := t.whole
	if w.world != number {
		w.world = number
		w.byDelay.fill(t.turn(number).byTo.arcs, func(arc Arc) hypergraph.Node { return hypergraph.Node(arc.Delay) })
	}
	layer := func(step int) []world.Strip { return w.within[step%layers*n:][:n] }
	clear(layer(0))
	for i, v := range targets {
		if v != world.Nobody {
			layer(0)[v].Set(i)
		}
	}
	for step := 1; step <= int(t.steps); step++ {
		now := layer(step)
		copy(now, layer(step-1))
		for delay := 1; delay <= min(step, layers-1); delay++ {
			pull(now, layer(step-delay), w.byDelay.at(hypergraph.Node(delay)))
		}
		if layers == 2 && slices.Equal(now, layer(step-1)) {
			return now
		}
	}
	return layer(int(t.steps))
}

func pull(now, then []world.Strip, arcs []Arc) {
	for _, arc := range arcs {
		now[arc.From].Add(&then[arc.To])
	}
}
