// Package cascade is the independent cascade. In the one step after its own
// infection, u infects each neighbour v with chance 1 − (1 − β)^A[u][v].
package cascade

import (
	"cmp"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β and T.
type Model struct {
	Beta  float64 `toml:"beta"`
	Steps int     `toml:"steps"`
}

// Name implements [model.Model].
func (Model) Name() string { return "cascade" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Beta(m.Beta), parameter.Steps(m.Steps)}
}

// Check implements [model.Model].
func (m Model) Check() error {
	return cmp.Or(parameter.CheckBeta(m.Beta), parameter.CheckSteps(m.Steps))
}

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model].
func (m Model) Size(h *hypergraph.Hypergraph) float64 {
	return contact.Size(h, contact.Each(h, m.Beta), 1)
}

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	return contact.Worlds(h, contact.Each(h, m.Beta), 1, m.Steps, key), nil
}
