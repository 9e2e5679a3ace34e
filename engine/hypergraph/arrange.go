package hypergraph

import (
	"slices"
	"unsafe"
)

// An edgeList holds hyperedges in flat arrays, in any order.
type edgeList struct {
	members   []Node
	edgeStart []int32
	traits    traits
}

// Filter returns a hypergraph with all the nodes and only the hyperedges to keep.
func (h *Hypergraph) Filter(keep func(Edge) bool) *Hypergraph {
	var origin []Edge
	for e := range Edge(h.NumEdges()) {
		if keep(e) {
			origin = append(origin, e)
		}
	}
	kept := *h.edges.pick(origin)
	kept.traits = h.edges.traits.pick(origin)
	return indexed(h.ids, kept, make([]Edge, len(kept.members)))
}

// Renumbered returns the same hypergraph with node order[i] as node i, and i as
// its id. The order must hold every node once.
func (h *Hypergraph) Renumbered(order []Node) *Hypergraph {
	draft, places := h.edges, inverse(order)
	if h.IsDirected() {
		tails, heads := *draft.traits.Tails, *draft.traits.Heads
		draft.traits.Tails, draft.traits.Heads = &tails, &heads
	}
	for _, list := range draft.lists() {
		list.members = pick(places, list.members)
	}
	return arrange(spell(slices.Sorted(slices.Values(order))), draft)
}

// arrange puts a draft in the canonical order. It uses up the draft's members.
func arrange(ids []string, draft edgeList) *Hypergraph {
	draft.traits = draft.traits.complete(draft.len())
	for _, list := range draft.lists() {
		for e := range Edge(list.len()) {
			sortMembers(list.at(e))
		}
	}
	edges, origin := draft.sorted(len(ids))
	edges.traits = draft.traits.pick(origin)
	// The memberships are as many as the members, and take over the draft's memory.
	return indexed(ids, edges, unsafe.Slice((*Edge)(unsafe.SliceData(draft.members)), len(draft.members)))
}

func (l *edgeList) len() int { return max(0, len(l.edgeStart)-1) }

func (l *edgeList) at(e Edge) []Node { return l.members[l.edgeStart[e]:l.edgeStart[e+1]] }

// lists returns all that hold nodes: the members, and any tails and heads.
func (l *edgeList) lists() []*edgeList {
	if l.traits.Tails == nil {
		return []*edgeList{l}
	}
	return []*edgeList{l, l.traits.Tails, l.traits.Heads}
}

// pick copies some hyperedges, without their traits.
func (l *edgeList) pick(edges []Edge) *edgeList {
	picked := &edgeList{edgeStart: make([]int32, 1, len(edges)+1)}
	for _, e := range edges {
		picked.members = append(picked.members, l.at(e)...)
		picked.edgeStart = append(picked.edgeStart, int32(len(picked.members)))
	}
	return picked
}

// endEdge makes a hyperedge of the members since the last one, and returns how many are distinct.
func (l *edgeList) endEdge() int {
	if len(l.edgeStart) == 0 {
		l.edgeStart = append(l.edgeStart, 0)
	}
	start := int(l.edgeStart[len(l.edgeStart)-1])
	if members := l.members[start:]; len(members) != 2 || members[0] == members[1] {
		slices.Sort(members)
		l.members = l.members[:start+len(slices.Compact(members))]
	}
	l.edgeStart = append(l.edgeStart, int32(len(l.members)))
	return len(l.members) - start
}

func sortMembers(members []Node) {
	if len(members) == 2 {
		members[0], members[1] = min(members[0], members[1]), max(members[0], members[1])
	} else {
		slices.Sort(members)
	}
}

// indexed finds the memberships of hyperedges that are in order. It keeps them in spare, which has room for them.
func indexed(ids []string, edges edgeList, spare []Edge) *Hypergraph {
	if len(edges.members) == 0 {
		edges.members, spare = nil, nil // one form, however it was made
	}
	all := edges.byNode(len(ids), spare)
	h := &Hypergraph{ids: ids, edges: edges, memberships: all, outgoing: all, incoming: all}
	if tails, heads := edges.traits.Tails, edges.traits.Heads; tails != nil {
		h.outgoing = tails.byNode(len(ids), make([]Edge, len(tails.members)))
		h.incoming = heads.byNode(len(ids), make([]Edge, len(heads.members)))
	}
	return h
}

// A nodeIndex lists some hyperedges for each node.
type nodeIndex struct {
	edges []Edge
	start []int32
}

func (x *nodeIndex) of(v Node) []Edge { return x.edges[x.start[v]:x.start[v+1]] }

func (l *edgeList) byNode(nodes int, spare []Edge) nodeIndex {
	// A node's count starts two places on, and filling moves it to where the next node starts.
	start := make([]int32, nodes+2)
	for _, v := range l.members {
		start[v+2]++
	}
	for v := range nodes {
		start[v+2] += start[v+1]
	}
	for e := range Edge(l.len()) {
		for _, v := range l.at(e) {
			spare[start[v+1]] = e
			start[v+1]++
		}
	}
	return nodeIndex{spare[:len(l.members)], start[:nodes+1]}
}

// pick returns the values at the given places, or nil if there are no values or no places.
func pick[T any, Place Node | Edge](values []T, places []Place) []T {
	if values == nil || len(places) == 0 {
		return nil
	}
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

func inverse(order []Node) []Node {
	places := make([]Node, len(order))
	for i, v := range order {
		places[v] = Node(i)
	}
	return places
}
