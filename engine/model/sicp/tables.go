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

// A span locates a hyperedge's members and its hit counts, and counts the
// members other than the spreader.
type span struct{ start, others, counts int32 }

func newTables(h *hypergraph.Hypergraph, m Model) *tables {
	t := &tables{laws: make([]law, h.NumNodes()), spans: make([]span, h.NumEdges())}
	hitChances := make([]float64, h.NumEdges())
	countsAt := map[int]int32{}
	for e := range t.spans {
		members := h.Members(hypergraph.Edge(e))
		others := len(members) - 1
		if hitChances[e] = 1 - portable.PowInt(1-m.Beta, others); hitChances[e] == 0 {
			continue
		}
		if _, known := countsAt[others]; !known {
			countsAt[others] = int32(len(t.counts))
			t.counts = append(t.counts, random.HitCounts(others, m.Beta)...)
		}
		t.spans[e] = span{int32(len(t.members)), int32(others), countsAt[others]}
		t.members = append(t.members, members...)
	}
	for u := range t.laws {
		t.laws[u] = t.addLaw(h.Memberships(hypergraph.Node(u)), hitChances)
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
func (t *tables) addLaw(memberships []hypergraph.Edge, hitChances []float64) law {
	first := len(t.choices)
	var weights []float64
	total := 0.0
	for _, e := range memberships {
		if hit := hitChances[e]; hit > 0 {
			t.choices = append(t.choices, random.Choice{Options: [2]int32{int32(e)}})
			weights = append(weights, hit)
			total += hit
		}
	}
	if total == 0 {
		return law{}
	}
	random.FillAliases(t.choices[first:], weights, total)
	return law{
		hitChance:   random.BinaryFraction(total / float64(len(memberships))),
		firstChoice: int32(first), choices: int32(len(weights)), mostContacts: math.MaxInt32,
	}
}
