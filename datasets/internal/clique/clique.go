// Package clique finds the maximal cliques of graphs, by Bron and Kerbosch's
// search with a pivot, within a budget that follows the size of the input.
package clique

import (
	"errors"
	"slices"
)

// The budget is in steps, each about one look-up. A member of a clique costs more, since it is stored.
const freeSteps, stepsPerPair, stepsPerMember = 50_000_000, 500, 20

// ErrTooDense is the error of graphs with more cliques than can be found in seconds.
var ErrTooDense = errors.New("the contacts are too dense to find their cliques")

// A Finder has one budget for all the graphs that it is given. Its zero value is ready.
type Finder struct {
	spent      int
	neighbours [][]int
	ids, path  []string
	found      [][]string
}

// Each visits the maximal cliques of a graph, in the order of their sorted ids.
func (f *Finder) Each(pairs [][2]string, visit func(ids []string) error) error {
	f.spent, f.ids, f.found = f.spent-stepsPerPair*len(pairs), f.ids[:0], f.found[:0]
	for _, pair := range pairs {
		f.ids = append(f.ids, pair[0], pair[1])
	}
	slices.Sort(f.ids)
	f.ids = slices.Compact(f.ids)
	f.neighbours = make([][]int, len(f.ids))
	for _, pair := range pairs {
		u, _ := slices.BinarySearch(f.ids, pair[0])
		if v, _ := slices.BinarySearch(f.ids, pair[1]); u != v {
			f.neighbours[u], f.neighbours[v] = append(f.neighbours[u], v), append(f.neighbours[v], u)
		}
	}
	for v, list := range f.neighbours {
		slices.Sort(list)
		f.neighbours[v] = slices.Compact(list)
	}
	for v, list := range f.neighbours {
		earlier, _ := slices.BinarySearch(list, v)
		f.extend(v, slices.Clone(list[earlier:]), slices.Clone(list[:earlier]))
	}
	if f.spent > freeSteps {
		return ErrTooDense
	}
	slices.SortFunc(f.found, slices.Compare)
	for _, ids := range f.found {
		if err := visit(ids); err != nil {
			return err
		}
	}
	return nil
}

// extend adds v to the path, and finds the cliques that add candidates to that and can take none of the excluded.
func (f *Finder) extend(v int, candidates, excluded []int) {
	f.path = append(f.path, f.ids[v])
	defer func() { f.path = f.path[:len(f.path)-1] }()
	if len(candidates)+len(excluded) == 0 {
		f.found, f.spent = append(f.found, slices.Sorted(slices.Values(f.path))), f.spent+stepsPerMember*len(f.path)
	}
	if len(candidates) == 0 || f.spent > freeSteps {
		return
	}
	// A maximal clique holds the pivot or a node that it does not meet, so only those are tried.
	var covered []int
	for i := 0; i < len(excluded)+len(candidates) && len(covered) < len(candidates)-min(1, max(0, i-len(excluded))) && f.spent <= freeSteps; i++ {
		pivot := candidates[max(0, i-len(excluded))]
		if i < len(excluded) {
			pivot = excluded[i]
		}
		if met := f.among(candidates, pivot); len(met) > len(covered) {
			covered = met
		}
	}
	for _, u := range candidates {
		if _, isCovered := slices.BinarySearch(covered, u); !isCovered && f.spent <= freeSteps {
			// Those before u that are not covered have been tried, and are excluded from here on.
			next, done := []int(nil), f.among(excluded, u)
			for _, w := range f.among(candidates, u) {
				if _, isCovered := slices.BinarySearch(covered, w); isCovered || w > u {
					next = append(next, w)
				} else {
					done = append(done, w)
				}
			}
			slices.Sort(done)
			f.extend(u, next, done)
		}
	}
}

// among returns the neighbours of v in a sorted list.
func (f *Finder) among(list []int, v int) (met []int) {
	short, long := list, f.neighbours[v]
	if len(short) > len(long) {
		short, long = long, short
	}
	f.spent += 4 + len(short)
	for _, u := range short {
		if _, found := slices.BinarySearch(long, u); found {
			met = append(met, u)
		}
	}
	return met
}
