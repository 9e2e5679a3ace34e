// Package arcs follows outbreaks through worlds that are made of arcs.
//
// An arc u → v of delay d says that u hits v on its d-th step of being
// infected. Seeds infect exactly the nodes within distance T.
package arcs

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// Arc says that From first hits To on its Delay-th step of being infected.
type Arc struct {
	From, To hypergraph.Node
	Delay    int32
}

// A Drawer draws the arcs of one world at a time. It may own scratch memory.
type Drawer interface {
	Enter(world int)
	// Draw appends u's arcs up to a delay of horizon, in order of delay. A
	// shorter horizon must give a prefix of the same arcs.
	Draw(arcs []Arc, u hypergraph.Node, horizon int32) []Arc
}

// Worlds implements [world.Reversible] for a model that draws arcs.
type Worlds struct {
	Hypergraph *hypergraph.Hypergraph
	// Steps is T. No arc has a delay above LongestDelay.
	Steps, LongestDelay int
	NewDrawer           func() Drawer
	// AnyArc, if set, returns the exact chance that a node has an arc within some steps.
	AnyArc func(u hypergraph.Node, steps int) float64
	// Backward, if set, draws the arcs by the node that they lead into.
	Backward Backward
	// Whole says that a drawer draws all of a world as it enters it.
	Whole bool
}

// DrawsWhole implements [world.Union].
func (w *Worlds) DrawsWhole() bool { return w.Whole }

// Graph implements [world.Set].
func (w *Worlds) Graph() *hypergraph.Hypergraph { return w.Hypergraph }

// NewSampler implements [world.Set].
func (w *Worlds) NewSampler() world.Sampler { return NewSampler(w) }

// SpreadChance implements [world.Union].
func (w *Worlds) SpreadChance(u hypergraph.Node) (float64, bool) {
	if w.AnyArc == nil {
		return 0, false
	}
	return w.AnyArc(u, min(w.Steps, w.LongestDelay)), true
}

// Until implements [world.Timed].
func (w *Worlds) Until(step float64) world.Set {
	if step >= float64(w.Steps) {
		return w
	}
	cut := *w
	cut.Steps = int(max(0, step))
	cut.LongestDelay = min(w.LongestDelay, cut.Steps)
	return &cut
}

// Sampler implements [world.Sampler].
type Sampler struct {
	steps  int32
	drawer Drawer
	arcs   []Arc
	sweep
}

// NewSampler returns a sampler of some worlds.
func NewSampler(w *Worlds) *Sampler {
	return &Sampler{steps: int32(w.Steps), drawer: w.NewDrawer(), sweep: newSweep(w.Hypergraph.NumNodes(), w.Steps)}
}

// Arcs returns all arcs of a world, ordered by From and then by Delay.
func (s *Sampler) Arcs(number int) []Arc {
	s.arcs = s.arcs[:0]
	s.drawer.Enter(number)
	for u := range hypergraph.Node(len(s.nodes)) {
		s.arcs = s.drawer.Draw(s.arcs, u, s.steps)
	}
	return s.arcs
}

// An index holds a world's arcs by one of their ends.
type index struct {
	arcs  []Arc
	start []int32
}

func newIndex(nodes int) index { return index{start: make([]int32, nodes+2)} }

func (x *index) fill(arcs []Arc, end func(Arc) hypergraph.Node) {
	clear(x.start)
	for _, arc := range arcs {
		x.start[end(arc)+2]++
	}
	for v := 2; v < len(x.start); v++ {
		x.start[v] += x.start[v-1]
	}
	x.arcs = append(x.arcs[:0], arcs...)
	for _, arc := range arcs {
		x.arcs[x.start[end(arc)+1]] = arc
		x.start[end(arc)+1]++
	}
}

func (x *index) at(v hypergraph.Node) []Arc { return x.arcs[x.start[v]:x.start[v+1]] }
