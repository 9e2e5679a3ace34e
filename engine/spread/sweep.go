package spread

import (
	"math"

	"fairspread/engine/hypergraph"
)

// Infection is a node that a seed list reaches in one world.
type Infection struct {
	Node hypergraph.Node
	// Step is when the whole list infects it; seeds have step 0.
	Step int32
	// Seed is the position of the first seed that reaches it in time, so the
	// node is infected at every budget above Seed.
	Seed int32
}

const unreached = math.MaxInt32

// sweep is the scratch memory of Outbreak.
type sweep struct {
	nodes    []nodeState
	due      []int32 // for each step, the latest event scheduled for it
	events   []event
	infected []Infection
}

type nodeState struct{ seed, firstArc, endArc int32 }

// An event is a seed's infection arriving at a node. The events of one step
// form a linked list that ends at index 0.
type event struct {
	node       hypergraph.Node
	seed, next int32
}

func newSweep(nodes, steps int) sweep {
	s := sweep{nodes: make([]nodeState, nodes), due: make([]int32, steps+1)}
	for v := range s.nodes {
		s.nodes[v].seed = unreached
	}
	return s
}

// Outbreak returns the nodes that seeds infect in a world, in order of time.
//
// One sweep through time serves all budgets: a node passes the infection on
// again only when an earlier seed of the list reaches it. Its arcs are drawn
// when it is first reached, and only for the steps that remain.
func (s *Sampler) Outbreak(world int, seeds []hypergraph.Node) []Infection {
	key := substream(s.key, world)
	s.arcs, s.infected = s.arcs[:0], s.infected[:0]
	nodes, due, events := s.nodes, s.due, append(s.events[:0], event{})
	clear(due)
	for k, seed := range seeds {
		events = append(events, event{seed, int32(k), due[0]})
		due[0] = int32(len(events) - 1)
	}
	for step := range int32(len(due)) {
		horizon := int32(s.steps) - step
		for i := due[step]; i != 0; {
			arrival := events[i]
			i = arrival.next
			node := &nodes[arrival.node]
			if arrival.seed >= node.seed {
				continue
			}
			if node.seed == unreached {
				s.infected = append(s.infected, Infection{Node: arrival.node, Step: step})
				node.firstArc = int32(len(s.arcs))
				if horizon > 0 {
					s.drawArcs(key, arrival.node, horizon)
				}
				node.endArc = int32(len(s.arcs))
			}
			node.seed = arrival.seed
			for _, arc := range s.arcs[node.firstArc:node.endArc] {
				if arc.Delay > horizon {
					break
				}
				if arrival.seed < nodes[arc.To].seed {
					events = append(events, event{arc.To, arrival.seed, due[step+arc.Delay]})
					due[step+arc.Delay] = int32(len(events) - 1)
				}
			}
		}
	}
	for i := range s.infected {
		node := &nodes[s.infected[i].Node]
		s.infected[i].Seed, node.seed = node.seed, unreached
	}
	s.events = events
	return s.infected
}
