package arcs

import (
	"golang.org/x/sys/cpu"

	"fairspread/engine/internal/world"
)

// passFast is passPlainly with one instruction for a whole strip, where the processor has that.
// It returns how many hops it took, and stops at one that is out of range.
func passFast(ring []world.Strip, base int, hops []hop) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return passInAVX2(ring, base, hops)
}

//go:noescape
func passInAVX2(ring []world.Strip, base int, hops []hop) int
