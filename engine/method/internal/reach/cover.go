package reach

import "math/bits"

// A Cover is whom some of a table's candidates infect together.
type Cover struct {
	*Table
	covered []uint64 // world after world
	// gathered has, for a candidate of few places that has been asked for, those of all its worlds in one list.
	gathered [][]spot
}

// NewCover starts without seeds.
func (t *Table) NewCover() *Cover {
	return &Cover{t, make([]uint64, t.Worlds*t.words), make([][]spot, len(t.Candidates))}
}

// A Count sums up whom candidates would add. Each goroutine needs its own.
type Count struct {
	ByGroup []int64
	words   []freshWord
}

// A freshWord is 64 places of a set without the covered ones, and how many such come before it.
type freshWord struct {
	bits   uint64
	before int
}

// NewCount starts from zero. The spare room keeps two goroutines' counts out of one cache line.
func (t *Table) NewCount() *Count {
	return &Count{make([]int64, len(t.Sizes), len(t.Sizes)+8), make([]freshWord, t.words, t.words+4)}
}

// Fresh adds to a count whom a candidate would add in a world, and returns how
// many nodes and memberships of groups that is. It is safe for concurrent use.
func (c *Cover) Fresh(candidate, number int, into *Count) (nodes, memberships int64) {
	covered := c.covered[number*c.words:][:c.words]
	if c.bits == nil {
		sets := &c.worlds[number]
		for _, place := range sets.places[sets.start[candidate]:sets.start[candidate+1]] {
			if covered[place>>6]>>(place&63)&1 == 0 {
				nodes, memberships = c.profiles[c.profileAt[place]].count(1, nodes, memberships, into.ByGroup)
			}
		}
		return nodes, memberships
	}
	switch places := subtract(into.words, c.set(candidate, number), covered); {
	case places < c.Profiles/4:
		return c.countBits(into)
	case c.oneEach:
		nodes = c.countPartition(into)
		return nodes, nodes
	default:
		return c.countProfiles(into)
	}
}

func subtract(fresh []freshWord, set, covered []uint64) (places int) {
	fresh, covered = fresh[:len(set)], covered[:len(set)]
	for i, word := range set {
		word &^= covered[i]
		fresh[i] = freshWord{word, places}
		places += bits.OnesCount64(word)
	}
	return places
}

// upTo counts the fresh places as far as the end of a profile.
func upTo(p *profile, words []freshWord) int {
	last := words[p.lastWord]
	return last.before + bits.OnesCount64(last.bits&p.mask)
}

func (p *panel) countBits(into *Count) (nodes, memberships int64) {
	for i, word := range into.words {
		for fresh := word.bits; fresh != 0; fresh &= fresh - 1 {
			nodes, memberships = p.profiles[p.profileAt[64*i+bits.TrailingZeros64(fresh)]].count(1, nodes, memberships, into.ByGroup)
		}
	}
	return nodes, memberships
}

func (p *panel) countProfiles(into *Count) (nodes, memberships int64) {
	earlier := 0
	for i := range p.profiles {
		places := upTo(&p.profiles[i], into.words)
		nodes, memberships = p.profiles[i].count(int64(places-earlier), nodes, memberships, into.ByGroup)
		earlier = places
	}
	return nodes, memberships
}

// countPartition is countProfiles without its inner loop. It is where Frontier spends its time.
func (p *panel) countPartition(into *Count) (nodes int64) {
	profiles, words := p.profiles, into.words
	earlier, byGroup := 0, into.ByGroup[:len(profiles)]
	for c := range profiles {
		places := upTo(&profiles[c], words)
		fresh := int64(places-earlier) * profiles[c].weight
		byGroup[c], nodes, earlier = byGroup[c]+fresh, nodes+fresh, places
	}
	return nodes
}

// Gain is Fresh summed over all worlds. Goroutines may ask for different candidates at once.
func (c *Cover) Gain(candidate int, into *Count) (nodes int64) {
	if spots := c.gather(candidate); spots != nil {
		for _, at := range spots {
			if c.covered[int(at.world)*c.words+int(at.place>>6)]>>(at.place&63)&1 == 0 {
				nodes, _ = c.profiles[c.profileAt[at.place]].count(1, nodes, 0, into.ByGroup)
			}
		}
		return nodes
	}
	for number := range c.Worlds {
		fresh, _ := c.Fresh(candidate, number, into)
		nodes += fresh
	}
	return nodes
}

type spot struct{ world, place int32 }

// gather returns nil unless the table is of short lists. Those are slow to find one by one, and their
// gains are so alike that each is asked for again and again.
func (c *Cover) gather(candidate int) []spot {
	const short = 4
	if c.gathered[candidate] == nil && c.bits == nil && len(c.worlds[0].places) < short*len(c.Candidates) {
		for number := range c.worlds {
			sets := &c.worlds[number]
			for _, place := range sets.places[sets.start[candidate]:sets.start[candidate+1]] {
				c.gathered[candidate] = append(c.gathered[candidate], spot{int32(number), place})
			}
		}
	}
	return c.gathered[candidate]
}

// Add makes a candidate a seed.
func (c *Cover) Add(candidate int) {
	for number := range c.worlds {
		sets, covered := &c.worlds[number], c.covered[number*c.words:][:c.words]
		if c.bits != nil {
			for i, word := range c.set(candidate, number) {
				covered[i] |= word
			}
			continue
		}
		for _, place := range sets.places[sets.start[candidate]:sets.start[candidate+1]] {
			covered[place>>6] |= 1 << (place & 63)
		}
	}
}

// Alone returns the profile that is all there is to a candidate in a world where it infects
// nobody, or −1 if it is already infected or not watched. Candidates of one profile then add the same.
func (c *Cover) Alone(candidate, number int) int {
	place := c.placeOf[c.Candidates[candidate]]
	if place < 0 || c.covered[number*c.words+int(place>>6)]>>(place&63)&1 == 1 {
		return -1
	}
	return int(c.profileAt[place])
}
