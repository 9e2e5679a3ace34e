package score

import "fairspread/engine/hypergraph"

// components are the sets of nodes that paths join, in either direction.
type components struct {
	of    []int32
	nodes [][]hypergraph.Node
}

func newComponents(h *hypergraph.Hypergraph) *components {
	c := &components{of: numberComponents(h)}
	for v, component := range c.of {
		if int(component) == len(c.nodes) {
			c.nodes = append(c.nodes, nil)
		}
		c.nodes[component] = append(c.nodes[component], hypergraph.Node(v))
	}
	return c
}

// numberComponents numbers them in order of their first node, and returns each node's.
func numberComponents(h *hypergraph.Hypergraph) []int32 {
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
	for e := range hypergraph.Edge(h.NumEdges()) {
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

// joinedTo returns the nodes that a path joins to any of some others, those included, in increasing order.
func joinedTo(h *hypergraph.Hypergraph, others []hypergraph.Node) (joined []hypergraph.Node) {
	components, isMet := numberComponents(h), make([]bool, h.NumNodes())
	for _, v := range others {
		isMet[components[v]] = true
	}
	for v, component := range components {
		if isMet[component] {
			joined = append(joined, hypergraph.Node(v))
		}
	}
	return joined
}
