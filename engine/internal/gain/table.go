package gain

import (
	"context"
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/world"
	"fairspread/engine/progress"
)

// A Table is the store for an objective that is taken in each run, and not of the
// mean. It holds whom each candidate infects on its own, world by world.
//
// Small outbreaks are kept as lists, and large ones as bit sets. A node's place in those is its slot.
type Table struct {
	world.Union
	// Candidates are in increasing order. Everywhere else a candidate is its place among them.
	Candidates []hypergraph.Node
	Worlds     int
	// ToSee is [WorldsToSee] for the typical seeds.
	ToSee func(infections int) int
	// Note says what the plan had to settle for, if anything.
	Note string
	layout

	// bits has the sets by block, candidate and world. It is nil if worlds has them as lists.
	bits   []uint64
	worlds []worldSets
}

// WorldsInBlock is how many worlds' sets lie together for each candidate, which suits both filling and reading.
const WorldsInBlock = 8

func (t *Table) set(candidate, number int) []uint64 {
	block, within := uint(number)/WorldsInBlock, uint(number)%WorldsInBlock
	return t.bits[((int(block)*len(t.Candidates)+candidate)*WorldsInBlock+int(within))*t.words:][:t.words]
}

// worldSets holds the lists of places of one world, candidate after candidate.
type worldSets struct {
	places, start []int32
	// spreads has the candidates that infect anyone at all.
	spreads []world.Strip
}

func (s *worldSets) of(candidate int) []int32 {
	return s.places[s.start[candidate]:s.start[candidate+1]]
}

// Spreads reports whether a candidate infects anyone at all in a world.
func (t *Table) Spreads(candidate, number int) bool {
	return t.worlds[number].spreads[uint(candidate)/world.StripWidth].Has(int(uint(candidate) % world.StripWidth))
}

func (t *Table) fill(ctx context.Context, asBits, stripsPay bool) error {
	if t.worlds = make([]worldSets, t.Worlds); asBits {
		t.bits = make([]uint64, (t.Worlds+WorldsInBlock-1)/WorldsInBlock*WorldsInBlock*len(t.Candidates)*t.words)
	}
	task := progress.Start(ctx, "finding whom each candidate reaches", t.Worlds)
	defer task.End()
	return parallel.For(ctx, t.Worlds, func() func(int) {
		f := &filler{Table: t, tracer: stripTracer{Tracer: t.NewTracer(), atOnce: stripsPay}}
		return func(number int) {
			if asBits && len(t.Candidates) == len(t.nodes) && len(t.slots) == len(t.nodes) {
				f.fillBackward(number)
			} else {
				f.fillForward(number)
			}
			task.Step()
		}
	})
}

// A filler is one goroutine's scratch memory for filling a table.
type filler struct {
	*Table
	tracer  stripTracer
	byPlace []world.Strip
	rows    [][]uint64
	reached [world.StripWidth][]int32
	places  []int32
}

func (f *filler) fillForward(number int) {
	sets := &f.worlds[number]
	if f.places = f.places[:0]; f.bits == nil {
		sets.start = make([]int32, 1, len(f.Candidates)+1)
	}
	for first := 0; first < len(f.Candidates); first += world.StripWidth {
		sources := f.Candidates[first:min(len(f.Candidates), first+world.StripWidth)]
		nodes, strips := f.tracer.Reach(number, sources)
		var spreads world.Strip
		for i, strip := range strips {
			if i < len(sources) {
				strip[i/64] &^= 1 << (i % 64)
			}
			spreads.Add(&strip)
		}
		if sets.spreads = append(sets.spreads, spreads); f.bits != nil {
			f.rows = f.rows[:0]
			for i := range sources {
				f.rows = append(f.rows, f.set(first+i, number))
			}
			f.fillRows(number, nodes, strips)
		} else {
			f.fillLists(number, len(sources), nodes, strips)
		}
	}
	sets.places = slices.Clone(f.places)
}

// fillBackward is the short cut for when every node is both a candidate and a target.
func (f *filler) fillBackward(number int) {
	spreads := make([]world.Strip, (len(f.nodes)+world.StripWidth-1)/world.StripWidth)
	for first := 0; first < len(f.nodes); first += world.StripWidth {
		for u, strip := range f.tracer.into(number, f.nodes[first:min(len(f.nodes), first+world.StripWidth)], len(f.nodes)) {
			copy(f.set(u, number)[first/64:], strip[:])
			if own := int(f.slotOf[u]) - first; own >= 0 && own < world.StripWidth {
				strip[own/64] &^= 1 << (own % 64)
			}
			if strip != (world.Strip{}) {
				spreads[u/world.StripWidth].Set(u % world.StripWidth)
			}
		}
	}
	f.worlds[number].spreads = spreads
}

func (f *filler) fillRows(number int, nodes []hypergraph.Node, strips []world.Strip) {
	f.byPlace = append(f.byPlace[:0], make([]world.Strip, len(f.slots))...)
	for i, v := range nodes {
		if place := f.place(v, number); place >= 0 {
			f.byPlace[place] = strips[i]
		}
	}
	world.Transpose(f.byPlace, f.rows)
}

func (f *filler) fillLists(number, sources int, nodes []hypergraph.Node, strips []world.Strip) {
	sets := &f.worlds[number]
	for i, v := range nodes {
		place := f.place(v, number)
		for word := 0; word < len(strips[i]) && place >= 0; word++ {
			for set := strips[i][word]; set != 0; set &= set - 1 {
				source := 64*word + bits.TrailingZeros64(set)
				f.reached[source] = append(f.reached[source], place)
			}
		}
	}
	for source, places := range f.reached[:sources] {
		f.places, f.reached[source] = append(f.places, places...), places[:0]
		sets.start = append(sets.start, int32(len(f.places)))
	}
}
