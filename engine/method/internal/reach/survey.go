package reach

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
)

// There are as many worlds as it takes to see so many infections for each
// seed, within bounds: small outbreaks are noisy, and cheap.
const (
	infectionsToSee = 8_000
	FewestWorlds    = 256
	MostWorlds      = 4096
)

// WorldsToSee returns how many worlds it takes to see a number of infections for each of some typical seeds.
func WorldsToSee(worlds world.Set, typical []hypergraph.Node) func(infections int) int {
	// Large outbreaks show their size at once.
	const plenty = 1_000_000
	sampler, seen, tried := worlds.NewSampler(), 1, 0
	for ; tried < FewestWorlds && seen < plenty; tried++ {
		seen += len(sampler.Outbreak(tried, typical)) - len(typical)
	}
	return func(infections int) int { return infections * tried * len(typical) / seen }
}

// Worlds returns the number of worlds to choose seeds in, given [WorldsToSee].
func Worlds(toSee func(int) int, nodes int) int {
	fewest := FewestWorlds
	if nodes > mostCandidates {
		fewest = sketchWorlds // they are costly, and large outbreaks vary little
	}
	return max(fewest, min(toSee(infectionsToSee), MostWorlds))
}

// Work estimates the cost of [Survey], in a number of worlds or with 0 the fewest.
func Work(p method.Problem, worlds int) method.Work {
	const stepsPerArc = 3
	return method.Work{
		Steps: stepsPerArc * p.Model().Size(p.Graph) * float64(cmp.Or(worlds, FewestWorlds)),
		Cause: fmt.Sprintf("a table of who reaches whom among %d nodes", p.Graph.NumNodes()),
	}
}

const (
	mostCandidates   = 12 * world.StripWidth
	fewestCandidates = 3 * world.StripWidth
	// mostVisits bounds the nodes that all the sweeps of a table meet, which is its time.
	mostVisits = 30_000_000

	sketchWorlds   = 96
	sketchEntries  = 40_000_000
	entriesPerNode = 8
)

// Survey tabulates every node of a small hypergraph, and of a large one a
// shortlist, which includes the wanted nodes.
func Survey(ctx context.Context, p method.Problem, worlds world.Union, count int, wanted []hypergraph.Node) (*Table, error) {
	candidates := Everyone(p.Graph.NumNodes())
	if len(candidates) > max(mostCandidates, 4*p.Budget) {
		ranked, err := shortlist(ctx, p, max(mostCandidates, 4*p.Budget))
		if err != nil {
			return nil, err
		}
		// Where outbreaks are large, candidates cost more and differ less.
		strips := int(mostVisits / (pilot(worlds, ranked).together * float64(count)))
		ranked = ranked[:min(len(ranked), max(strips*world.StripWidth, fewestCandidates, 4*p.Budget)-len(wanted))]
		candidates = slices.Compact(slices.Sorted(slices.Values(slices.Concat(wanted, ranked))))
	}
	return NewTable(ctx, worlds, count, candidates, p.AllGroups())
}

// shortlist returns distinct nodes, the most promising first. It starts with
// Greedy's, and then takes turns between the best overall and the best into each group.
func shortlist(ctx context.Context, p method.Problem, size int) ([]hypergraph.Node, error) {
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, "shortlist")
	if err != nil {
		return nil, err
	}
	n, groups := p.Graph.NumNodes(), p.AllGroups()
	s, err := NewSketch(ctx, worlds.(world.Union), sketchWorlds, min(entriesPerNode*n, sketchEntries/sketchWorlds), fairOrder(n, groups, p.Seed))
	if err != nil {
		return nil, err
	}
	overall, intoGroups := rank.Top(s.gains, size), s.bestIntoGroups(groups, size)
	var list []hypergraph.Node
	listed := make([]bool, n)
	take := func(from *[]hypergraph.Node) {
		for ; len(*from) > 0 && len(list) < size; *from = (*from)[1:] {
			if v := (*from)[0]; !listed[v] {
				list, listed[v] = append(list, v), true
				return
			}
		}
	}
	for range min(p.Budget, 50) {
		best := []hypergraph.Node{hypergraph.Node(slices.Index(s.gains, slices.Max(s.gains)))}
		s.Add(best[0])
		take(&best)
	}
	for turn := 0; len(list) < size; turn++ {
		take(&intoGroups[turn%len(intoGroups)])
		if turn%2 == 0 {
			take(&overall)
		}
	}
	return list, nil
}

// fairOrder is [Shuffled], with every fourth target drawn from a random group, so that small groups are seen.
func fairOrder(n int, groups *community.Groups, seed uint64) func(int) []hypergraph.Node {
	members := make([][]hypergraph.Node, len(groups.Sizes()))
	for v := range hypergraph.Node(n) {
		for _, c := range groups.Of(v) {
			members[c] = append(members[c], v)
		}
	}
	return func(number int) []hypergraph.Node {
		order, draws := Shuffled(n, seed)(number), rand.New(rand.NewPCG(^seed, uint64(number)))
		// Past a few dozen for each group, more would only count the same small groups again.
		for i := 3; i < min(n, 128*len(members)); i += 4 {
			group := members[draws.IntN(len(members))]
			order[i] = group[draws.IntN(len(group))]
		}
		return order
	}
}

// bestIntoGroups returns, for each group from the largest down, the nodes that reach most of its targets.
func (s *Sketch) bestIntoGroups(groups *community.Groups, size int) [][]hypergraph.Node {
	sets := make([][][]hypergraph.Node, len(groups.Sizes()))
	for _, w := range s.worlds {
		for i, target := range w.targets {
			for _, c := range groups.Of(target) {
				sets[c] = append(sets[c], w.set(i))
			}
		}
	}
	var best [][]hypergraph.Node
	counts, each := make([]int, len(s.gains)), 4+2*size/len(sets)
	for _, c := range rank.Top(groups.Sizes(), min(len(sets), size)) {
		var touched []hypergraph.Node
		for _, set := range sets[c] {
			for _, u := range set {
				if counts[u]++; counts[u] == 1 {
					touched = append(touched, u)
				}
			}
		}
		best = append(best, rank.TopOf(touched, each, func(a, b hypergraph.Node) int {
			return cmp.Or(counts[b]-counts[a], s.gains[b]-s.gains[a], int(a-b))
		}))
		for _, u := range touched {
			counts[u] = 0
		}
	}
	return best
}
