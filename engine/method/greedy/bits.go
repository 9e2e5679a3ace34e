package greedy

import (
	"context"
	"math/bits"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/spread"
)

// bitCoverage keeps one bit for every pair (world, node).
type bitCoverage struct {
	table   *reach.Table
	covered []uint64
}

func newBitCoverage(ctx context.Context, worlds *spread.Worlds, count, n int) (*bitCoverage, error) {
	position := make([]int32, n)
	for v := range position {
		position[v] = int32(v)
	}
	table, err := reach.New(ctx, worlds, count, position)
	if err != nil {
		return nil, err
	}
	return &bitCoverage{table, make([]uint64, count*table.Words)}, nil
}

func (c *bitCoverage) gain(u hypergraph.Node) int {
	gain := 0
	for i, word := range c.table.Sets(u) {
		gain += bits.OnesCount64(word &^ c.covered[i])
	}
	return gain
}

func (c *bitCoverage) add(u hypergraph.Node) {
	for i, word := range c.table.Sets(u) {
		c.covered[i] |= word
	}
}
