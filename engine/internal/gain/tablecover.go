package gain

// A Cover is whom some of a table's candidates infect together.
type Cover struct {
	*Table
	covered []uint64 // world after world
}

// NewCover starts without seeds.
func (t *Table) NewCover() *Cover {
	return &Cover{t, make([]uint64, t.Worlds*t.words)}
}

// Fresh adds to a count whom a candidate would add in a world, and returns how
// many nodes and memberships of groups that is. It is safe for concurrent use.
func (c *Cover) Fresh(candidate, number int, into *Count) (nodes, memberships int64) {
	covered := c.covered[number*c.words:][:c.words]
	if c.bits == nil {
		for _, place := range c.worlds[number].of(candidate) {
			if covered[place>>6]>>(place&63)&1 == 0 {
				nodes, memberships = c.profiles[c.slots[place].profile].count(1, nodes, memberships, into.ByGroup)
			}
		}
		return nodes, memberships
	}
	switch places := subtract(into.words, c.set(candidate, number), covered); {
	case places < len(c.profiles)/4:
		return c.countBits(into)
	case c.oneEach:
		nodes = c.countPartition(into)
		return nodes, nodes
	default:
		return c.countProfiles(into)
	}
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
		for _, place := range sets.of(candidate) {
			covered[place>>6] |= 1 << (place & 63)
		}
	}
}

// Alone returns the profile that is all there is to a candidate in a world where it infects
// nobody, or −1 if it is already infected or it is not its turn. Candidates of one profile then add the same.
func (c *Cover) Alone(candidate, number int) int {
	place := c.place(c.Candidates[candidate], number)
	if place < 0 || c.covered[number*c.words+int(place>>6)]>>(place&63)&1 == 1 {
		return -1
	}
	return int(c.slots[place].profile)
}
