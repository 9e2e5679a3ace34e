// Package order sorts the places of a list, and leaves the list alone.
package order

import "slices"

// Of returns the places of some items in sorted order. Equal items keep theirs.
func Of[T any](items []T, compare func(a, b T) int) []int {
	places := make([]int, len(items))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(a, b int) int { return compare(items[a], items[b]) })
	return places
}

// LargestFirst returns the places of some sizes, from the largest down.
func LargestFirst(sizes []int) []int { return Of(sizes, func(a, b int) int { return b - a }) }
