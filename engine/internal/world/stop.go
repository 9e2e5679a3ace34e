package world

import (
	"slices"

	"fairspread/engine/hypergraph"
)

// A Stop is met by nodes whose Marks sum to at least At. The zero Stop is never met.
type Stop struct {
	Marks []uint8
	At    int
}

// StopAtAny is met by any of some of n nodes.
func StopAtAny(n int, nodes []hypergraph.Node) Stop {
	if len(nodes) == 0 {
		return Stop{}
	}
	stop := Stop{make([]uint8, n), 1}
	for _, v := range nodes {
		stop.Marks[v] = 1
	}
	return stop
}

// Meet counts a node, and reports whether that is enough.
func (s *Stop) Meet(v hypergraph.Node) bool {
	if s.Marks == nil {
		return false
	}
	s.At -= int(s.Marks[v])
	return s.At <= 0
}

// IsMetBy reports whether some nodes are enough.
func (s Stop) IsMetBy(nodes []hypergraph.Node) bool { return slices.ContainsFunc(nodes, s.Meet) }

// Alone returns the nodes of which one is enough.
func (s Stop) Alone() (nodes []hypergraph.Node) {
	for v, mark := range s.Marks {
		if int(mark) >= s.At {
			nodes = append(nodes, hypergraph.Node(v))
		}
	}
	return nodes
}
