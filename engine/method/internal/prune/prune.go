// Package prune is the loop that MIE and Adeff share: take the best node,
// remove it and the followers it would infect anyway, and score again.
package prune

import (
	"context"
	"errors"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
	"fairspread/engine/model"
)

// The ways to find a seed's followers.
const (
	Full          = "full"
	StopWhenQuiet = "stop-when-quiet"
	None          = "none"
)

// DefaultRuns is the number of outbreaks that followers are drawn from.
const DefaultRuns = 200

const mostRuns = 10_000_000

// Followers says whom a seed takes with it.
type Followers struct {
	Rule string
	Runs int
}

// Check reports a wrong option.
func (f Followers) Check() error {
	return errors.Join(
		option.OneOf("followers", f.Rule, Full, StopWhenQuiet, None),
		option.Between("follower_runs", f.Runs, 1, mostRuns))
}

// Score rates a node that is still present. It must not rise as nodes are removed.
type Score func(u hypergraph.Node, removed []bool) float64

// Select runs the loop. A removed node scores 0. Each goroutine calls newScore once.
func Select(ctx context.Context, p method.Problem, followers Followers, newScore func() Score) (method.Selection, error) {
	worlds, err := model.NewWorlds(p.SICP(), p.Graph, p.Seed, "followers")
	if err != nil {
		return method.Selection{}, err
	}
	removed, sampler, taken := make([]bool, p.Graph.NumNodes()), arcs.NewSampler(worlds.(*arcs.Worlds)), 0
	take := func(seed hypergraph.Node) {
		for _, v := range followers.of(seed, sampler, taken*followers.Runs, len(removed)) {
			removed[v] = true
		}
		removed[seed], taken = true, taken+1
	}
	for _, seed := range p.Given() {
		take(seed)
	}
	seeds, err := rank.Greedily(ctx, p.Barred(), p.Budget, func() func(hypergraph.Node) float64 {
		score := newScore()
		return func(u hypergraph.Node) float64 {
			if removed[u] {
				return 0
			}
			return score(u, removed)
		}
	}, take)
	return method.Selection{Seeds: seeds}, err
}

// of returns the nodes that seed infects most often, as many as its mean outbreak holds.
func (f Followers) of(seed hypergraph.Node, sampler *arcs.Sampler, firstWorld, nodes int) []hypergraph.Node {
	if f.Rule == None {
		return nil
	}
	times, total, follow := make([]int, nodes), 0, sampler.Outbreak
	if f.Rule == StopWhenQuiet {
		follow = sampler.UntilQuiet
	}
	for run := range f.Runs {
		outbreak := follow(firstWorld+run, []hypergraph.Node{seed})
		for _, infection := range outbreak {
			times[infection.Node]++
		}
		total += len(outbreak)
	}
	return rank.Top(times, total/f.Runs)
}
