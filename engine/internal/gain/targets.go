package gain

import (
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
)

// targets say which nodes are sampled in which round. They take turns, so that
// every node is one, and a seed's own node is counted exactly.
//
// A slot has one target in each round. It goes through as many nodes of one profile as that
// profile's period, which is a power of two. The slots of a profile are adjacent.
type targets struct {
	slots []slot
	// periods are by profile, and so are also how many nodes each target stands for.
	periods []int64
	// nodes are all of them, by profile.
	nodes []hypergraph.Node
}

// A slot's target is nodes[first+turn], or nobody if its turn is past count.
type slot struct{ profile, first, count, phase, mask int32 }

// newTargets gives each profile the longest period, divided by how much more than the least it is wanted.
func (s scene) newTargets(wanted []float64, longest int) *targets {
	n := s.worlds.Graph().NumNodes()
	t := &targets{periods: make([]int64, len(wanted)), nodes: make([]hypergraph.Node, n)}
	start := make([]int32, len(wanted)+1)
	for v := range hypergraph.Node(n) {
		start[s.profile(v)+1]++
	}
	for profile, want := range wanted {
		start[profile+1] += start[profile]
		period := int32(1) << (bits.Len(uint(max(1, float64(longest)/want))) - 1)
		t.periods[profile] = int64(period)
		for first, end := start[profile], start[profile+1]; first < end; first += period {
			phase := int32(random.Substream(0, len(t.slots))) & (period - 1)
			t.slots = append(t.slots, slot{int32(profile), first, min(period, end-first), phase, period - 1})
		}
	}
	for v := range hypergraph.Node(n) {
		t.nodes[start[s.profile(v)]] = v
		start[s.profile(v)]++
	}
	return t
}

// fairWants shares the targets out: about half by node, and half by group, so that small groups get more.
func (s scene) fairWants() []float64 {
	wanted := slices.Repeat([]float64{1}, len(s.profiles()))
	for profile, groups := range s.profiles() {
		for _, group := range groups {
			sizes := s.groups.Sizes()
			wanted[profile] = max(wanted[profile], float64(s.worlds.Graph().NumNodes())/float64(len(sizes)*sizes[group]))
		}
	}
	return wanted
}

// at returns a slot's target in a round.
func (t *targets) at(slot, round int) hypergraph.Node {
	s := &t.slots[slot]
	if turn := (int32(round) + s.phase) & s.mask; turn < s.count {
		return t.nodes[s.first+turn]
	}
	return world.Nobody
}

// in appends the targets of all slots in a round.
func (t *targets) in(nodes []hypergraph.Node, round int) []hypergraph.Node {
	for slot := range t.slots {
		nodes = append(nodes, t.at(slot, round))
	}
	return nodes
}

func (t *targets) slotsOfNodes() []int32 {
	slotOf := make([]int32, len(t.nodes))
	for i, s := range t.slots {
		for _, v := range t.nodes[s.first:][:s.count] {
			slotOf[v] = int32(i)
		}
	}
	return slotOf
}

// perRound returns the mean number of targets in a round.
func (t *targets) perRound() (count float64) {
	for _, s := range t.slots {
		count += float64(s.count) / float64(s.mask+1)
	}
	return count
}

// thinnedUntil doubles the period, from 1, until the targets are few enough or can be no fewer.
func (s scene) thinnedUntil(wanted []float64, fewEnough func(*targets) bool) *targets {
	const longest = 1 << 20
	for period := 1; ; period *= 2 {
		if t := s.newTargets(wanted, period); period >= longest || fewEnough(t) {
			return t
		}
	}
}
