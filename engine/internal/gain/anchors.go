package gain

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
)

// anchors returns a few seeds if their outbreaks are so large that it pays to settle on them, and to sample
// again. The targets that they infect then cost little, and the rest can be sampled far more often.
func (o *Oracle) anchors(ctx context.Context, f Objective, seeds []hypergraph.Node) ([]hypergraph.Node, error) {
	// Below these, the sample is dense enough as it is.
	const fewestNodes, smallestSet = 2048, 64
	var largest *coverage
	for _, c := range o.coverages() {
		if !c.isWhole && c.source != forward && (largest == nil || c.setSize > largest.setSize) {
			largest = c
		}
	}
	if largest == nil || len(largest.nodes) < fewestNodes || largest.setSize < smallestSet || len(seeds) == 1 {
		return nil, nil
	}
	hub, err := o.hub(ctx, f)
	tries := [][]hypergraph.Node{{hub}}
	for count := 2; count <= len(seeds)/4; count *= 2 {
		tries = append(tries, seeds[:count])
	}
	for _, anchors := range tries {
		if err == nil && largest.newPilot(world.StopAtAny(len(largest.nodes), slices.Concat(o.given, anchors))).setSize < largest.setSize/4 {
			return anchors, nil
		}
	}
	return nil, err
}

// hub returns the busiest of the candidates that are about the best first seed. Very many can set off
// a large outbreak, and a small sample cannot tell them apart. The busiest is the surest, and searches meet it soonest.
func (o *Oracle) hub(ctx context.Context, f Objective) (hypergraph.Node, error) {
	const about = 0.97
	before := f.At(o.Reset(nil))
	rises := make([]float64, len(o.Candidates))
	err := o.rateAll(ctx, o.Candidates, func(i int, g Gain) { rises[i] = f.With(g) - before })
	var near []hypergraph.Node
	for i, best := 0, slices.Max(rises); i < len(rises); i++ {
		if rises[i] >= min(best, about*best) {
			near = append(near, o.Candidates[i])
		}
	}
	return rank.TopAmong(near, o.graph.Hyperdegrees(), 1)[0], err
}
