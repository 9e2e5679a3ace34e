package arcs

import (
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

const unreached = math.MaxInt32

// sweep is the scratch memory of Outbreak.
type sweep struct {
	nodes    []nodeState
	due      []int32 // for each step up to 2T, the latest event scheduled for it
	events   []event
	arrivals []event
	infected []world.Infection
}

type nodeState struct{ seed, firstArc, endArc int32 }

// An event is a seed's infection arriving at a node. The events of one step
// form a linked list that ends at index 0.
type event struct {
	node       hypergraph.Node
	seed, next int32
}

func newSweep(nodes, steps int) sweep {
	s := sweep{nodes: make([]nodeState, nodes), due: make([]int32, 2*steps+1)}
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
func (s *Sampler) Outbreak(number int, seeds []hypergraph.Node) []world.Infection {
	return s.outbreak(number, seeds, false)
}

// UntilQuiet is Outbreak, cut at its first step without a new infection.
func (s *Sampler) UntilQuiet(number int, seeds []hypergraph.Node) []world.Infection {
	return s.outbreak(number, seeds, true)
}

func (s *Sampler) outbreak(number int, seeds []hypergraph.Node, untilQuiet bool) []world.Infection {
	s.drawer.Enter(number)
	s.arcs, s.infected = s.arcs[:0], s.infected[:0]
	s.events = append(s.events[:0], event{})
	clear(s.due)
	for k, seed := range seeds {
		s.events = append(s.events, event{seed, int32(k), s.due[0]})
		s.due[0] = int32(len(s.events) - 1)
	}
	for step := range s.steps + 1 {
		if untilQuiet && step > 0 && s.infected[len(s.infected)-1].Step < step-1 {
			break
		}
		for _, arrival := range s.arrivalsAt(step) {
			node := &s.nodes[arrival.node]
			if node.seed == unreached {
				s.infected = append(s.infected, world.Infection{Node: arrival.node, Step: step})
				node.firstArc = int32(len(s.arcs))
				s.arcs = s.drawer.Draw(s.arcs, arrival.node, s.steps-step)
				node.endArc = int32(len(s.arcs))
			}
			if arrival.seed < node.seed {
				node.seed = arrival.seed
				s.schedule(s.arcs[node.firstArc:node.endArc], step, arrival.seed)
			}
		}
	}
	for i := range s.infected {
		node := &s.nodes[s.infected[i].Node]
		s.infected[i].Seed, node.seed = node.seed, unreached
	}
	return s.infected
}

// isEarlier returns 1 if a < b, and else 0. Whether an event brings an earlier
// seed is a coin toss that no branch predictor can call, so the two loops
// below write every event and count only those that do.
func isEarlier(a, b int32) int32 { return int32(uint32(a-b) >> 31) }

// arrivalsAt returns the events of a step that still bring an earlier seed.
func (s *sweep) arrivalsAt(step int32) []event {
	arrivals, kept := slices.Grow(s.arrivals, len(s.events))[:len(s.events)], int32(0)
	for i := s.due[step]; i != 0; {
		arrival := s.events[i]
		arrivals[kept], i = arrival, arrival.next
		kept += isEarlier(arrival.seed, s.nodes[arrival.node].seed)
	}
	s.arrivals = arrivals[:0]
	return arrivals[:kept]
}

// schedule sends a seed's infection along arcs. Events after step T are never read.
func (s *sweep) schedule(arcs []Arc, step, seed int32) {
	count := int32(len(s.events))
	events := slices.Grow(s.events, len(arcs))[:len(s.events)+len(arcs)]
	nodes, due := s.nodes, s.due[step:]
	for _, arc := range arcs {
		latest, wanted := due[arc.Delay], isEarlier(seed, nodes[arc.To].seed)
		events[count] = event{arc.To, seed, latest}
		due[arc.Delay] = latest + wanted*(count-latest)
		count += wanted
	}
	s.events = events[:count]
}
