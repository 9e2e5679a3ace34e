// Package temporal spreads through hyperedges that are events in time. Seeds are
// infected before the first. An event with a member infected at an earlier time
// infects each susceptible member with chance β.
//
// A world is a coin for each member of each event. Only the hits are drawn, and
// a sweep visits only those.
package temporal

import (
	"cmp"
	"errors"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β.
type Model struct {
	Beta float64 `toml:"beta"`
}

// Name implements [model.Model].
func (Model) Name() string { return "temporal" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Beta(m.Beta)}
}

// Check implements [model.Model].
func (m Model) Check() error { return parameter.CheckBeta(m.Beta) }

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model]. Each hit looks at all of its event.
func (m Model) Size(h *hypergraph.Hypergraph) float64 {
	return float64(h.NumNodes()) + float64(m.Beta*float64(h.NumPairs()))
}

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	times := h.Times()
	if times == nil {
		return nil, errors.New("the model temporal needs a time for every hyperedge, and this hypergraph has none. " +
			"Times come from a list of contacts, a column or attribute called time, or NAME-times.txt beside Benson's pair")
	}
	order := make([]hypergraph.Edge, h.NumEdges())
	for e := range order {
		order[e] = hypergraph.Edge(e)
	}
	slices.SortStableFunc(order, func(a, b hypergraph.Edge) int { return cmp.Compare(times[a], times[b]) })
	w, moment := &worlds{graph: h, gaps: random.NewGaps(m.Beta), key: key}, int32(0)
	for i, e := range order {
		if i == 0 || times[e] != times[order[i-1]] {
			moment++
		}
		for _, v := range h.Members(e) {
			w.coins = append(w.coins, hit{v, e, moment})
		}
	}
	return w, nil
}

type worlds struct {
	graph *hypergraph.Hypergraph
	// coins has every hit that could be, in order of time.
	coins []hit
	gaps  random.Gaps
	key   uint64
}

// A hit says that a node is infected at an event, if any member was before. Moments count from 1.
type hit struct {
	node   hypergraph.Node
	event  hypergraph.Edge
	moment int32
}

func (w *worlds) Graph() *hypergraph.Hypergraph              { return w.graph }
func (w *worlds) NewSampler() world.Sampler                  { return w.newSweep() }
func (w *worlds) NewTracer() world.Tracer                    { return w.newSweep() }
func (*worlds) DrawsWhole() bool                             { return true }
func (*worlds) ReachCost() int                               { return 2 }
func (*worlds) SpreadChance(hypergraph.Node) (float64, bool) { return 0, false }
