package arcs

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// whole holds all arcs of one world as hops from head to tail, in order of delay.
type whole struct {
	world int
	hops  []hop
	// ends has, for each delay, how many hops have at most that.
	ends   []int32
	within []world.Strip // by step, taking turns at the layers, and then by node
}

func (w *whole) fill(arcs []Arc, n int) {
	clear(w.ends)
	for _, arc := range arcs {
		w.ends[arc.Delay+1]++
	}
	for delay := 1; delay < len(w.ends); delay++ {
		w.ends[delay] += w.ends[delay-1]
	}
	w.hops = slices.Grow(w.hops[:0], len(arcs))[:len(arcs)]
	for _, arc := range arcs {
		w.hops[w.ends[arc.Delay]] = newHop(int32(arc.To), int32(arc.From), arc.Delay, n)
		w.ends[arc.Delay]++
	}
}

// Into solves within[s][u] = within[s−1][u] ∪ ⋃ within[s−d][v] over the arcs u → v of delay d ≤ s.
func (t *tracer) Into(number int, targets []hypergraph.Node) []world.Strip {
	n, layers := len(t.nodes), t.worlds.layers()
	if t.whole == nil {
		t.whole = &whole{world: -1, ends: make([]int32, layers+1), within: make([]world.Strip, layers*n)}
	}
	w := t.whole
	if w.world != number {
		w.world = number
		w.fill(t.Arcs(number), n)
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
		pass(w.within, step%layers*n, w.hops[:w.ends[min(step, layers-1)]])
		if layers == 2 && slices.Equal(now, layer(step-1)) {
			return now
		}
	}
	return layer(int(t.steps))
}
