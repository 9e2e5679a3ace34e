package hlouvain

import (
	"context"
	"math/rand/v2"

	"fairspread/engine/hypergraph"
)

// A block is a set of nodes that moves as one: Louvain's supernode.
type block struct {
	nodes  []hypergraph.Node
	stakes []stake
	volume float64
}

// A stake is how many of a hyperedge's members are in a block.
type stake struct {
	edge    hypergraph.Edge
	members int32
}

// A faction is how many of a hyperedge's members are in a community.
type faction struct{ community, members int32 }

// A tie is what binds a block to a community: the weight of the pairs between
// them in the 2-section, and the hyperedge worth that joining would add.
type tie struct{ pairs, worth float64 }

// A group is a community. All that a trial move reads of it is in one cache line.
type group struct {
	tie    // to the block that is being moved
	volume float64
	nodes  int
}

// search is the state of one attempt.
type search struct {
	*objective
	pace
	random *rand.Rand

	communityOf []int32
	groups      []group
	communities int // that still have nodes
	factions    [][]faction

	tied []int32
}

func newSearch(goal *objective, random *rand.Rand) *search {
	h := goal.graph
	n := h.NumNodes()
	s := &search{
		objective: goal, random: random, communities: n,
		communityOf: make([]int32, n), groups: make([]group, n),
		factions: make([][]faction, h.NumEdges()),
	}
	room := make([]faction, h.NumIncidences())
	for e := range s.factions {
		size := len(h.Members(hypergraph.Edge(e)))
		s.factions[e], room = room[:0:size], room[size:]
	}
	for v := range goal.nodes {
		s.join(&goal.nodes[v], int32(v))
	}
	return s
}

// mergeUntilStill moves single nodes, then whole communities, level by level,
// and returns the number of moves.
func (s *search) mergeUntilStill(ctx context.Context) int {
	moves := s.settle(ctx, s.nodes)
	for {
		merges := s.settle(ctx, s.collapse())
		if moves += merges; merges == 0 {
			return moves
		}
	}
}

// settle moves blocks in random order, and returns the number of moves. It
// revisits only the blocks that share a hyperedge with one that moved. The
// passes are few: borders creep for ever in a large hypergraph, and a merge
// settles in one move what they would in hundreds.
func (s *search) settle(ctx context.Context, blocks []block) (moves int) {
	const mostPasses = 2
	order := s.random.Perm(len(blocks))
	changedAt := make([]int, len(s.factions))
	visitedAt := make([]int, len(blocks))
	for pass, clock, again := 0, 0, true; pass < mostPasses && again && ctx.Err() == nil; pass++ {
		again = false
		for _, i := range order {
			if !stirred(&blocks[i], changedAt, visitedAt[i]) {
				continue
			}
			clock++
			visitedAt[i] = clock
			if s.move(&blocks[i]) {
				moves, again = moves+1, true
				for _, held := range blocks[i].stakes {
					changedAt[held.edge] = clock
				}
			}
		}
		s.update(s.communities)
	}
	return moves
}

func stirred(b *block, changedAt []int, visitedAt int) bool {
	for _, held := range b.stakes {
		if visitedAt == 0 || changedAt[held.edge] > visitedAt {
			return true
		}
	}
	return false
}

// move puts a block in the neighbouring community where it gains most. Setting
// it on its own is no option: every node that tips no majority would gain a
// trifle by that, and hundreds of one-node communities would be the result.
func (s *search) move(b *block) bool {
	const leastGain = 1e-10 // so that rounding cannot make moves cycle
	home := s.communityOf[b.nodes[0]]
	s.findTies(b, home)
	best, highest := home, s.gain(s.alpha, s.groups[home].tie, b.volume, s.groups[home].volume-b.volume)+leastGain
	for _, c := range s.tied {
		if c != home {
			if gain := s.gain(s.alpha, s.groups[c].tie, b.volume, s.groups[c].volume); gain > highest {
				best, highest = c, gain
			}
		}
		s.groups[c].tie = tie{}
	}
	if best == home {
		return false
	}
	s.leave(b, home)
	s.join(b, best)
	return true
}

// findTies fills in the ties as if the block had already left its home.
func (s *search) findTies(b *block, home int32) {
	s.tied = s.tied[:0]
	for _, held := range b.stakes {
		size, weight := len(s.graph.Members(held.edge)), s.graph.Weight(held.edge)
		worth, perMember := s.Worth[size], weight*float64(held.members)/float64(max(1, size-1))
		for _, f := range s.factions[held.edge] {
			if f.community == home {
				f.members -= held.members
			}
			if f.members == 0 {
				continue
			}
			link := &s.groups[f.community].tie
			if link.pairs == 0 {
				s.tied = append(s.tied, f.community)
			}
			link.pairs += float64(perMember * float64(f.members))
			link.worth += float64(weight * (worth[f.members+held.members] - worth[f.members] - worth[held.members]))
		}
	}
}

func (s *search) leave(b *block, c int32) {
	s.shift(b, c, -1)
	if s.groups[c].nodes == 0 {
		s.communities--
	}
}

func (s *search) join(b *block, c int32) {
	s.shift(b, c, +1)
	for _, v := range b.nodes {
		s.communityOf[v] = c
	}
}

func (s *search) shift(b *block, c int32, sign int) {
	s.groups[c].volume += float64(float64(sign) * b.volume)
	s.groups[c].nodes += sign * len(b.nodes)
	for _, held := range b.stakes {
		factions, i := s.factions[held.edge], 0
		for i < len(factions) && factions[i].community != c {
			i++
		}
		if i == len(factions) {
			factions = append(factions, faction{community: c})
		}
		factions[i].members += int32(sign) * held.members
		if factions[i].members == 0 {
			factions[i] = factions[len(factions)-1]
			factions = factions[:len(factions)-1]
		}
		s.factions[held.edge] = factions
	}
}

// collapse makes a block of each community.
func (s *search) collapse() []block {
	numbers, count := renumber(s.communityOf)
	blocks := make([]block, count)
	blockOf := make([]*block, len(numbers))
	for v, number := range numbers {
		b, c := &blocks[number], s.communityOf[v]
		b.nodes, b.volume, blockOf[c] = append(b.nodes, hypergraph.Node(v)), s.groups[c].volume, b
	}
	for e, factions := range s.factions {
		for _, f := range factions {
			b := blockOf[f.community]
			b.stakes = append(b.stakes, stake{hypergraph.Edge(e), f.members})
		}
	}
	return blocks
}
