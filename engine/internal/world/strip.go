package world

import (
	"math"

	"fairspread/engine/hypergraph"
)

// StripWidth is how many sources one sweep follows.
const StripWidth = 256

// A Strip is a bit set with a bit for each source, or for each target, so that one pass through a world follows them all.
type Strip [StripWidth / 64]uint64

// Only returns the strip of one source.
func Only(source int) (s Strip) {
	s[source/64] = 1 << (source % 64)
	return s
}

// Set sets a source's bit.
func (s *Strip) Set(source int) { s[source/64] |= 1 << (source % 64) }

// Add sets the bits of another strip.
func (s *Strip) Add(other *Strip) {
	s[0] |= other[0]
	s[1] |= other[1]
	s[2] |= other[2]
	s[3] |= other[3]
}

// Has reports whether a source's bit is set.
func (s *Strip) Has(source int) bool { return s[source/64]>>(source%64)&1 == 1 }

// Words returns how many 64-bit words it takes to give n things a bit each.
func Words(n int) int { return (n + 63) / 64 }

// Transpose turns a strip for each node into a row of bits for each source. Every row must have Words(len(strips)) words.
func Transpose(strips []Strip, rows [][]uint64) {
	var block [64]uint64
	for first := 0; first < len(rows); first += 64 {
		for word := range Words(len(strips)) {
			filled := uint64(0)
			clear(block[:])
			for i, strip := range strips[64*word : min(len(strips), 64*word+64)] {
				block[i] = strip[first/64]
				filled |= block[i]
			}
			if filled != 0 {
				TransposeBlock(&block)
			}
			for i, row := range rows[first:min(len(rows), first+64)] {
				row[word] = block[i]
			}
		}
	}
}

// TransposeBlock mirrors a square of bits. It swaps the off-diagonal quarters of the block, then of each quarter, and so on.
func TransposeBlock(block *[64]uint64) {
	for half, mask := uint(32), uint64(math.MaxUint32); half > 0; half, mask = half/2, mask^mask<<(half/2) {
		for i := uint(0); i < 64; i = (i + half + 1) &^ half {
			upper, lower := &block[i%64], &block[(i+half)%64]
			swapped := (*upper>>(half%64) ^ *lower) & mask
			*upper ^= swapped << (half % 64)
			*lower ^= swapped
		}
	}
}

// Reached numbers the nodes that one sweep meets, so that its memory follows the outbreak and not the hypergraph.
type Reached struct {
	Nodes  []hypergraph.Node
	Strips []Strip
	// placeOf holds a node's place plus 1.
	placeOf []int32
}

// NewReached returns an empty one for n nodes.
func NewReached(n int) Reached { return Reached{placeOf: make([]int32, n)} }

// Restart forgets all nodes, and then meets the sources.
func (r *Reached) Restart(sources []hypergraph.Node) {
	for _, v := range r.Nodes {
		r.placeOf[v] = 0
	}
	r.Nodes, r.Strips = r.Nodes[:0], r.Strips[:0]
	for _, v := range sources {
		r.Meet(v)
	}
}

// Meet returns a node's place, and gives it the next with an empty strip if it has none.
func (r *Reached) Meet(v hypergraph.Node) int32 {
	if r.placeOf[v] == 0 {
		r.Nodes, r.Strips = append(r.Nodes, v), append(r.Strips, Strip{})
		r.placeOf[v] = int32(len(r.Nodes))
	}
	return r.placeOf[v] - 1
}

// Place returns a node's place, or −1.
func (r *Reached) Place(v hypergraph.Node) int32 { return r.placeOf[v] - 1 }
