// Package hypergraph holds an immutable hypergraph in a canonical order, so
// that no result depends on how its file was laid out.
//
// A hyperedge has members and a node has memberships. Repeated hyperedges,
// one-node hyperedges and nodes without memberships are all allowed. Hyperedges
// may also have times, weights, and a tail that leads to a head.
package hypergraph

import "slices"

// Node numbers a node from 0, in natural order of the ids ("2" before "10").
type Node int32

// Edge numbers a hyperedge from 0, in lexicographic order of the members, and then of time, weight and direction.
type Edge int32

// Hypergraph is safe for concurrent use. Slices that its methods return are
// shared with it and must not be changed.
type Hypergraph struct {
	ids   []string
	edges edgeList
	// Without directions the three are one.
	memberships, outgoing, incoming nodeIndex
}

// NumNodes returns n.
func (h *Hypergraph) NumNodes() int { return len(h.ids) }

// NumEdges returns the number of hyperedges, repeats included.
func (h *Hypergraph) NumEdges() int { return len(h.edges.edgeStart) - 1 }

// NumIncidences returns the summed size of all hyperedges.
func (h *Hypergraph) NumIncidences() int { return len(h.edges.members) }

// ID returns the name that v was given.
func (h *Hypergraph) ID(v Node) string { return h.ids[v] }

// IDs returns the names of the given nodes.
func (h *Hypergraph) IDs(nodes []Node) []string {
	ids := make([]string, len(nodes))
	for i, v := range nodes {
		ids[i] = h.ids[v]
	}
	return ids
}

// Lookup finds a node by its name.
func (h *Hypergraph) Lookup(id string) (Node, bool) {
	i, found := slices.BinarySearchFunc(h.ids, id, compareNatural)
	return Node(i), found
}

// Members returns the nodes of e in increasing order.
func (h *Hypergraph) Members(e Edge) []Node { return h.edges.at(e) }

// Memberships returns the hyperedges holding v in increasing order.
func (h *Hypergraph) Memberships(v Node) []Edge { return h.memberships.of(v) }

// Hops returns the fewest hyperedges that lead from source to each node, or
// −1 where none do. Like Components, it ignores directions.
func (h *Hypergraph) Hops(source Node) []int32 {
	hops := slices.Repeat([]int32{-1}, h.NumNodes())
	crossed := make([]bool, h.NumEdges())
	hops[source] = 0
	for queue := []Node{source}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		for _, e := range h.Memberships(u) {
			if crossed[e] {
				continue
			}
			crossed[e] = true
			for _, v := range h.Members(e) {
				if hops[v] < 0 {
					hops[v] = hops[u] + 1
					queue = append(queue, v)
				}
			}
		}
	}
	return hops
}

// Components numbers the sets of nodes that paths join, in order of their first node, and returns each node's.
func (h *Hypergraph) Components() []int32 {
	// Until the last pass, each node points to an earlier one of its set, or to itself.
	parents := make([]int32, h.NumNodes())
	for v := range parents {
		parents[v] = int32(v)
	}
	root := func(v int32) int32 {
		for parents[v] != v {
			parents[v], v = parents[parents[v]], parents[v]
		}
		return v
	}
	for e := range Edge(h.NumEdges()) {
		for _, v := range h.Members(e)[1:] {
			a, b := root(int32(h.Members(e)[0])), root(int32(v))
			parents[max(a, b)] = min(a, b)
		}
	}
	count := int32(0)
	for v, parent := range parents {
		if parents[v] = parents[parent]; int(parent) == v {
			parents[v], count = count, count+1
		}
	}
	return parents
}

// JoinedTo says of each node whether a path joins it to any of some others.
func (h *Hypergraph) JoinedTo(others []Node) []bool {
	components, isMet, isJoined := h.Components(), make([]bool, h.NumNodes()), make([]bool, h.NumNodes())
	for _, v := range others {
		isMet[components[v]] = true
	}
	for v, component := range components {
		isJoined[v] = isMet[component]
	}
	return isJoined
}

// CountJoinedTo returns how many nodes a path joins to any of some others, those included.
func (h *Hypergraph) CountJoinedTo(others []Node) int {
	return len(slices.DeleteFunc(h.JoinedTo(others), func(isJoined bool) bool { return !isJoined }))
}
