// Package hlouvain detects communities with the h-Louvain method of Kamiński,
// Misiorek, Prałat and Théberge.
//
// Hypergraph modularity q_H is flat until a community holds most of a
// hyperedge, so Louvain's moves and merges climb (1−α)·q_graph + α·q_H, where
// q_graph is the modularity of the 2-section with weight 1/(d−1) per pair.
// α takes the values 1 − (1−b)^i, moving on each time the number of communities
// has shrunk by the factor c, and is 1 in the last phase.
//
// The authors search (b, c) by Bayesian optimisation. Here a fixed grid with
// seeded restarts does, and the last phase is repeated a few times.
package hlouvain

import (
	"context"
	"math/rand/v2"
	"strconv"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/progress"
)

// schedule says how fast α rises.
type schedule struct{ b, c float64 }

var schedules = []schedule{{0.2, 0.3}, {0.5, 0.3}, {0.8, 0.3}, {0.2, 0.7}, {0.5, 0.7}, {0.8, 0.7}}

const mostFinalRounds = 6

// restarts returns how often each schedule is tried. Luck matters less in a
// large hypergraph, where every part is an attempt of its own.
func restarts(h *hypergraph.Hypergraph) int { return min(4, 1+150_000/(1+h.NumIncidences())) }

// Detect returns the partition with the highest τ-modularity that it finds,
// labelled from "1". A node in no hyperedge is a community of its own.
// Weights count as copies, and directions are ignored.
func Detect(ctx context.Context, h *hypergraph.Hypergraph, tau float64, seed uint64) (*community.Partition, error) {
	goal, err := newObjective(h, tau)
	if err != nil {
		return nil, err
	}
	attempts := make([][]int32, restarts(h)*len(schedules))
	task := progress.Start(ctx, "detecting communities", len(attempts))
	defer task.End()
	err = parallel.For(ctx, len(attempts), func() func(int) {
		return func(i int) {
			random := rand.New(rand.NewPCG(seed, uint64(i)))
			attempts[i] = climb(ctx, goal, schedules[i%len(schedules)], random)
			task.Step()
		}
	})
	if err != nil {
		return nil, err
	}
	var best *community.Partition
	highest := 0.0
	for _, attempt := range attempts {
		labels := make([]string, len(attempt))
		for v, c := range attempt {
			labels[v] = strconv.Itoa(int(c) + 1)
		}
		partition := community.NewPartition(labels)
		modularity, err := community.Modularity(h, partition, tau)
		if err != nil {
			return nil, err
		}
		if best == nil || modularity > highest {
			best, highest = partition, modularity
		}
	}
	return best, nil
}

// climb runs one attempt and returns each node's community.
func climb(ctx context.Context, goal *objective, rise schedule, random *rand.Rand) []int32 {
	n := goal.graph.NumNodes()
	s := newSearch(goal, random)
	s.pace = pace{schedule: rise, next: float64(n) * rise.c}
	s.mergeUntilStill(ctx)
	s.pace = pace{alpha: 1}
	for range mostFinalRounds {
		if s.mergeUntilStill(ctx) <= n/1000 {
			break
		}
	}
	numbers, _ := renumber(s.communityOf)
	return numbers
}

// pace tracks α through an attempt.
type pace struct {
	schedule
	alpha float64
	next  float64 // the community count at which α rises
}

func (p *pace) update(communities int) {
	for float64(communities) <= p.next {
		p.alpha = 1 - float64((1-p.alpha)*(1-p.b))
		p.next *= p.c
	}
}

// renumber numbers the labels from 0 in order of first use, and counts them.
func renumber(labels []int32) ([]int32, int) {
	fromOne := make([]int32, len(labels))
	numbers := make([]int32, len(labels))
	count := int32(0)
	for v, label := range labels {
		if fromOne[label] == 0 {
			count++
			fromOne[label] = count
		}
		numbers[v] = fromOne[label] - 1
	}
	return numbers, int(count)
}
