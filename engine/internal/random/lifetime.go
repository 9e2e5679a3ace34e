package random

import "sort"

// Lifetimes says in how many steps a node can infect, if after each it recovers with some chance. Entry
// i is the binary fraction of those that last for more than i+1. Nobody outlasts the last entry's step.
type Lifetimes []uint64

// NewLifetimes follows nodes for so many steps at most.
func NewLifetimes(recovery float64, steps int) (l Lifetimes) {
	for lasting := 1 - recovery; len(l) < steps-1 && BinaryFraction(lasting) > 0; lasting *= 1 - recovery {
		l = append(l, BinaryFraction(lasting))
	}
	return l
}

// Longest returns the most steps that any node lasts.
func (l Lifetimes) Longest() int { return len(l) + 1 }

// Of returns how many steps a node lasts in the world with a key. It is independent of the node's stream.
func (l Lifetimes) Of(key uint64, node int) int32 {
	draw := Substream(mix(key), node)
	return int32(1 + sort.Search(len(l), func(i int) bool { return draw >= l[i] }))
}

// MeanLifetime returns the mean number of the first steps in which a node can infect.
func MeanLifetime(recovery float64, steps int) float64 {
	if recovery == 0 || steps == 0 {
		return float64(steps)
	}
	return Repeated(recovery, float64(steps)) / recovery
}
