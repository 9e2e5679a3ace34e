package hypergraph

import (
	"cmp"
	"slices"
	"unsafe"
)

// An edgeList holds hyperedges in flat arrays, in any order.
type edgeList struct {
	members   []Node
	edgeStart []int32
	traits    traits
}

// traits are what hyperedges have besides members. Each has a value for every
// hyperedge, or is nil. Only the methods below copy or compare them, so a new
// trait that is added here survives filtering, renumbering and JSON.
type traits struct {
	Times []float64 `json:"times,omitempty"`
}

// complete drops a trait that not all the hyperedges have.
func (t traits) complete(edges int) traits {
	if len(t.Times) != edges {
		t.Times = nil
	}
	return t
}

func (t traits) isEmpty() bool { return t.Times == nil }

// pick gives the traits of the hyperedges that were at the given places.
func (t traits) pick(edges []Edge) traits { return traits{Times: pick(t.Times, edges)} }

// compare orders hyperedges that have the same members.
func (t traits) compare(a, b Edge) int { return cmp.Compare(t.Times[a], t.Times[b]) }

// Filter returns a hypergraph with all the nodes and only the hyperedges to keep.
func (h *Hypergraph) Filter(keep func(Edge) bool) *Hypergraph {
	var origin []Edge
	kept := edgeList{edgeStart: []int32{0}}
	for e := range Edge(h.NumEdges()) {
		if keep(e) {
			origin, kept.members = append(origin, e), append(kept.members, h.Members(e)...)
			kept.edgeStart = append(kept.edgeStart, int32(len(kept.members)))
		}
	}
	kept.traits = h.edges.traits.pick(origin)
	return indexed(h.ids, kept, make([]Edge, len(kept.members)))
}

// Renumbered returns the same hypergraph with node order[i] as node i, and i as
// its id. The order must hold every node once.
func (h *Hypergraph) Renumbered(order []Node) *Hypergraph {
	draft := h.edges
	draft.members = pick(inverse(order), draft.members)
	return arrange(spell(slices.Sorted(slices.Values(order))), draft)
}

// arrange puts a draft in the canonical order. It uses up the draft's members.
func arrange(ids []string, draft edgeList) *Hypergraph {
	draft.traits = draft.traits.complete(draft.len())
	for e := range Edge(draft.len()) {
		sortMembers(draft.at(e))
	}
	edges, origin := draft.sorted(len(ids))
	edges.traits = draft.traits.pick(origin)
	// The memberships are as many as the members, and take over the draft's memory.
	return indexed(ids, edges, unsafe.Slice((*Edge)(unsafe.SliceData(draft.members)), len(draft.members)))
}

func (l *edgeList) len() int { return max(0, len(l.edgeStart)-1) }

func (l *edgeList) at(e Edge) []Node { return l.members[l.edgeStart[e]:l.edgeStart[e+1]] }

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
	// A node's count starts two places on, and filling moves it to where the next node starts.
	start := make([]int32, len(ids)+2)
	for _, v := range edges.members {
		start[v+2]++
	}
	for v := range ids {
		start[v+2] += start[v+1]
	}
	for e := range Edge(edges.len()) {
		for _, v := range edges.at(e) {
			spare[start[v+1]] = e
			start[v+1]++
		}
	}
	if len(edges.members) == 0 {
		edges.members, spare = nil, nil // one form, however it was made
	}
	return &Hypergraph{ids: ids, edges: edges, memberships: spare[:len(edges.members)], nodeStart: start[:len(ids)+1]}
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
