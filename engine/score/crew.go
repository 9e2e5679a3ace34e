package score

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A crew is lists that one sweep serves, since their distinct seeds fit one strip.
// Each list's outbreak is then the union of its seeds' own.
type crew struct {
	tallies []*tally
	sources []hypergraph.Node
	// places has, for each list, where its seeds are among the sources.
	places [][]int
}

// formCrews leaves the sources empty for a list that is to be swept on its own.
func formCrews(worlds world.Set, tallies []*tally) (crews []crew) {
	union, canShare := worlds.(world.Union)
	for len(tallies) > 0 {
		var c crew
		for _, t := range tallies {
			if !canShare || !c.join(t) {
				break
			}
		}
		if !canShare || len(c.tallies) <= union.ReachCost() {
			c = crew{tallies: tallies[:1]}
		}
		crews, tallies = append(crews, c), tallies[len(c.tallies):]
	}
	return crews
}

// join adds a list if there is room.
func (c *crew) join(t *tally) bool {
	sources, places := c.sources, make([]int, len(t.Seeds))
	for k, seed := range t.Seeds {
		if places[k] = slices.Index(sources, seed); places[k] < 0 {
			places[k], sources = len(sources), append(sources, seed)
		}
		if len(sources) > world.StripWidth {
			return false
		}
	}
	c.tallies, c.sources, c.places = append(c.tallies, t), sources, append(c.places, places)
	return true
}

// A sweeper is one goroutine's scratch memory.
type sweeper struct {
	worlds  world.Set
	sampler world.Sampler
	tracer  world.Tracer
	// rows has, for each source, a bit for each node that the sweep met.
	rows    [world.StripWidth][]uint64
	covered []uint64
	short   []int32
	run     run
}

// sweep measures a crew's lists in one world, into a batch.
func (s *sweeper) sweep(c crew, number, batch int) {
	if c.sources == nil {
		if s.sampler == nil {
			s.sampler = s.worlds.NewSampler()
		}
		s.run.start(c.tallies[0].List)
		for _, infection := range s.sampler.Outbreak(number, c.tallies[0].Seeds) {
			s.run.add(int(infection.Seed), infection.Node)
		}
		c.tallies[0].record(&s.run, number, batch)
		return
	}
	if s.tracer == nil {
		s.tracer = s.worlds.(world.Union).NewTracer()
	}
	nodes, strips := s.tracer.Reach(number, c.sources)
	words, rows := world.Words(len(nodes)), s.rows[:len(c.sources)]
	for i := range rows {
		rows[i] = slices.Grow(rows[i][:0], words)[:words]
	}
	world.Transpose(strips, rows)
	for i, t := range c.tallies {
		if s.run.start(t.List); i == 0 || t.Groups != c.tallies[i-1].Groups {
			s.short = shorthand(s.short[:0], t.Groups, nodes)
		}
		s.covered = append(s.covered[:0], make([]uint64, words)...)
		for k, place := range c.places[i] {
			s.run.addAll(k, rows[place], s.covered, s.short)
		}
		t.record(&s.run, number, batch)
	}
}
