package frontier

import (
	"fairspread/engine/internal/world"
	"fairspread/engine/method/internal/reach"
)

// A board is whom each candidate reaches in each selection world. A candidate goes by its place in the table.
type board struct {
	*reach.Table
	// size is the sum of the groups' sizes.
	size int64
	// spreadChance is how likely each candidate is to infect anyone at all, or −1 if that is not known.
	spreadChance []float64
	// known keeps every gain, since the lists of nearby λ start alike.
	known map[heat]map[int]gain
}

func newBoard(table *reach.Table, worlds world.Union) *board {
	b := &board{Table: table, known: map[heat]map[int]gain{}}
	for _, size := range table.Sizes {
		b.size += size
	}
	for _, u := range table.Candidates {
		chance, known := worlds.SpreadChance(u)
		if !known {
			chance = -1
		}
		b.spreadChance = append(b.spreadChance, chance)
	}
	return b
}

// A tally is influence and disparity as whole numbers: disparity is kept times size².
type tally struct{ infected, gaps int64 }

// A state is whom a seed set infects in each world.
type state struct {
	*board
	seeds []int
	cover *reach.Cover
	// gaps holds, by world and group, size·infected_c − size_c·Σ infected.
	gaps    []int64
	tallies []tally
}

func (b *board) newState() *state {
	return &state{b, nil, b.NewCover(), make([]int64, b.Worlds*len(b.Sizes)), make([]tally, b.Worlds)}
}

// A probe is one goroutine's scratch memory for trying seeds.
type probe struct {
	fresh *reach.Count
	gaps  []int64
	// alone remembers, by profile and recent world, what a candidate that infects nobody adds.
	alone []numberedTally
}

type numberedTally struct {
	number int // of the world, plus 1
	tally
}

func (b *board) newProbe() *probe {
	// The spare room keeps two goroutines' probes out of one cache line.
	return &probe{b.NewCount(), make([]int64, len(b.Sizes), len(b.Sizes)+8), make([]numberedTally, b.Profiles*worldsAtATime)}
}

// change returns what a candidate would add in one world. If that is anything, it leaves the new gaps in the probe.
func (s *state) change(candidate, number int, p *probe) tally {
	nodes, memberships := s.cover.Fresh(candidate, number, p.fresh)
	if nodes == 0 {
		return tally{}
	}
	sizes, all, sum := s.Sizes, s.size, int64(0)
	gaps, fresh, newGaps := s.gaps[number*len(sizes):][:len(sizes)], p.fresh.ByGroup[:len(sizes)], p.gaps[:len(sizes)]
	for c, size := range sizes {
		gap := gaps[c] + fresh[c]*all - size*memberships
		newGaps[c], fresh[c] = gap, 0
		sum += max(gap, -gap)
	}
	return tally{nodes, sum - s.tallies[number].gaps}
}

// add makes a candidate a seed.
func (s *state) add(candidate int, p *probe) {
	for number, old := range s.tallies {
		if change := s.change(candidate, number, p); change.infected > 0 {
			s.tallies[number] = tally{old.infected + change.infected, old.gaps + change.gaps}
			copy(s.gaps[number*len(s.Sizes):], p.gaps)
		}
	}
	s.cover.Add(candidate)
	s.seeds = append(s.seeds, candidate)
}

// influence returns the mean infected share over some worlds.
func (s *state) influence(from, to int) float64 {
	var infected int64
	for _, t := range s.tallies[from:to] {
		infected += t.infected
	}
	return float64(infected) / float64(int64(to-from)*s.Nodes)
}
