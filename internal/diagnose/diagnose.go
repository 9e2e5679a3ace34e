// Package diagnose says when a process is so weak or so strong that seeds make no difference.
package diagnose

import (
	"cmp"
	"context"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/tuning/advice"
)

// judge calls it dying out if the seeds infect fewer than their own number and
// under a tenth of the others, and saturation if they infect over 95% of those.
func judge(seeds, within int, reached float64) string {
	switch more, others := reached-float64(seeds), float64(within-seeds); {
	case others == 0:
	case more < float64(seeds) && more < others/10:
		return advice.DiesOut
	case more > 0.95*others:
		return advice.Saturates
	}
	return ""
}

// Process judges a process by how many some seeds reach. It then walks the
// model's first parameter through round values, to where they reach a third of the others.
func Process(ctx context.Context, m model.Model, h *hypergraph.Hypergraph, seeds []hypergraph.Node, seed uint64, reached float64) (advice.Advice, error) {
	a := advice.Advice{Seeds: len(seeds), Within: countWithinReach(h, seeds), Reached: reached}
	if a.Problem = judge(a.Seeds, a.Within, reached); a.Problem == "" {
		return a, nil
	}
	// Where other seeds do far better, the fault is not the process's.
	const farBetter = 1.5
	if busy, err := reach(ctx, m, h, busiest(h, len(seeds)), seed); err != nil || busy > farBetter*reached {
		return advice.Advice{}, err
	}
	// In a large hypergraph a third is out of the question, and would take long to simulate.
	const mostForEachSeed = 200
	target := float64(a.Seeds) + min(float64(a.Within-a.Seeds)/3, mostForEachSeed*float64(a.Seeds))
	p, nearest := m.Parameters()[0], math.Inf(1)
	for _, value := range roundValues(p, (a.Problem == advice.DiesOut) == (p.Spreads > 0)) {
		instead, err := reach(ctx, model.With(m, p.Key, value), h, seeds, seed)
		if err != nil {
			return a, err
		}
		if distance := max(instead/target, target/instead); distance < nearest && judge(a.Seeds, a.Within, instead) == "" {
			a.Key, a.Value, a.Instead, nearest = p.Key, value, instead, distance
		}
		if (instead > target) == (a.Problem == advice.DiesOut) {
			break
		}
	}
	return a, nil
}

// busiest returns the nodes whose hyperedges put the most weight on others.
func busiest(h *hypergraph.Hypergraph, count int) []hypergraph.Node {
	nodes, weights := make([]hypergraph.Node, h.NumNodes()), make([]float64, h.NumNodes())
	for v := range hypergraph.Node(h.NumNodes()) {
		nodes[v] = v
		for _, e := range h.Outgoing(v) {
			weights[v] += float64(h.Weight(e) * float64(len(h.Head(e))))
		}
	}
	slices.SortFunc(nodes, func(a, b hypergraph.Node) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), int(a-b)) })
	return nodes[:count]
}

// countWithinReach counts the nodes that a path leads to from some seeds, those included.
func countWithinReach(h *hypergraph.Hypergraph, seeds []hypergraph.Node) (count int) {
	met, crossed := make([]bool, h.NumNodes()), make([]bool, h.NumEdges())
	for stack := slices.Clone(seeds); len(stack) > 0; {
		u := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; met[u] {
			continue
		}
		met[u], count = true, count+1
		for _, e := range h.Outgoing(u) {
			if !crossed[e] {
				crossed[e], stack = true, append(stack, h.Head(e)...)
			}
		}
	}
	return count
}

// reach estimates how many some seeds reach, from few runs where those are costly.
func reach(ctx context.Context, m model.Model, h *hypergraph.Hypergraph, seeds []hypergraph.Node, seed uint64) (reached float64, err error) {
	worlds, err := model.NewWorlds(m, h, seed, "tuning")
	if err != nil {
		return 0, err
	}
	chances, err := score.Chances(ctx, worlds, seeds, int(max(4, min(200, 1e7/(1+m.Size(h))))))
	for _, chance := range chances {
		reached += chance
	}
	return reached, err
}

// roundValues returns those above or below a parameter's own, the nearest first.
func roundValues(p model.Parameter, rising bool) (values []float64) {
	switch {
	case p.Whole:
		values = []float64{1, 2, 3, 5, 10, 20, 50, 100}
	case p.Spreads < 0: // a threshold, which is a share of a few members
		values = []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}
	default:
		for scale := 1e7; scale > 1; scale /= 10 {
			values = append(values, 1/scale, 2/scale, 5/scale)
		}
		values = append(values, 1)
	}
	if values = slices.DeleteFunc(values, func(value float64) bool { return value == p.Value || value > p.Value != rising }); !rising {
		slices.Reverse(values)
	}
	return values
}
