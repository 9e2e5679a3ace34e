package arcs

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
)

// Incoming returns the worlds of a model in which each node draws who would infect
// it in one step. They must be drawn whole to know whom any node infects.
func Incoming(h *hypergraph.Hypergraph, steps int, key uint64, draw DrawInto) *Worlds {
	return &Worlds{
		Hypergraph: h, Steps: steps, LongestDelay: 1, Whole: true,
		NewDrawer: func() Drawer {
			return &incoming{key: key, draw: draw, current: -1, byFrom: newIndex(h.NumNodes()), nodes: h.NumNodes()}
		},
		Backward: Backward{Key: key, Tries: 1, Prepare: func() DrawInto { return draw }},
	}
}

type incoming struct {
	key            uint64
	draw           DrawInto
	nodes, current int
	drawn          []Arc
	byFrom         index
}

func (in *incoming) Enter(number int) {
	if number == in.current {
		return
	}
	in.current, in.drawn = number, in.drawn[:0]
	key := random.Substream(in.key, number)
	for v := range hypergraph.Node(in.nodes) {
		in.drawn = in.draw(in.drawn, key, v, 1)
	}
	in.byFrom.fill(in.drawn, func(arc Arc) hypergraph.Node { return arc.From })
}

func (in *incoming) Draw(arcs []Arc, u hypergraph.Node, horizon int32) []Arc {
	if horizon < 1 {
		return arcs
	}
	return append(arcs, in.byFrom.at(u)...)
}
