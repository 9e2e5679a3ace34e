// Package reactive is the process in which everyone meets all their groups in
// every step: an infected u infects each neighbour v with chance 1 − (1 − β)^A[u][v].
package reactive

import (
	"cmp"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β, T and the chance that a node recovers after each step in which it could infect.
type Model struct {
	Beta     float64 `toml:"beta"`
	Steps    int     `toml:"steps"`
	Recovery float64 `toml:"recovery" json:",omitempty"`
}

// Name implements [model.Model].
func (Model) Name() string { return "reactive" }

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
func (m Model) Size(h *hypergraph.Hypergraph) float64 {
	return contact.Size(h, contact.Each(h, m.Beta), random.MeanLifetime(m.Recovery, m.Steps))
}

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	return contact.Worlds(h, contact.Each(h, m.Beta), m.Steps, m.Steps, key).Recovering(m.Recovery), nil
}
