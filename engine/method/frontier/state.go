package frontier

import (
	"fairspread/engine/internal/gain"
)

// A view is the table of one moment, or of the whole process. A candidate goes by its place in that.
type view struct {
	*gain.Table
	// size is the sum of the groups' sizes.
	size int64
	// spreadChance is how likely each candidate is to infect anyone at all, or −1 if that is not known.
	spreadChance []float64
	// known keeps the effects of the first rounds, since the lists of nearby λ start alike.
	known map[question]map[int]effect
}

func newView(table *gain.Table) *view {
	v := &view{Table: table, known: map[question]map[int]effect{}}
	for _, size := range table.Sizes {
		v.size += size
	}
	for _, u := range table.Candidates {
		chance, known := table.SpreadChance(u)
		if !known {
			chance = -1
		}
		v.spreadChance = append(v.spreadChance, chance)
	}
	return v
}

// totals are influence and disparity as whole numbers: disparity is kept times size².
type totals struct{ infected, gaps int64 }

// A state is whom a seed set infects in each world.
type state struct {
	*view
	// seeds has the given ones first.
	seeds []int
	given int
	cover *gain.Cover
	// gaps holds, by world and group, size·infected_c − size_c·Σ infected.
	gaps    []int64
	byWorld []totals
}

func (v *view) newState(given int) *state {
	return &state{v, nil, given, v.NewCover(), make([]int64, v.Worlds*len(v.Sizes)), make([]totals, v.Worlds)}
}

// A probe is one goroutine's scratch memory for trying seeds.
type probe struct {
	fresh *gain.Count
	gaps  []int64
	// alone remembers, by profile and recent world, what a candidate that infects nobody adds.
	alone []numberedTotals
}

type numberedTotals struct {
	number int // of the world, plus 1
	totals
}

func (v *view) newProbe() *probe {
	// The spare room keeps two goroutines' probes out of one cache line.
	return &probe{v.NewCount(), make([]int64, len(v.Sizes), len(v.Sizes)+8), make([]numberedTotals, v.Profiles()*worldsAtATime)}
}

// change returns what a candidate would add in one world. If that is anything, it leaves the new gaps in the probe.
func (s *state) change(candidate, number int, p *probe) totals {
	nodes, memberships := s.cover.Fresh(candidate, number, p.fresh)
	if nodes == 0 {
		return totals{}
	}
	sizes, all, sum := s.Sizes, s.size, int64(0)
	gaps, fresh, newGaps := s.gaps[number*len(sizes):][:len(sizes)], p.fresh.ByGroup[:len(sizes)], p.gaps[:len(sizes)]
	for c, size := range sizes {
		gap := gaps[c] + fresh[c]*all - size*memberships
		newGaps[c], fresh[c] = gap, 0
		sum += max(gap, -gap)
	}
	return totals{nodes, sum - s.byWorld[number].gaps}
}

// add makes a candidate a seed.
func (s *state) add(candidate int) {
	p := s.newProbe()
	for number, old := range s.byWorld {
		if change := s.change(candidate, number, p); change.infected > 0 {
			s.byWorld[number] = totals{old.infected + change.infected, old.gaps + change.gaps}
			copy(s.gaps[number*len(s.Sizes):], p.gaps)
		}
	}
	s.cover.Add(candidate)
	s.seeds = append(s.seeds, candidate)
}

// influence returns the mean infected share over some worlds.
func (s *state) influence(from, to int) float64 {
	var infected int64
	for _, t := range s.byWorld[from:to] {
		infected += t.infected
	}
	return float64(infected) / float64((to-from)*s.Graph().NumNodes())
}
