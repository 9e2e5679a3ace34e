package arcs

import "fairspread/engine/internal/world"

// passFast is passPlainly in SSE2, which every amd64 has and Go does not use for this.
// It returns how many hops it took, and stops at one that is out of range.
//
//go:noescape
func passFast(ring []world.Strip, base int, hops []hop) int
