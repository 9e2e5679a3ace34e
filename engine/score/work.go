package score

import (
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
)

// Cost is what it takes to score a list.
type Cost struct {
	// world is the memory of one outbreak that reaches everyone.
	world method.Work
	// The others are as one run shows them.
	arcs, memberships float64
	seeds, groups     float64
}

// CostOf tries a few outbreaks in the worlds of a process, unless even one might be past a limit on work.
func CostOf(process model.Model, worlds model.Worlds, list List, limit float64) Cost {
	const pilots, stepsPerArc = 4, 50
	h := worlds.Graph()
	size := process.Size(h)
	c := Cost{seeds: float64(len(list.Seeds)), groups: float64(len(list.Groups.Sizes()))}
	seeds := slices.Concat(list.Given, list.Seeds)
	steps, hasSteps := model.Value(process, "steps")
	held := size
	if stepsPerArc*size > method.DefaultMaxWork/10 { // so that a closer look pays
		if held = process.Size(withinReach(h, seeds)); hasSteps && steps <= 1 {
			held *= float64(len(seeds)) / float64(h.NumNodes())
		}
	}
	c.world = method.Work{Steps: stepsPerArc * held, Cause: fmt.Sprintf("holding the %.2g arcs of one outbreak (lower beta or steps, or drop the largest hyperedges)", held)}
	if c.world.Within(limit) != nil {
		return c
	}
	sampler := worlds.NewSampler()
	union, isUnion := worlds.(world.Union)
	for number := range world.Distinct(worlds, pilots) {
		infected, _ := world.Final(sampler, number, seeds)
		c.arcs = max(c.arcs, held*float64(len(infected))/float64(h.NumNodes()))
		memberships := 0
		for _, infection := range infected {
			memberships += len(list.Groups.Of(infection.Node))
		}
		c.memberships = max(c.memberships, float64(memberships))
	}
	if !isUnion {
		c.arcs *= c.seeds // each budget is run on its own
	} else if c.arcs += steps; union.DrawsWhole() {
		c.arcs += size
	}
	c.arcs *= float64(len(world.Views(worlds, list.Groups)))
	if world.Distinct(worlds, 2) == 1 {
		c.arcs, c.memberships = 0, 0 // it is not run again and again
	}
	return c
}

// withinReach drops the hyperedges that no path joins to a seed.
func withinReach(h *hypergraph.Hypergraph, seeds []hypergraph.Node) *hypergraph.Hypergraph {
	joined := joinedTo(h, seeds)
	return h.Filter(func(e hypergraph.Edge) bool {
		_, isJoined := slices.BinarySearch(joined, h.Members(e)[0])
		return isJoined
	})
}

// Work is the cost of some runs: that of their time, or of their memory if that is more.
func (c Cost) Work(runs int) method.Work {
	// An arc takes a sixteenth of the time of a step, and a group's part in the disparity far less.
	const arcsPerStep, groupsPerStep, stepsPerCount = 16, 256, 10
	count := float64(runs)
	return c.world.OrMore(method.Work{
		Steps: count * (float64(c.arcs/arcsPerStep) + float64(c.seeds*(8+min(c.groups, c.memberships))/groupsPerStep)),
		Cause: fmt.Sprintf("simulating %d outbreaks (lower the runs, the seeds, beta or steps)", runs),
	}).OrMore(method.Work{
		Steps: max(maxBatches*c.seeds*c.groups/2, stepsPerCount*min(maxBatches*c.seeds*c.groups, count*c.memberships)),
		Cause: fmt.Sprintf("measuring %.0f groups at each of %.0f budgets (lower the seeds or the runs, or merge groups)", c.groups, c.seeds),
	})
}

// MostRuns returns how many of some runs are within a limit on work, and at least 2.
func (c Cost) MostRuns(runs int, limit float64) int {
	for runs > 2 && c.Work(runs).Within(limit) != nil {
		runs = runs * 9 / 10
	}
	return runs
}
