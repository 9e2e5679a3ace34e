package fimh

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/method/internal/paths"
)

// rows gives the nodes that u may infect and the chance of each. The slices
// are valid until the next call.
type rows func(u hypergraph.Node) ([]hypergraph.Node, []float64)

// maxStoredEntries is the largest two-hop matrix kept in memory (600 MB).
// A larger one is recomputed row by row in every round.
const maxStoredEntries = 50_000_000

// rows returns a source of rows for each goroutine that asks.
func (m Method) rows(ctx context.Context, h *hypergraph.Hypergraph) (func() rows, error) {
	contacts, n := h.Contacts(), h.NumNodes()
	if m.Hops == 1 {
		return func() rows { return contacts.Row }, nil
	}
	compute := func() rows { return twoHopRows(contacts, n, m.Paths == "sum") }
	if twoHopEntriesAtMost(contacts, n) > maxStoredEntries {
		return compute, nil
	}
	targets, chances := make([][]hypergraph.Node, n), make([][]float64, n)
	err := parallel.Blocks(ctx, n, func() func(int) {
		row := compute()
		return func(u int) {
			t, c := row(hypergraph.Node(u))
			targets[u], chances[u] = slices.Clone(t), slices.Clone(c)
		}
	})
	stored := func(u hypergraph.Node) ([]hypergraph.Node, []float64) { return targets[u], chances[u] }
	return func() rows { return stored }, err
}

// twoHopRows computes 1 − (1 − P[u][v]) Π_w (1 − P[u][w]·P[w][v]), or the sum
// of the same chances.
func twoHopRows(contacts *hypergraph.Contacts, n int, sum bool) rows {
	row := paths.NewRow(n)
	return func(u hypergraph.Node) ([]hypergraph.Node, []float64) {
		neighbours, chances := contacts.Row(u)
		for i, w := range neighbours {
			row.Onward(1, neighbours[i:i+1], chances[i:i+1], sum)
			onward, onwardChances := contacts.Row(w)
			back, leadsBack := slices.BinarySearch(onward, u)
			row.Onward(chances[i], onward[:back], onwardChances[:back], sum)
			if leadsBack {
				back++
			}
			row.Onward(chances[i], onward[back:], onwardChances[back:], sum)
		}
		return row.Drain()
	}
}

func twoHopEntriesAtMost(contacts *hypergraph.Contacts, n int) int {
	entries := 0
	for u := range hypergraph.Node(n) {
		neighbours, _ := contacts.Row(u)
		reached := 0
		for _, w := range neighbours {
			onward, _ := contacts.Row(w)
			reached += len(onward)
		}
		entries += min(reached, n)
	}
	return entries
}
