package reach

import (
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A panel is the nodes that a table watches, each at a place. Those of one profile are adjacent.
type panel struct {
	// Nodes and Sizes are n and the groups' sizes, as the panel estimates them.
	Nodes    int64
	Sizes    []int64
	Profiles int

	placeOf   []int32 // −1 for a node that is not watched
	watched   []hypergraph.Node
	profileAt []int32
	profiles  []profile
	words     int
	// oneEach says that profile i is group i, as in a partition.
	oneEach bool
}

// A profile is the watched nodes that are in the same groups. Each stands for
// weight nodes. Their places end in lastWord, with the bits of mask.
type profile struct {
	groups   []int32
	weight   int64
	lastWord int
	mask     uint64
}

// fewestWatched is how many of a group's members a panel takes at least, on average.
const fewestWatched = 32

// newPanel takes about every stride-th node, and more of those in a small group.
func newPanel(n int, groups *community.Groups, stride int) *panel {
	p := &panel{placeOf: slices.Repeat([]int32{-1}, n), Sizes: make([]int64, len(groups.Sizes())), Profiles: len(groups.Profiles())}
	p.oneEach = p.Profiles == len(p.Sizes)
	members := make([][]hypergraph.Node, p.Profiles)
	for v := range hypergraph.Node(n) {
		members[groups.Profile(v)] = append(members[groups.Profile(v)], v)
	}
	seen := map[int]int{} // by weight, so that each is sampled evenly along the profiles
	for number, own := range groups.Profiles() {
		weight := stride
		for _, c := range own {
			weight = min(weight, max(1, groups.Sizes()[c]/fewestWatched))
		}
		kind := profile{groups: own, weight: int64(weight)}
		for _, v := range members[number] {
			if seen[weight]++; (seen[weight]-1)%weight == 0 {
				p.placeOf[v], p.profileAt = int32(len(p.profileAt)), append(p.profileAt, int32(number))
				p.watched = append(p.watched, v)
				p.Nodes, _ = kind.count(1, p.Nodes, 0, p.Sizes)
			}
		}
		if last := len(p.watched) - 1; last >= 0 {
			kind.lastWord, kind.mask = last/64, 2<<(last%64)-1
		}
		p.profiles, p.oneEach = append(p.profiles, kind), p.oneEach && slices.Equal(own, []int32{int32(number)})
	}
	p.words = world.Words(len(p.watched))
	return p
}

// count adds some of a profile's watched nodes to two totals, and to each of their groups.
func (p *profile) count(watched, nodes, memberships int64, byGroup []int64) (int64, int64) {
	watched *= p.weight
	for _, c := range p.groups {
		byGroup[c] += watched
	}
	return nodes + watched, memberships + watched*int64(len(p.groups))
}

// Everyone returns all n nodes.
func Everyone(n int) []hypergraph.Node {
	nodes := make([]hypergraph.Node, n)
	for v := range nodes {
		nodes[v] = hypergraph.Node(v)
	}
	return nodes
}
