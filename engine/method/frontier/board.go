package frontier

import (
	"context"
	"math/bits"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/spread"
)

// A board holds whom each node reaches in each selection world. The bits of a
// community are adjacent, so counting by community takes two ranks.
type board struct {
	*reach.Table
	nodes       int64
	communities []stretch
}

// A stretch is a community's bits. It ends in a word, below the mask's top.
type stretch struct {
	size     int64
	lastWord int
	mask     uint64
}

func newBoard(ctx context.Context, worlds *spread.Worlds, count int, p *community.Partition, n int) (*board, error) {
	b := &board{nodes: int64(n)}
	var next []int32
	end := 0
	for _, size := range p.Sizes() {
		next, end = append(next, int32(end)), end+size
		b.communities = append(b.communities, stretch{int64(size), (end - 1) / 64, 1<<((end-1)%64+1) - 1})
	}
	position := make([]int32, n)
	for v := range position {
		c := p.Of(hypergraph.Node(v))
		position[v] = next[c]
		next[c]++
	}
	var err error
	b.Table, err = reach.New(ctx, worlds, count, position)
	return b, err
}

// A tally sums influence and disparity over worlds. Both are whole numbers, so
// sums are exact: disparity is kept times n².
type tally struct{ infected, gaps int64 }

// value returns influence/n − λ·disparity, up to a constant factor.
func (b *board) value(t tally, lambda float64) float64 {
	return float64(t.infected*b.nodes) - float64(lambda*float64(t.gaps))
}

// A state is whom a seed set infects in each world.
type state struct {
	*board
	covered []uint64
	// gaps holds, by world and community, n·infected_i − size_i·infected.
	gaps    []int64
	tallies []tally
}

func (b *board) newState() *state {
	return &state{b, make([]uint64, b.Worlds*b.Words), make([]int64, b.Worlds*len(b.communities)), make([]tally, b.Worlds)}
}

// A probe is one goroutine's scratch memory for trying seeds.
type probe struct {
	fresh  []uint64
	before []int64 // the number of fresh bits in earlier words
	gaps   []int64
}

func (b *board) newProbe() *probe {
	return &probe{make([]uint64, b.Words), make([]int64, b.Words), make([]int64, len(b.communities))}
}

// with returns the tally that adding u would give over some worlds.
func (s *state) with(u hypergraph.Node, from, to int, p *probe) tally {
	var sum tally
	sets := s.Sets(u)
	for world := from; world < to; world++ {
		t := s.withIn(world, sets, p)
		sum.infected, sum.gaps = sum.infected+t.infected, sum.gaps+t.gaps
	}
	return sum
}

// withIn leaves the new gaps in the probe, if anything changes.
func (s *state) withIn(world int, sets []uint64, p *probe) tally {
	set := sets[world*s.Words:][:s.Words]
	covered, fresh, before := s.covered[world*s.Words:][:len(set)], p.fresh[:len(set)], p.before[:len(set)]
	added := int64(0)
	for i, word := range set {
		fresh[i], before[i] = word&^covered[i], added
		added += int64(bits.OnesCount64(fresh[i]))
	}
	if added == 0 {
		return s.tallies[world]
	}
	t, earlier := tally{infected: s.tallies[world].infected + added}, int64(0)
	gaps, newGaps := s.gaps[world*len(s.communities):][:len(s.communities)], p.gaps[:len(s.communities)]
	for c, community := range s.communities {
		rank := before[community.lastWord] + int64(bits.OnesCount64(fresh[community.lastWord]&community.mask))
		gap := gaps[c] + (rank-earlier)*s.nodes - community.size*added
		newGaps[c], earlier = gap, rank
		t.gaps += max(gap, -gap)
	}
	return t
}

// add makes u a seed.
func (s *state) add(u hypergraph.Node, p *probe) {
	sets := s.Sets(u)
	for world, old := range s.tallies {
		if t := s.withIn(world, sets, p); t.infected != old.infected {
			s.tallies[world] = t
			copy(s.gaps[world*len(s.communities):], p.gaps)
			for i, word := range p.fresh {
				s.covered[world*s.Words+i] |= word
			}
		}
	}
}
