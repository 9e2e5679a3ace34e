package reach

import (
	"context"
	"math/rand/v2"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/world"
	"fairspread/engine/progress"
)

// A Sketch keeps, for sampled pairs (world, target), the set of nodes that would
// infect the target in that world. A node's gain is the number of uncovered sets that hold it.
type Sketch struct {
	worlds []reverseSets
	gains  []int
}

// reverseSets lays the sets of one world end to end.
type reverseSets struct {
	targets, nodes []hypergraph.Node
	ends           []int32
}

func (s reverseSets) set(i int) []hypergraph.Node {
	if i == 0 {
		return s.nodes[:s.ends[0]]
	}
	return s.nodes[s.ends[i-1]:s.ends[i]]
}

// NewSketch samples the first count worlds, with as many targets as give about
// room entries in each. order returns a world's targets, of which the first are taken.
func NewSketch(ctx context.Context, worlds world.Union, count, room int, order func(number int) []hypergraph.Node) (*Sketch, error) {
	// The number of targets is fixed beforehand, in a world that is not used
	// again: stopping each world when it is full would favour quiet worlds.
	pilot, entries, targets := worlds.NewTracer(), 0, 0
	for _, target := range order(count) {
		if entries += len(pilot.Sources(count, target)); entries > room && targets > 0 {
			break
		}
		targets++
	}
	s := &Sketch{worlds: make([]reverseSets, count), gains: make([]int, worlds.Graph().NumNodes())}
	task := progress.Start(ctx, "finding who reaches whom", count)
	defer task.End()
	err := parallel.For(ctx, count, func() func(int) {
		tracer := worlds.NewTracer()
		var nodes []hypergraph.Node
		return func(number int) {
			sets := reverseSets{targets: slices.Clone(order(number)[:targets]), ends: make([]int32, targets)}
			nodes = nodes[:0]
			for i, target := range sets.targets {
				nodes = append(nodes, tracer.Sources(number, target)...)
				sets.ends[i] = int32(len(nodes))
			}
			sets.nodes = slices.Clone(nodes)
			s.worlds[number] = sets
			task.Step()
		}
	})
	for _, sets := range s.worlds {
		for _, u := range sets.nodes {
			s.gains[u]++
		}
	}
	return s, err
}

// Shuffled returns an order of all n nodes for each world.
func Shuffled(n int, seed uint64) func(number int) []hypergraph.Node {
	return func(number int) []hypergraph.Node {
		order := Everyone(n)
		rand.New(rand.NewPCG(seed, uint64(number))).Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
		return order
	}
}

// Gain counts the sets that u would cover.
func (s *Sketch) Gain(u hypergraph.Node) int { return s.gains[u] }

// Add makes a node a seed. It scans for the sets that hold it, since an index would double the memory.
func (s *Sketch) Add(seed hypergraph.Node) {
	const covered = -1
	for _, sets := range s.worlds {
		for at, u := range sets.nodes {
			if u != seed {
				continue
			}
			i, _ := slices.BinarySearch(sets.ends, int32(at)+1)
			for j, set := 0, sets.set(i); j < len(set); j++ {
				s.gains[set[j]]--
				set[j] = covered
			}
		}
	}
}
