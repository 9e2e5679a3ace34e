package arcs

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
)

// Incoming makes a Drawer for a model in which each node draws who would infect
// it in one step. It must draw all of a world to know whom any node infects.
func Incoming(nodes int, key uint64, draw func(s random.Stream, v hypergraph.Node, arcs []Arc) []Arc) Drawer {
	return &incoming{key: key, draw: draw, current: -1, byFrom: newIndex(nodes), nodes: nodes}
}

type incoming struct {
	key            uint64
	draw           func(random.Stream, hypergraph.Node, []Arc) []Arc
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
	for v := range in.nodes {
		in.drawn = in.draw(random.Stream(random.Substream(key, v)), hypergraph.Node(v), in.drawn)
	}
	in.byFrom.fill(in.drawn, func(arc Arc) hypergraph.Node { return arc.From })
}

func (in *incoming) Draw(arcs []Arc, u hypergraph.Node, horizon int32) []Arc {
	if horizon < 1 {
		return arcs
	}
	return append(arcs, in.byFrom.at(u)...)
}
