package greedy

import (
	"context"
	"math/rand/v2"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/spread"
)

// Each world's sets hold about this many entries for each node, which keeps
// memory linear, up to a ceiling of 1 GiB for all worlds together.
const (
	entriesPerNode = 2
	maxEntries     = 1 << 28
)

// reverseCoverage keeps, for sampled pairs (world, target), the set of nodes
// that would infect the target in that world. A node's gain is the number of
// uncovered sets that hold it.
type reverseCoverage struct {
	worlds []reverseSets
	gains  []int
}

// reverseSets lays the sets of one world end to end.
type reverseSets struct {
	nodes []hypergraph.Node
	ends  []int32
}

func newReverseCoverage(ctx context.Context, worlds *spread.Worlds, count, n int, seed uint64) (*reverseCoverage, error) {
	// The number of targets is fixed beforehand, in a world that is not used
	// again: stopping each world when it is full would favour quiet worlds.
	room := min(entriesPerNode*n, maxEntries/count)
	pilot, entries, targets := newReverseSearch(worlds, n), 0, 0
	for _, target := range pilot.enter(count, seed) {
		if entries += len(pilot.sources(target)); entries > room && targets > 0 {
			break
		}
		targets++
	}
	return sampleReverseSets(ctx, worlds, count, n, targets, seed)
}

func sampleReverseSets(ctx context.Context, worlds *spread.Worlds, count, n, targets int, seed uint64) (*reverseCoverage, error) {
	c := &reverseCoverage{worlds: make([]reverseSets, count), gains: make([]int, n)}
	err := parallel.For(ctx, count, func() func(int) {
		search := newReverseSearch(worlds, n)
		var sets reverseSets
		return func(world int) {
			sets.nodes, sets.ends = sets.nodes[:0], sets.ends[:0]
			for _, target := range search.enter(world, seed)[:targets] {
				sets.nodes = append(sets.nodes, search.sources(target)...)
				sets.ends = append(sets.ends, int32(len(sets.nodes)))
			}
			c.worlds[world] = reverseSets{slices.Clone(sets.nodes), slices.Clone(sets.ends)}
		}
	})
	for _, sets := range c.worlds {
		for _, u := range sets.nodes {
			c.gains[u]++
		}
	}
	return c, err
}

func (c *reverseCoverage) gain(u hypergraph.Node) int { return c.gains[u] }

// add scans for the sets that hold seed. An index would double the memory.
func (c *reverseCoverage) add(seed hypergraph.Node) {
	const covered = -1
	for _, sets := range c.worlds {
		for at, u := range sets.nodes {
			if u != seed {
				continue
			}
			set, _ := slices.BinarySearch(sets.ends, int32(at)+1)
			start := int32(0)
			if set > 0 {
				start = sets.ends[set-1]
			}
			for i := start; i < sets.ends[set]; i++ {
				c.gains[sets.nodes[i]]--
				sets.nodes[i] = covered
			}
		}
	}
}

// reverseSearch finds who can infect a target, by Dijkstra's algorithm with a
// bucket for each step, along a world's arcs backwards.
type reverseSearch struct {
	sampler  *spread.Sampler
	incoming []spread.Arc
	start    []int32
	order    []hypergraph.Node
	distance []int32 // T+1 for a node not found yet
	buckets  [][]hypergraph.Node
	found    []hypergraph.Node
}

func newReverseSearch(worlds *spread.Worlds, n int) *reverseSearch {
	return &reverseSearch{
		sampler: worlds.NewSampler(), start: make([]int32, n+2), order: make([]hypergraph.Node, n),
		distance: slices.Repeat([]int32{int32(worlds.Steps() + 1)}, n), buckets: make([][]hypergraph.Node, worlds.Steps()+1),
	}
}

// enter reverses a world's arcs, and returns the nodes in that world's random order.
func (s *reverseSearch) enter(world int, seed uint64) []hypergraph.Node {
	arcs := s.sampler.Arcs(world)
	clear(s.start)
	for _, arc := range arcs {
		s.start[arc.To+2]++
	}
	for v := 2; v < len(s.start); v++ {
		s.start[v] += s.start[v-1]
	}
	s.incoming = append(s.incoming[:0], arcs...)
	for _, arc := range arcs {
		s.incoming[s.start[arc.To+1]] = arc
		s.start[arc.To+1]++
	}
	for v := range s.order {
		s.order[v] = hypergraph.Node(v)
	}
	rand.New(rand.NewPCG(seed, uint64(world))).Shuffle(len(s.order), func(i, j int) {
		s.order[i], s.order[j] = s.order[j], s.order[i]
	})
	return s.order
}

func (s *reverseSearch) sources(target hypergraph.Node) []hypergraph.Node {
	s.found = s.found[:0]
	s.distance[target], s.buckets[0] = 0, append(s.buckets[0], target)
	for step, waiting := int32(0), 1; waiting > 0; step++ {
		for _, v := range s.buckets[step] {
			waiting--
			if s.distance[v] != step {
				continue
			}
			s.found = append(s.found, v)
			for _, arc := range s.incoming[s.start[v]:s.start[v+1]] {
				if arrival := step + arc.Delay; arrival < s.distance[arc.From] {
					s.distance[arc.From] = arrival
					s.buckets[arrival] = append(s.buckets[arrival], arc.From)
					waiting++
				}
			}
		}
		s.buckets[step] = s.buckets[step][:0]
	}
	for _, v := range s.found {
		s.distance[v] = int32(len(s.buckets))
	}
	return s.found
}
