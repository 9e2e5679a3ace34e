// Package given is the independent cascade with given chances. In the one step after its own infection,
// u tries each of its hyperedges on each other member, and succeeds with that hyperedge's weight as the chance.
package given

import (
	"errors"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds T.
type Model struct {
	Steps int `toml:"steps"`
}

// Name implements [model.Model].
func (Model) Name() string { return "given-cascade" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter { return []model.Parameter{parameter.Steps(m.Steps)} }

// Check implements [model.Model].
func (m Model) Check() error { return parameter.CheckSteps(m.Steps) }

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// WeightsAreChances marks it for [model.MostWeight].
func (Model) WeightsAreChances() {}

// Size implements [model.Model].
func (Model) Size(h *hypergraph.Hypergraph) float64 {
	return contact.Size(h, contact.Chances{ByEdge: h.Weights()}, 1)
}

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	if h.Weights() == nil {
		return nil, errors.New("the model given-cascade takes each hyperedge's weight as its chance, and this hypergraph has no weights. " +
			"They are read with --weighted, or in a study with weighted = true")
	}
	for e, weight := range h.Weights() {
		if members := h.Members(hypergraph.Edge(e)); weight > 1 {
			return nil, fmt.Errorf("the hyperedge of %q has the weight %v, but under given-cascade that is its chance, and at most 1", h.IDs(members[:min(len(members), 5)]), weight)
		}
	}
	return contact.Worlds(h, contact.Chances{ByEdge: h.Weights()}, 1, m.Steps, key), nil
}
