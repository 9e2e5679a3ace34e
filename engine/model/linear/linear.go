// Package linear is the linear threshold model. A node v has a threshold,
// uniform in (0, 1), and is infected once Σ_infected A[u][v] / Σ_all A[u][v] reaches it.
//
// As Kempe, Kleinberg and Tardos showed, it is the same if v keeps one incoming
// arc, from u with a chance in proportion to A[u][v].
package linear

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/random"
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
func (Model) Name() string { return "linear-threshold" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Steps(m.Steps)}
}

// Check implements [model.Model].
func (m Model) Check() error { return parameter.CheckSteps(m.Steps) }

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model].
func (Model) Size(h *hypergraph.Hypergraph) float64 { return 2 * float64(h.NumNodes()) }

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	slots := contact.NewSlots(h)
	return arcs.Incoming(h, m.Steps, key, func(drawn []arcs.Arc, key uint64, v hypergraph.Node, _ int32) []arcs.Arc {
		if slots.Count(v) == 0 {
			return drawn
		}
		_, which := random.StreamOf(key, v).Next()
		return append(drawn, arcs.Arc{From: slots.Member(v, random.Below(which, slots.Count(v))), To: v, Delay: 1})
	}), nil
}
