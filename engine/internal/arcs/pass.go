package arcs

import "fairspread/engine/internal/world"

// A hop adds one strip to another. The layers of strips form a ring, and from counts from the start of the layer of to.
type hop struct{ from, to int32 }

// newHop leads from a place some steps ago to a place now, where a layer has n places.
func newHop(from, to, delay int32, n int) hop { return hop{from - delay*int32(n), to} }

// pass takes some hops into the layer of a ring that starts at base. Most of a method's time can be spent here.
func pass(ring []world.Strip, base int, hops []hop) {
	passPlainly(ring, base, hops[passFast(ring, base, hops):])
}

func passPlainly(ring []world.Strip, base int, hops []hop) {
	now := ring[base:]
	for _, h := range hops {
		from := base + int(h.from)
		from += len(ring) & (from >> 63)
		now[h.to].Add(&ring[from])
	}
}
