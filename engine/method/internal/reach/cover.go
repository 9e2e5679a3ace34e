package reach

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

// Fresh adds to a count whom a candidate would add in a world, and returns how
// many nodes and memberships of groups that is. It is safe for concurrent use.
func (c *Cover) Fresh(candidate, number int, into *Count) (nodes, memberships int64) {
	covered := c.covered[number*c.words:][:c.words]
	if c.bits == nil {
		for _, place := range c.worlds[number].of(candidate) {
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

// Gain is Fresh summed over all worlds. Goroutines may ask for different candidates at once.
func (c *Cover) Gain(candidate int, into *Count) (nodes int64) {
	if c.bits != nil {
		for number := range c.Worlds {
			fresh, _ := c.Fresh(candidate, number, into)
			nodes += fresh
		}
		return nodes
	}
	// The same nodes recur in many worlds, so their groups are looked up once, at the end.
	byProfile := make([]int32, c.Profiles)
	note := func(world int, place int32) {
		byProfile[c.profileAt[place]] += int32(^c.covered[world*c.words+int(place>>6)] >> (place & 63) & 1)
	}
	spots := c.gather(candidate)
	for _, at := range spots {
		note(int(at.world), at.place)
	}
	for number := 0; spots == nil && number < c.Worlds; number++ {
		for _, place := range c.worlds[number].of(candidate) {
			note(number, place)
		}
	}
	for i, watched := range byProfile {
		if watched > 0 {
			nodes, _ = c.profiles[i].count(int64(watched), nodes, 0, into.ByGroup)
		}
	}
	return nodes
}

type spot struct{ world, place int32 }

// gather returns nil unless the lists are short. Those are slow to find one by one, and their
// gains are so alike that each is asked for again and again.
func (c *Cover) gather(candidate int) []spot {
	const short = 4
	if c.gathered[candidate] == nil && len(c.worlds[0].places) < short*len(c.Candidates) {
		for number := range c.worlds {
			for _, place := range c.worlds[number].of(candidate) {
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
		for _, place := range sets.of(candidate) {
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
