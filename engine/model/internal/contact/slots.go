package contact

import (
	"sort"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
)

// Slots gives each node a slot for every other node that each of its hyperedges
// leads to, so without weights u has A[u][v] slots for v. It takes linear memory.
type Slots struct {
	// Members has the heads of all hyperedges, end to end.
	Members []hypergraph.Node
	start   []int32
	runs    []run
}

// A run is a node's slots in one hyperedge, whose first member is at a place. end counts its slots so far.
// The slots count back from the last member, and the first member takes the node's own.
// For a node that is not in the head, first is the place before.
type run struct{ end, first int32 }

// NewSlots numbers the slots.
func NewSlots(h *hypergraph.Hypergraph) *Slots { return newSlots(h, h.Outgoing) }

// newSlots asks node by node for the order of the outgoing hyperedges.
func newSlots(h *hypergraph.Hypergraph, outgoing func(hypergraph.Node) []hypergraph.Edge) *Slots {
	s := &Slots{make([]hypergraph.Node, 0, h.NumIncidences()), make([]int32, h.NumNodes()+1), make([]run, 0, h.NumIncidences())}
	firsts := make([]int32, h.NumEdges()+1)
	for e := range hypergraph.Edge(h.NumEdges()) {
		s.Members = append(s.Members, h.Head(e)...)
		firsts[e+1] = int32(len(s.Members))
	}
	for u := range hypergraph.Node(h.NumNodes()) {
		count := int32(0)
		for _, e := range outgoing(u) {
			others := firsts[e+1] - firsts[e] - 1
			if h.IsDirected() {
				others = int32(h.Others(e, u))
			}
			count += others
			s.runs = append(s.runs, run{count, firsts[e+1] - others - 1})
		}
		s.start[u+1] = int32(len(s.runs))
	}
	return s
}

// Count returns the number of u's slots.
func (s *Slots) Count(u hypergraph.Node) int {
	if s.start[u] == s.start[u+1] {
		return 0
	}
	return int(s.runs[s.start[u+1]-1].end)
}

// Member returns the node in one of u's slots.
func (s *Slots) Member(u hypergraph.Node, slot int) hypergraph.Node {
	runs := s.runs[s.start[u]:s.start[u+1]]
	return s.Members[s.Place(runs[runOf(runs, int32(slot))].hit(int32(slot), 0), u)]
}

func runOf(runs []run, slot int32) int {
	return sort.Search(len(runs), func(i int) bool { return runs[i].end > slot })
}

func (r run) hit(slot, delay int32) arcs.Arc {
	return arcs.Arc{From: hypergraph.Node(r.first + r.end - slot), To: hypergraph.Node(r.first), Delay: delay}
}

// Place returns where the node that one of u's hits falls on is among the Members.
func (s *Slots) Place(hit arcs.Arc, u hypergraph.Node) hypergraph.Node {
	if s.Members[hit.From] == u {
		return hit.To
	}
	return hit.From
}

// Hits tosses a coin for each of u's slots in each of some steps, and appends a hit with its
// delay for each success. It leaves the members to [Slots.Place], so that they are fetched from memory together.
func (s *Slots) Hits(hits []arcs.Arc, gaps random.Gaps, stream random.Stream, u hypergraph.Node, steps int32) []arcs.Arc {
	runs, end := s.runs[s.start[u]:s.start[u+1]], s.Count(u)*int(steps)
	for coin, i := 0, 0; ; coin++ {
		if stream, coin = gaps.Next(stream, coin, end); coin >= end {
			return hits
		}
		slot := int32(uint(coin) / uint(steps))
		for runs[i].end <= slot {
			i++
		}
		hits = append(hits, runs[i].hit(slot, int32(coin)-slot*steps+1))
	}
}
