package reach

import "math/bits"

// A Cover is whom some of a table's candidates infect together.
type Cover struct {
	*Table
	covered []uint64 // world after world
}

// NewCover starts without seeds.
func (t *Table) NewCover() *Cover { return &Cover{t, make([]uint64, t.Worlds*t.words)} }

// Fresh counts whom a candidate would add in a world: the nodes, and their
// memberships of groups, which it also adds to byGroup. It is safe for concurrent use.
func (c *Cover) Fresh(candidate, number int, byGroup []int64) (nodes, memberships int64) {
	covered := c.covered[number*c.words:][:c.words]
	if c.bits == nil {
		sets := &c.worlds[number]
		for _, place := range sets.places[sets.start[candidate]:sets.start[candidate+1]] {
			if covered[place>>6]>>(place&63)&1 == 0 {
				nodes, memberships = c.profiles[c.profileAt[place]].count(1, nodes, memberships, byGroup)
			}
		}
		return nodes, memberships
	}
	set := c.set(candidate, number)[:len(covered)]
	if !c.aligned {
		for i, word := range set {
			for fresh := word &^ covered[i]; fresh != 0; fresh &= fresh - 1 {
				nodes, memberships = c.profiles[c.profileAt[64*i+bits.TrailingZeros64(fresh)]].count(1, nodes, memberships, byGroup)
			}
		}
		return nodes, memberships
	}
	word := 0
	for i := range c.profiles {
		p, fresh := &c.profiles[i], 0
		for end := min(p.endWord, len(set)); word < end; word++ {
			fresh += bits.OnesCount64(set[word] &^ covered[word])
		}
		nodes, memberships = p.count(int64(fresh), nodes, memberships, byGroup)
	}
	return nodes, memberships
}

// Gain is Fresh summed over all worlds.
func (c *Cover) Gain(candidate int, byGroup []int64) (nodes int64) {
	for number := range c.Worlds {
		fresh, _ := c.Fresh(candidate, number, byGroup)
		nodes += fresh
	}
	return nodes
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
