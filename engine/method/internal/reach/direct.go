package reach

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/progress"
)

// Direct chooses seeds under a model without worlds, where old gains bound
// nothing. Each round it runs the process with every candidate, and takes the
// outbreak of the highest value. Each goroutine calls newValue once.
func Direct(ctx context.Context, worlds world.Set, budget int, newValue func() func([]world.Infection) float64) ([]hypergraph.Node, error) {
	n := worlds.Graph().NumNodes()
	var seeds []hypergraph.Node
	values, taken := make([]float64, n), make([]bool, n)
	task := progress.Start(ctx, "trying every candidate", budget)
	defer task.End()
	for range budget {
		err := parallel.Blocks(ctx, n, func() func(int) {
			sampler, value, with := worlds.NewSampler().(world.Direct), newValue(), append(slices.Clone(seeds), 0)
			return func(u int) {
				if with[len(seeds)] = hypergraph.Node(u); !taken[u] {
					values[u] = value(sampler.Final(with))
				}
			}
		})
		if err != nil {
			return nil, err
		}
		seed := rank.Best(values, taken)
		seeds, taken[seed] = append(seeds, seed), true
		task.Step()
	}
	return seeds, nil
}

// DirectWork estimates the cost of [Direct].
func DirectWork(p method.Problem) method.Work {
	const stepsPerIncidence = 0.25 // few outbreaks touch all, and a visit is cheap
	return method.Work{
		Steps: stepsPerIncidence * p.Model().Size(p.Graph) * float64(p.Graph.NumNodes()) * float64(p.Budget),
		Cause: "running the process for every candidate in every round",
	}
}
