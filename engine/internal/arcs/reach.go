package arcs

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// maxLayerBytes bounds what a sweep of many sources may hold if it meets every node.
const maxLayerBytes = 512 << 20

// layers is how many steps a sweep must remember.
func (w *Worlds) layers() int { return min(w.Steps, w.LongestDelay) + 1 }

// ReachCost implements [world.Union]. A sweep of many sources passes over its arcs at every step.
func (w *Worlds) ReachCost() int {
	if w.layers()*w.Hypergraph.NumNodes()*world.StripWidth/8 > maxLayerBytes {
		return world.StripWidth + 1
	}
	return 2 + w.layers()/16
}

// NewTracer implements [world.Union].
func (w *Worlds) NewTracer() world.Tracer {
	n := w.Hypergraph.NumNodes()
	return &tracer{Sampler: NewSampler(w), worlds: w, reached: world.NewReached(n), current: -1, drawnFor: make([]drawn, n), due: make([][]Arc, w.Steps+1)}
}

type tracer struct {
	*Sampler
	worlds  *Worlds
	reached world.Reached

	// The arcs of the current world are kept from one strip of sources to the next.
	current, visit int
	drawnFor       []drawn
	kept           []Arc

	// due holds, by step, the arcs that first carry anything then. Their From is a place among the reached.
	due [][]Arc
	// used are the same in order of time and between places, and opened counts those and the reached nodes after each step.
	used   []Arc
	hops   []hop
	opened []counts
	// within holds, for the last few steps and each node, the sources that have reached it.
	within   []world.Strip
	reversal *reversal
	whole    *whole
}

// drawn locates a node's kept arcs, if they are of this visit to a world.
type drawn struct {
	visit             int
	from, to, horizon int32
}

type counts struct{ hops, nodes int }

// Reach finds the arcs that any source can use, and then carries a bit for each source along them.
func (t *tracer) Reach(number int, sources []hypergraph.Node) ([]hypergraph.Node, []world.Strip) {
	if t.reached.Restart(sources); len(sources) < t.worlds.ReachCost() {
		return t.reachOneByOne(number, sources)
	}
	again := number == t.current
	if t.drawer.Enter(number); !again {
		t.current, t.visit, t.kept = number, t.visit+1, t.kept[:0]
	}
	t.explore(again)
	copy(t.reached.Strips, t.carry(len(sources)))
	return t.reached.Nodes, t.reached.Strips
}

// explore is the outbreak of all the sources together.
func (t *tracer) explore(again bool) {
	t.used, t.opened = t.used[:0], t.opened[:0]
	spread, waiting := 0, 0
	for step := int32(0); step <= t.steps && (step == 0 || waiting > 0); step++ {
		for _, arc := range t.due[step] {
			t.used = append(t.used, Arc{arc.From, hypergraph.Node(t.reached.Meet(arc.To)), arc.Delay})
		}
		waiting, t.due[step] = waiting-len(t.due[step]), t.due[step][:0]
		t.opened = append(t.opened, counts{len(t.used), len(t.reached.Nodes)})
		for due := t.due[step:]; spread < len(t.reached.Nodes); spread++ {
			for _, arc := range t.arcsOf(t.reached.Nodes[spread], t.steps-step, again) {
				if int(arc.Delay) >= len(due) {
					break
				}
				due[arc.Delay], waiting = append(due[arc.Delay], Arc{hypergraph.Node(spread), arc.To, arc.Delay}), waiting+1
			}
		}
	}
}

// arcsOf draws all of a node's arcs if the world is being swept again, since further sweeps will follow.
func (t *tracer) arcsOf(u hypergraph.Node, horizon int32, again bool) []Arc {
	d := &t.drawnFor[u]
	if d.visit != t.visit || d.horizon < horizon {
		if again {
			horizon = t.steps
		}
		from := int32(len(t.kept))
		t.kept = t.drawer.Draw(t.kept, u, horizon)
		*d = drawn{t.visit, from, int32(len(t.kept)), horizon}
	}
	return t.kept[d.from:d.to]
}

// carry solves within[s][v] = within[s−1][v] ∪ ⋃ within[s−d][u] over the hops
// u → v of delay d, and returns the last step's. It does more than following only
// what is new would, but has no branch to mispredict. Steps take turns at the layers.
func (t *tracer) carry(sources int) []world.Strip {
	n, layers := len(t.reached.Nodes), t.worlds.layers()
	t.within = slices.Grow(t.within[:0], n*layers)[:n*layers]
	t.hops = t.hops[:0]
	for _, arc := range t.used {
		t.hops = append(t.hops, newHop(int32(arc.From), int32(arc.To), arc.Delay, n))
	}
	within, now := t.within, t.within[:n]
	for i := range sources {
		now[i] = world.Only(i)
	}
	for step, base, nodes := 1, 0, sources; step <= int(t.steps); step++ {
		open, before := t.opened[min(step, len(t.opened)-1)], now
		base = (base + n) % len(within)
		now = within[base:][:n]
		copy(now, before[:nodes])
		clear(now[nodes:open.nodes])
		nodes = open.nodes
		pass(within, base, t.hops[:open.hops])
		// With delays of one step, a step that changes nothing is the last.
		if layers == 2 && step >= len(t.opened) && slices.Equal(now, before) {
			break
		}
	}
	return now
}

func (t *tracer) reachOneByOne(number int, sources []hypergraph.Node) ([]hypergraph.Node, []world.Strip) {
	for i := range sources {
		only := world.Only(i)
		for _, infection := range t.Outbreak(number, sources[i:i+1]) {
			place := t.reached.Meet(infection.Node)
			t.reached.Strips[place].Add(&only)
		}
	}
	return t.reached.Nodes, t.reached.Strips
}
