// Package reach finds whom each candidate would infect in sampled worlds. A seed
// set infects the union of what its seeds do, so Greedy, Welfare and Frontier can
// then try any seed set without simulating.
//
// A [Table] looks forward from some candidates, and a [Sketch] backward from some
// targets. On large data a sketch shortlists the candidates for a table.
package reach

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/world"
	"fairspread/engine/progress"
)

// Table holds whom each candidate infects on its own, in each world.
//
// Small outbreaks are kept as lists, and large ones as bit sets. If neither
// fits, only a panel of the nodes is watched, so memory is bounded on any input.
type Table struct {
	// Candidates are in increasing order. Everywhere else a candidate is its place among them.
	Candidates []hypergraph.Node
	Worlds     int
	*panel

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

// maxTableBytes is what a table may take before it watches only a panel.
const maxTableBytes = 640 << 20

// NewTable tabulates the first count worlds.
func NewTable(ctx context.Context, worlds world.Union, count int, candidates []hypergraph.Node, groups *community.Groups) (*Table, error) {
	return newTable(ctx, worlds, count, candidates, groups, maxTableBytes)
}

func newTable(ctx context.Context, worlds world.Union, count int, candidates []hypergraph.Node, groups *community.Groups, maxBytes float64) (*Table, error) {
	n := worlds.Graph().NumNodes()
	asList, asBits := 4*(1+pilot(worlds, candidates).each), float64(8*world.Words(n))
	stride := math.Ceil(min(asList, asBits) * float64(count*len(candidates)) / maxBytes)
	t := &Table{Candidates: candidates, Worlds: count, panel: newPanel(n, groups, int(stride)), worlds: make([]worldSets, count)}
	if asBits <= asList {
		t.bits = make([]uint64, (count+WorldsInBlock-1)/WorldsInBlock*WorldsInBlock*len(candidates)*t.words)
	}
	task := progress.Start(ctx, "finding whom each candidate reaches", count)
	defer task.End()
	return t, parallel.For(ctx, count, func() func(int) {
		f := &filler{Table: t, tracer: worlds.NewTracer()}
		return func(number int) {
			f.fill(number)
			task.Step()
		}
	})
}

// outbreaks are the mean sizes of those of one candidate, and of a whole strip of them together.
type outbreaks struct{ each, together float64 }

// pilot tries a strip of the candidates in a few worlds.
func pilot(worlds world.Union, candidates []hypergraph.Node) (sizes outbreaks) {
	const pilots = 8
	sources := make([]hypergraph.Node, min(len(candidates), world.StripWidth))
	for i := range sources {
		sources[i] = candidates[i*len(candidates)/len(sources)]
	}
	tracer, each, together := worlds.NewTracer(), 0, 0
	for number := range pilots {
		_, strips := tracer.Reach(number, sources)
		for _, strip := range strips {
			for _, word := range strip {
				each += bits.OnesCount64(word)
			}
		}
		together += len(strips)
	}
	return outbreaks{float64(each) / float64(pilots*len(sources)), float64(together) / pilots}
}

// A filler is one goroutine's scratch memory for filling a table.
type filler struct {
	*Table
	tracer  world.Tracer
	byPlace []world.Strip
	rows    [][]uint64
	reached [world.StripWidth][]int32
	places  []int32
}

func (f *filler) fill(number int) {
	sets := &f.worlds[number]
	if whole, can := f.tracer.(world.WholeTracer); can && f.bits != nil && len(f.Candidates) == len(f.watched) && len(f.watched) == len(f.placeOf) {
		f.fillWhole(whole, number)
		return
	}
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
			f.fillRows(nodes, strips)
		} else {
			f.fillLists(sets, len(sources), nodes, strips)
		}
	}
	sets.places = slices.Clone(f.places)
}

// fillWhole is the short cut for when every node is both a candidate and watched.
func (f *filler) fillWhole(tracer world.WholeTracer, number int) {
	spreads := make([]world.Strip, (len(f.watched)+world.StripWidth-1)/world.StripWidth)
	for first := 0; first < len(f.watched); first += world.StripWidth {
		for u, strip := range tracer.Into(number, f.watched[first:min(len(f.watched), first+world.StripWidth)]) {
			copy(f.set(u, number)[first/64:], strip[:])
			if own := int(f.placeOf[u]) - first; own >= 0 && own < world.StripWidth {
				strip[own/64] &^= 1 << (own % 64)
			}
			if strip != (world.Strip{}) {
				spreads[u/world.StripWidth][u%world.StripWidth/64] |= 1 << (u % 64)
			}
		}
	}
	f.worlds[number].spreads = spreads
}

func (f *filler) fillRows(nodes []hypergraph.Node, strips []world.Strip) {
	f.byPlace = append(f.byPlace[:0], make([]world.Strip, len(f.profileAt))...)
	for i, v := range nodes {
		if place := f.placeOf[v]; place >= 0 {
			f.byPlace[place] = strips[i]
		}
	}
	world.Transpose(f.byPlace, f.rows)
}

func (f *filler) fillLists(sets *worldSets, sources int, nodes []hypergraph.Node, strips []world.Strip) {
	for i, v := range nodes {
		for word := 0; word < len(strips[i]) && f.placeOf[v] >= 0; word++ {
			for set := strips[i][word]; set != 0; set &= set - 1 {
				source := 64*word + bits.TrailingZeros64(set)
				f.reached[source] = append(f.reached[source], f.placeOf[v])
			}
		}
	}
	for source, places := range f.reached[:sources] {
		f.places, f.reached[source] = append(f.places, places...), places[:0]
		sets.start = append(sets.start, int32(len(f.places)))
	}
}
