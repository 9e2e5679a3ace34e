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
	members []hypergraph.Node
	// missAll[m] is (1−β)^m, the chance of hitting none of m members.
	missAll []float64
	// memberScale turns the log of a uniform draw into a number of misses.
	memberScale float64
}

// A law is how one node spreads.
type law struct {
	// stepScale turns the log of a uniform draw into a number of steps without a hit.
	stepScale    float64
	firstChoice  int32
	choices      int32
	mostContacts int32 // once it has hit this many nodes it can hit no new one
}

// NewWorlds prepares the worlds of a process on h, in linear time.
func NewWorlds(h *hypergraph.Hypergraph, p Process, seed uint64, purpose Purpose) (*Worlds, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	name := fnv.New64a()
	name.Write([]byte(purpose))
	w := &Worlds{
		graph: h, steps: p.Steps, key: mix(mix(seed) ^ name.Sum64()),
		laws: make([]law, h.NumNodes()), missAll: []float64{1}, memberScale: 1 / portable.Log1p(-p.Beta),
	}
	starts := make([]int32, h.NumEdges())
	for e := range starts {
		members := h.Members(hypergraph.Edge(e))
		starts[e] = int32(len(w.members))
		w.members = append(w.members, members...)
		for m := len(w.missAll); m < len(members); m++ {
			w.missAll = append(w.missAll, portable.PowInt(1-p.Beta, m))
		}
	}
	for u := range w.laws {
		w.laws[u] = w.addLaw(h.Memberships(hypergraph.Node(u)), starts)
	}
	// A long process hits every neighbour well before it ends, so it pays to know when to stop.
	if p.Beta*float64(p.Steps) > 4 {
		for u, degree := range h.Degrees() {
			w.laws[u].mostContacts = int32(degree)
		}
	}
	return w, nil
}

// Steps returns T.
func (w *Worlds) Steps() int { return w.steps }

// addLaw weighs a node's hyperedges by their chance of giving any hit.
func (w *Worlds) addLaw(memberships []hypergraph.Edge, starts []int32) law {
	first := len(w.choices)
	var weights []float64
	total := 0.0
	for _, e := range memberships {
		others := len(w.graph.Members(e)) - 1
		if hit := 1 - w.missAll[others]; hit > 0 {
			w.choices = append(w.choices, choice{options: [2]span{{starts[e], int32(others)}}})
			weights = append(weights, hit)
			total += hit
		}
	}
	if total == 0 {
		return law{}
	}
	fillAliases(w.choices[first:], weights, total)
	return law{
		stepScale:   1 / portable.Log1p(-min(1, total/float64(len(memberships)))),
		firstChoice: int32(first), choices: int32(len(weights)), mostContacts: math.MaxInt32,
	}
}
