// Package nonlinear is contagion by group pressure, after St-Onge et al. In each step, a hyperedge of weight w
// with i members that can infect infects each other member with chance 1 − (1 − β)^(w·i^ν).
//
// A world is Sellke's construction. Each node has a resistance, exponential of mean 1. It takes a dose of
// −w·i^ν·log(1 − β) from each hyperedge in each step, and is infected once the doses pass its resistance. That
// has the distribution of a coin for each hyperedge, member and step, takes one draw for each node, and gives all seed lists the same luck.
package nonlinear

import (
	"cmp"
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β, ν, T and the chance that a node recovers after each step in which it could infect.
type Model struct {
	Beta     float64 `toml:"beta"`
	Nu       float64 `toml:"nu"`
	Steps    int     `toml:"steps"`
	Recovery float64 `toml:"recovery"`
}

// Name implements [model.Model].
func (Model) Name() string { return "nonlinear" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	nu := model.Parameter{Key: "nu", Symbol: "ν", Meaning: "power of the number of infected members in a hyperedge's pressure", Value: m.Nu, Spreads: 1}
	return []model.Parameter{parameter.Beta(m.Beta), nu, parameter.Steps(m.Steps), parameter.Recovery(m.Recovery)}
}

// Check implements [model.Model].
func (m Model) Check() error {
	return cmp.Or(parameter.CheckBeta(m.Beta), option.Between("nu", m.Nu, 0, 20), parameter.CheckSteps(m.Steps), parameter.CheckRecovery(m.Recovery))
}

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return false }

// Size implements [model.Model].
func (Model) Size(h *hypergraph.Hypergraph) float64 { return float64(h.NumNodes() + h.NumIncidences()) }

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	w := &worlds{Model: m, graph: h, key: key, resistances: random.NewExponentials(), places: make([]int32, h.NumEdges())}
	w.changeCost = 8 + int(2*h.NumPairs()/int64(max(1, h.NumIncidences())))
	if m.Recovery > 0 {
		w.lifetimes = random.NewLifetimes(m.Recovery, m.Steps)
	}
	// Hyperedges of one weight share a table, which is as long as the largest of them needs.
	longest, tables := map[float64]int{}, map[float64]int32{}
	for e := range hypergraph.Edge(h.NumEdges()) {
		longest[h.Weight(e)] = max(longest[h.Weight(e)], len(h.Tail(e)))
	}
	for e := range hypergraph.Edge(h.NumEdges()) {
		weight := h.Weight(e)
		if _, isMade := tables[weight]; !isMade {
			tables[weight], w.doses = int32(len(w.doses)), append(w.doses, 0)
			for i := 1; i <= longest[weight]; i++ {
				w.doses = append(w.doses, m.dose(weight, i))
			}
		}
		w.places[e] = tables[weight]
	}
	return w, nil
}

// Doses are whole numbers, so that their sums are the same in any order, and recovery takes away just what was added.
const (
	unitDose = 1 << 34
	// sureDose is above every resistance.
	sureDose = 48
)

func (m Model) dose(weight float64, infectious int) int64 {
	dose := -portable.Log1p(-m.Beta) * weight * portable.Exp(float64(m.Nu*portable.Log(float64(infectious))))
	return int64(math.Round(min(dose, sureDose) * unitDose))
}

type worlds struct {
	Model
	graph       *hypergraph.Hypergraph
	key         uint64
	resistances *random.Exponentials
	lifetimes   random.Lifetimes
	// The dose of e with i members that can infect is doses[places[e]+i].
	places []int32
	doses  []int64
	// changeCost is that of passing one change on, in incidences.
	changeCost int
}

func (w *worlds) Graph() *hypergraph.Hypergraph { return w.graph }

// Guide implements [world.Guided], with the process that has ν = 1.
func (w *worlds) Guide() (world.Union, float64) {
	chances := contact.Each(w.graph, w.Beta)
	return contact.Worlds(w.graph, chances, w.Steps, w.Steps, ^w.key).Recovering(w.Recovery), contact.Size(w.graph, chances, random.MeanLifetime(w.Recovery, w.Steps))
}

// Until implements [world.Timed].
func (w *worlds) Until(step float64) world.Set {
	if step >= float64(w.Steps) {
		return w
	}
	cut := *w
	cut.Steps = int(max(0, step))
	return &cut
}
