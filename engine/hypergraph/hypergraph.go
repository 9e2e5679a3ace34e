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
// −1 where none do. It ignores directions.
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
