package sicp

import (
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
)

// tables are what all worlds of one process share.
type tables struct {
	laws    []law
	choices []random.Choice
	spans   []span
	members []hypergraph.Node
	counts  []uint32 // the HitCounts of every hyperedge size, end to end
}

// A law is how one node spreads.
type law struct {
	hitChance    uint64 // of any hit in a step, as a binary fraction
	firstChoice  int32
	choices      int32
	mostContacts int // once it has hit this many nodes it can hit no new one
}

// A span locates a hyperedge's head and its hit counts, and counts the nodes in that other than the spreader.
// The spans of all hyperedges come first. Directed ones have a second, for a spreader that is not in the head.
type span struct{ start, others, counts int32 }

func newTables(h *hypergraph.Hypergraph, m Model) *tables {
	sides := 1
	if h.IsDirected() {
		sides = 2
	}
	t := &tables{laws: make([]law, h.NumNodes()), spans: make([]span, sides*h.NumEdges())}
	hitChances := make([]float64, len(t.spans))
	countsAt := map[int]int32{}
	for e := range hypergraph.Edge(h.NumEdges()) {
		for side := range sides {
			i, others := side*h.NumEdges()+int(e), len(h.Head(e))-1+side
			if hitChances[i] = 1 - portable.PowInt(1-m.Beta, others); hitChances[i] == 0 {
				continue
			}
			if _, known := countsAt[others]; !known {
				countsAt[others] = int32(len(t.counts))
				t.counts = append(t.counts, random.HitCounts(others, m.Beta)...)
			}
			t.spans[i] = span{int32(len(t.members)), int32(others), countsAt[others]}
		}
		t.members = append(t.members, h.Head(e)...)
	}
	for u := range t.laws {
		t.laws[u] = t.addLaw(h, hypergraph.Node(u), hitChances)
	}
	// A long process hits every neighbour well before it ends, so it pays to know when to stop.
	if m.Beta*float64(m.Steps) > 4 && h.NumPairs() < 1e9 {
		for u, degree := range h.Degrees() {
			t.laws[u].mostContacts = min(t.laws[u].mostContacts, degree)
		}
	}
	return t
}

// addLaw weighs a node's hyperedges by their chance of giving any hit.
func (t *tables) addLaw(h *hypergraph.Hypergraph, u hypergraph.Node, hitChances []float64) law {
	first := len(t.choices)
	var weights []float64
	total, strength := 0.0, 0.0
	for _, e := range h.Outgoing(u) {
		i := (1+h.Others(e, u)-len(h.Head(e)))*h.NumEdges() + int(e)
		strength += h.Weight(e)
		if hit := float64(h.Weight(e) * hitChances[i]); hit > 0 {
			t.choices = append(t.choices, random.Choice{Options: [2]int32{int32(i)}})
			weights = append(weights, hit)
			total += hit
		}
	}
	if total == 0 {
		return law{}
	}
	random.FillAliases(t.choices[first:], weights, total)
	return law{
		hitChance:   random.BinaryFraction(total / strength),
		firstChoice: int32(first), choices: int32(len(weights)), mostContacts: math.MaxInt32,
	}
}
