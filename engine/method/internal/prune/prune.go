// Package prune is the loop that MIE and Adeff share: take the best node,
// remove it and the followers it would infect anyway, and score again.
package prune

import (
	"context"
	"errors"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
	"fairspread/engine/method/internal/option"
	"fairspread/engine/spread"
)

// The ways to find a seed's followers.
const (
	Full          = "full"
	StopWhenQuiet = "stop-when-quiet"
	None          = "none"
)

// DefaultRuns is the number of outbreaks that followers are drawn from.
const DefaultRuns = 200

// Followers says whom a seed takes with it.
type Followers struct {
	Rule string
	Runs int
}

// Check reports a wrong option.
func (f Followers) Check() error {
	return errors.Join(
		option.OneOf("followers", f.Rule, Full, StopWhenQuiet, None),
		option.Between("follower_runs", f.Runs, 1, spread.MaxRuns))
}

// Score rates a node that is still present. It must not rise as nodes are removed.
type Score func(u hypergraph.Node, removed []bool) float64

// Select runs the loop. A removed node scores 0. Each goroutine calls newScore once.
func Select(ctx context.Context, p method.Problem, followers Followers, newScore func() Score) (method.Selection, error) {
	worlds, err := spread.NewWorlds(p.Graph, spread.Process{Beta: p.Beta, Steps: p.Steps}, p.Seed, "followers")
	if err != nil {
		return method.Selection{}, err
	}
	removed := make([]bool, p.Graph.NumNodes())
	initial := make([]float64, len(removed))
	err = parallel.Blocks(ctx, len(initial), func() func(int) {
		score := newScore()
		return func(u int) { initial[u] = score(hypergraph.Node(u), removed) }
	})
	if err != nil {
		return method.Selection{}, err
	}
	score, sampler := newScore(), worlds.NewSampler()
	queue := rank.NewLazy(initial, func(u hypergraph.Node) float64 {
		if removed[u] {
			return 0
		}
		return score(u, removed)
	})
	var seeds []hypergraph.Node
	for len(seeds) < p.Budget && ctx.Err() == nil {
		seed := queue.Take()
		for _, v := range followers.of(seed, sampler, len(seeds)*followers.Runs, len(removed)) {
			removed[v] = true
		}
		seeds, removed[seed] = append(seeds, seed), true
	}
	return method.Selection{Seeds: seeds}, ctx.Err()
}

// of returns the nodes that seed infects most often, as many as its mean outbreak holds.
func (f Followers) of(seed hypergraph.Node, sampler *spread.Sampler, firstWorld, nodes int) []hypergraph.Node {
	if f.Rule == None {
		return nil
	}
	times, total := make([]int, nodes), 0
	for run := range f.Runs {
		outbreak := sampler.Outbreak(firstWorld+run, []hypergraph.Node{seed})
		if f.Rule == StopWhenQuiet {
			outbreak = untilQuiet(outbreak)
		}
		for _, infection := range outbreak {
			times[infection.Node]++
		}
		total += len(outbreak)
	}
	return rank.Top(times, total/f.Runs)
}

// untilQuiet cuts an outbreak at its first step without a new infection.
func untilQuiet(outbreak []spread.Infection) []spread.Infection {
	previous := int32(0)
	gap := slices.IndexFunc(outbreak, func(next spread.Infection) bool {
		skipped := next.Step > previous+1
		previous = next.Step
		return skipped
	})
	if gap < 0 {
		return outbreak
	}
	return outbreak[:gap]
}
