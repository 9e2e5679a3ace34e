package model_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/model"
	"fairspread/engine/score"
)

// Announce is a model of another module's. In the step after it hears, a node tells all of one of its hyperedges.
type Announce struct {
	Steps int `toml:"steps"`
}

func (Announce) Name() string    { return "announce" }
func (Announce) Check() error    { return nil }
func (Announce) HasWorlds() bool { return true }

func (m Announce) Parameters() []model.Parameter {
	return []model.Parameter{{Key: "steps", Symbol: "T", Value: float64(m.Steps), Whole: true, Spreads: 1}}
}

func (Announce) Size(h *hypergraph.Hypergraph) float64 { return float64(h.NumIncidences()) }

func (m Announce) Prepare(h *hypergraph.Hypergraph, key uint64) (model.Worlds, error) {
	return model.FromArcs(h, m.Steps, key, func(chance *rand.Rand, u hypergraph.Node) (arcs []model.Arc) {
		if own := h.Memberships(u); len(own) > 0 {
			for _, v := range h.Members(own[chance.IntN(len(own))]) {
				arcs = append(arcs, model.Arc{To: v, Delay: 1})
			}
		}
		return arcs
	}), nil
}

// Seeds can be chosen and scored under a model from outside. Cy would reach 3 or 2, and Ann is sure of 3.
func ExampleFromArcs() {
	h, _ := hypergraph.New([][]string{{"Ann", "Bo", "Cy"}, {"Cy", "Di"}})
	ctx, process := context.Background(), Announce{Steps: 1}
	selection, _ := method.Select(ctx, greedy.New(), method.Problem{Graph: h, Process: process, Budget: 1})

	worlds, _ := model.NewWorlds(process, h, 1, model.Scoring)
	everyone := community.NewPartition(make([]string, h.NumNodes())).Groups()
	scores, _ := score.One(ctx, worlds, score.List{Seeds: selection.Seeds, Groups: everyone}, score.Options{Runs: 100})
	fmt.Println(h.IDs(selection.Seeds), scores.Influence.Last.Mean)
	// Output: [Ann] 3
}
