// Package sicp is the Susceptible–Infected Contact Process, which the paper uses.
//
// In each of T steps every infected node picks one of its hyperedges, uniformly or
// by weight, and infects each susceptible member with probability β. A node's draws do not
// depend on when it was infected, so a run can be sampled as a world of arcs.
package sicp

import (
	"cmp"
	"math"
	"sync"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β, T and the chance that a node recovers after each step in which it could infect.
type Model struct {
	Beta     float64 `toml:"beta"`
	Steps    int     `toml:"steps"`
	Recovery float64 `toml:"recovery" json:",omitempty"`
}

// Name implements [model.Model].
func (Model) Name() string { return "sicp" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Beta(m.Beta), parameter.Steps(m.Steps), parameter.Recovery(m.Recovery)}
}

// Check implements [model.Model].
func (m Model) Check() error {
	return cmp.Or(parameter.CheckBeta(m.Beta), parameter.CheckSteps(m.Steps), parameter.CheckRecovery(m.Recovery))
}

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model].
func (m Model) Size(h *hypergraph.Hypergraph) (size float64) {
	lifetime := random.MeanLifetime(m.Recovery, m.Steps)
	for u := range hypergraph.Node(h.NumNodes()) {
		others, weighed, strength := 0, 0.0, 0.0
		for _, e := range h.Outgoing(u) {
			count, weight := h.Others(e, u), h.Weight(e)
			others, weighed, strength = others+count, weighed+float64(weight*float64(count)), strength+weight
		}
		perStep := m.Beta * weighed / cmp.Or(strength, 1)
		size += 1 + min(float64(others), float64(perStep*lifetime))
	}
	return size
}

// Prepare implements [model.Model], in linear time.
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	// A method may look only forward, or only backward.
	forward, backward := sync.OnceValue(func() *tables { return newTables(h, m) }), sync.OnceValue(func() arcs.DrawInto { return m.drawInto(h) })
	worlds := &arcs.Worlds{
		Hypergraph: h, Steps: m.Steps, LongestDelay: m.Steps,
		NewDrawer: func() arcs.Drawer { return &drawer{tables: *forward(), key: key, hitAt: make([]uint64, h.NumNodes())} },
		AnyArc: func(u hypergraph.Node, steps int) float64 {
			return 1 - portable.PowInt(1-math.Ldexp(float64(forward().laws[u].hitChance), -64), steps)
		},
		// A node of a set has half the steps left, on average.
		Backward: arcs.Backward{Key: key, Tries: m.Beta * float64(m.Steps) * float64(h.NumPairs()) / float64(2*h.NumNodes()), Prepare: backward},
	}
	return worlds.Recovering(m.Recovery), nil
}
