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
	into := h.Reversed()
	slots, choose := contact.NewSlots(into), byWeight(into)
	return arcs.Incoming(h, m.Steps, key, func(drawn []arcs.Arc, key uint64, v hypergraph.Node, _ int32) []arcs.Arc {
		if slots.Count(v) == 0 {
			return drawn
		}
		stream, which := random.StreamOf(key, v).Next()
		first, count := 0, slots.Count(v)
		if choose != nil {
			first, count = choose(v, which)
			_, which = stream.Next()
		}
		return append(drawn, arcs.Arc{From: slots.Member(v, first+random.Below(which, count)), To: v, Delay: 1})
	}), nil
}

// byWeight returns a function that draws one of a node's hyperedges by its part in A, and gives its slots. It is nil without weights.
func byWeight(h *hypergraph.Hypergraph) func(v hypergraph.Node, draw uint64) (first, count int) {
	if h.Weights() == nil {
		return nil
	}
	type run struct{ first, count int32 }
	var runs []run
	var choices []random.Choice
	var weights []float64
	start := []int{0}
	for v := range hypergraph.Node(h.NumNodes()) {
		first, total := int32(0), 0.0
		weights = weights[:0]
		for _, e := range h.Outgoing(v) {
			if others := int32(h.Others(e, v)); others > 0 {
				weight := float64(h.Weight(e) * float64(others))
				choices, runs = append(choices, random.Choice{Options: [2]int32{int32(len(runs))}}), append(runs, run{first, others})
				first, weights, total = first+others, append(weights, weight), total+weight
			}
		}
		random.FillAliases(choices[start[v]:], weights, total)
		start = append(start, len(choices))
	}
	return func(v hypergraph.Node, draw uint64) (int, int) {
		r := runs[random.Choose(choices[start[v]:start[v+1]], draw)]
		return int(r.first), int(r.count)
	}
}
