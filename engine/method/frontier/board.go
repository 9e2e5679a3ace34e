package frontier

import (
	"context"
	"math/bits"
	"slices"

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
	// spreads says, by node and world, whether the node infects anyone at all,
	// and spreadChance how likely that is.
	spreads      [][]bool
	spreadChance []float64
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
	if b.Table, err = reach.New(ctx, worlds, count, position); err != nil {
		return nil, err
	}
	for u := range hypergraph.Node(n) {
		spreads := make([]bool, count)
		for world := range spreads {
			set := b.Sets(u)[world*b.Words:][:b.Words]
			own := position[u] / 64
			spreads[world] = bits.OnesCount64(set[own]) > 1 || slices.ContainsFunc(set[:own], isSet) || slices.ContainsFunc(set[own+1:], isSet)
		}
		b.spreads, b.spreadChance = append(b.spreads, spreads), append(b.spreadChance, worlds.SpreadChance(u))
	}
	return b, nil
}

func isSet(word uint64) bool { return word != 0 }

// A tally is influence and disparity as whole numbers: disparity is kept times n².
type tally struct{ infected, gaps int64 }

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

// gain estimates from some worlds what u would add to influence/n and to disparity.
//
// In small outbreaks most of the noise is in whether u infects anyone. That
// chance is known, so the two cases are averaged apart and weighed exactly.
func (s *state) gain(u hypergraph.Node, from, to int, p *probe) (influence, disparity float64) {
	var sums [2]tally
	var counts [2]int
	sets, spreads := s.Sets(u), s.spreads[u]
	for world := from; world < to; world++ {
		stratum := 0
		if spreads[world] {
			stratum = 1
		}
		now, with := s.tallies[world], s.withIn(world, sets, p)
		sums[stratum].infected += with.infected - now.infected
		sums[stratum].gaps += with.gaps - now.gaps
		counts[stratum]++
	}
	weights := [2]float64{1 / float64(to-from), 1 / float64(to-from)}
	if counts[0] > 0 && counts[1] > 0 {
		weights = [2]float64{(1 - s.spreadChance[u]) / float64(counts[0]), s.spreadChance[u] / float64(counts[1])}
	}
	for stratum, sum := range sums {
		influence += float64(weights[stratum] * float64(sum.infected))
		disparity += float64(weights[stratum] * float64(sum.gaps))
	}
	return influence / float64(s.nodes), disparity / float64(s.nodes*s.nodes)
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

// influence returns the mean infected share over some worlds.
func (s *state) influence(from, to int) float64 {
	var infected int64
	for _, t := range s.tallies[from:to] {
		infected += t.infected
	}
	return float64(infected) / float64(int64(to-from)*s.nodes)
}
