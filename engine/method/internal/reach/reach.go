// Package reach tabulates, as bit sets, whom each node would infect on its own
// in a world. A seed set infects the union of its rows, so with the tables of
// many worlds any seed set can be scored without simulating. Memory is
// quadratic in the nodes.
package reach

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/spread"
)

// Table holds one set for each node and world.
type Table struct {
	Worlds, Words int
	sets          [][]uint64
}

// Sets returns u's sets, world after world, each Words long.
func (t *Table) Sets(u hypergraph.Node) []uint64 { return t.sets[u] }

// Bytes returns the memory that New takes for a table and to fill it.
func Bytes(nodes, steps, worlds int) float64 {
	const bytesPerStrip = 8 * stripWords
	return float64(nodes) * float64(8*worlds*((nodes+63)/64)+bytesPerStrip*(steps+1))
}

// New tabulates the first count worlds. Node v is given the bit position[v].
func New(ctx context.Context, worlds *spread.Worlds, count int, position []int32) (*Table, error) {
	n := len(position)
	t := &Table{Worlds: count, Words: (n + 63) / 64, sets: make([][]uint64, n)}
	for u := range t.sets {
		t.sets[u] = make([]uint64, count*t.Words)
	}
	err := parallel.For(ctx, count, func() func(int) {
		sampler := worlds.NewSampler()
		f := filler{position: position, steps: worlds.Steps(), within: make([]strip, (worlds.Steps()+1)*n)}
		return func(world int) {
			f.sortByDelay(sampler.Arcs(world))
			for first := 0; first < t.Words; first += stripWords {
				reached := f.fill(first)
				for u := range reached {
					copy(t.sets[u][world*t.Words+first:(world+1)*t.Words], reached[u][:])
				}
			}
		}
	})
	return t, err
}

// A strip is as much of a set as is filled at once, so that the work stays in cache.
type strip [stripWords]uint64

const stripWords = 8

type filler struct {
	position []int32
	steps    int
	arcs     []spread.Arc
	upTo     []int   // upTo[d] counts the arcs of delay at most d
	within   []strip // by time, then node
}

func (f *filler) sortByDelay(arcs []spread.Arc) {
	f.upTo = append(f.upTo[:0], make([]int, f.steps+2)...)
	for _, arc := range arcs {
		f.upTo[arc.Delay+1]++
	}
	for d := range f.steps {
		f.upTo[d+1] += f.upTo[d]
	}
	f.arcs = append(f.arcs[:0], arcs...)
	for _, arc := range arcs {
		f.arcs[f.upTo[arc.Delay]] = arc
		f.upTo[arc.Delay]++
	}
}

// fill solves within[t][u] = {u} ∪ ⋃ within[t−d][v] over the arcs u → v of
// delay d ≤ t, for one strip, and returns within[T].
func (f *filler) fill(firstWord int) []strip {
	n := len(f.position)
	alone := f.within[:n]
	clear(alone)
	for v, bit := range f.position {
		if word := int(bit/64) - firstWord; word >= 0 && word < stripWords {
			alone[v][word] = 1 << (bit % 64)
		}
	}
	for t := 1; t <= f.steps; t++ {
		now := f.within[t*n:][:n]
		copy(now, alone)
		for _, arc := range f.arcs[:f.upTo[t]] {
			into, from := &now[arc.From], &f.within[(t-int(arc.Delay))*n+int(arc.To)]
			into[0] |= from[0]
			into[1] |= from[1]
			into[2] |= from[2]
			into[3] |= from[3]
			into[4] |= from[4]
			into[5] |= from[5]
			into[6] |= from[6]
			into[7] |= from[7]
		}
	}
	return f.within[f.steps*n:]
}
