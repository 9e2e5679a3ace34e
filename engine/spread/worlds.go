// Package spread simulates the Susceptible–Infected Contact Process (SICP).
//
// In each of T steps every infected node picks one of its hyperedges uniformly
// and infects each susceptible member with probability β. A node's draws do not
// depend on when it was infected, so a run can be sampled as a world: an arc
// u → v of length d says that u hits v on its d-th step. Seeds infect exactly
// the nodes within distance T. This has the distribution of the stepwise
// process, and lets one world score every budget of every method.
package spread

import (
	"fmt"
	"hash/fnv"
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
)

// MaxSteps is the longest process that is simulated.
const MaxSteps = 10_000

// Process is the pair (β, T).
type Process struct {
	Beta  float64
	Steps int
}

// Check reports an error unless the process can be simulated.
func (p Process) Check() error {
	if !(p.Beta >= 0 && p.Beta <= 1) {
		return fmt.Errorf("beta is %v, but must be between 0 and 1", p.Beta)
	}
	if p.Steps < 0 || p.Steps > MaxSteps {
		return fmt.Errorf("steps is %d, but must be between 0 and %d", p.Steps, MaxSteps)
	}
	return nil
}

// Purpose names a set of worlds. Sets with different purposes are independent,
// which keeps the worlds that choose seeds apart from those that score them.
type Purpose string

// Scoring is the purpose of the worlds behind every reported score.
const Scoring Purpose = "score"

// Worlds is an endless numbered set of worlds. A node's arcs depend only on
// the seed, the purpose, the world's number and the node. It is safe for
// concurrent use.
type Worlds struct {
	graph *hypergraph.Hypergraph
	steps int
	key   uint64

	laws    []law
	choices []choice
	spans   []span
	members []hypergraph.Node
	counts  []uint32 // the hitCounts of every hyperedge size, end to end
	kept    []keptWorld
}

// A law is how one node spreads.
type law struct {
	hitChance    uint64 // of any hit in a step, as a binary fraction
	firstChoice  int32
	choices      int32
	mostContacts int // once it has hit this many nodes it can hit no new one
}

// NewWorlds prepares the worlds of a process on h, in linear time.
func NewWorlds(h *hypergraph.Hypergraph, p Process, seed uint64, purpose Purpose) (*Worlds, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	name := fnv.New64a()
	name.Write([]byte(purpose))
	w := &Worlds{graph: h, steps: p.Steps, key: mix(mix(seed) ^ name.Sum64()), laws: make([]law, h.NumNodes())}
	w.spans = make([]span, h.NumEdges())
	hitChances := make([]float64, h.NumEdges())
	countsAt := map[int]int32{}
	for e := range w.spans {
		members := h.Members(hypergraph.Edge(e))
		others := len(members) - 1
		if hitChances[e] = 1 - portable.PowInt(1-p.Beta, others); hitChances[e] == 0 {
			continue
		}
		if _, known := countsAt[others]; !known {
			countsAt[others] = int32(len(w.counts))
			w.counts = append(w.counts, hitCounts(others, p.Beta)...)
		}
		w.spans[e] = span{int32(len(w.members)), int32(others), countsAt[others]}
		w.members = append(w.members, members...)
	}
	for u := range w.laws {
		w.laws[u] = w.addLaw(h.Memberships(hypergraph.Node(u)), hitChances)
	}
	// A long process hits every neighbour well before it ends, so it pays to know when to stop.
	if p.Beta*float64(p.Steps) > 4 && h.NumPairs() < 1e9 {
		for u, degree := range h.Degrees() {
			w.laws[u].mostContacts = min(w.laws[u].mostContacts, degree)
		}
	}
	return w, nil
}

// Steps returns T.
func (w *Worlds) Steps() int { return w.steps }

// SpreadChance returns the exact chance that u has any arc in a world.
func (w *Worlds) SpreadChance(u hypergraph.Node) float64 {
	return 1 - portable.PowInt(1-math.Ldexp(float64(w.laws[u].hitChance), -64), w.steps)
}

// addLaw weighs a node's hyperedges by their chance of giving any hit.
func (w *Worlds) addLaw(memberships []hypergraph.Edge, hitChances []float64) law {
	first := len(w.choices)
	var weights []float64
	total := 0.0
	for _, e := range memberships {
		if hit := hitChances[e]; hit > 0 {
			w.choices = append(w.choices, choice{options: [2]hypergraph.Edge{e}})
			weights = append(weights, hit)
			total += hit
		}
	}
	if total == 0 {
		return law{}
	}
	fillAliases(w.choices[first:], weights, total)
	return law{
		hitChance:   binaryFraction(total / float64(len(memberships))),
		firstChoice: int32(first), choices: int32(len(weights)), mostContacts: math.MaxInt32,
	}
}
