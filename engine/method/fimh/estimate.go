package fimh

import (
	"cmp"
	"context"
	"math"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
)

// estimate is FIMH's picture of whom the seeds so far infect.
type estimate struct {
	partition *community.Partition
	newRows   func() rows
	missed    []float64 // 1 − r[v]
	taken     []bool
}

func newEstimate(p *community.Partition, n int, newRows func() rows) *estimate {
	return &estimate{partition: p, newRows: newRows, missed: slices.Repeat([]float64{1}, n), taken: make([]bool, n)}
}

func (e *estimate) add(seed hypergraph.Node) {
	targets, chances := e.newRows()(seed)
	for i, v := range targets {
		e.missed[v] *= 1 - chances[i]
	}
	e.missed[seed], e.taken[seed] = 0, true
}

// tryAll returns the influence that adding each candidate would give, and n
// times the disparity. Only the communities a candidate touches are revisited.
func (e *estimate) tryAll(ctx context.Context, meanAfter bool) (influence, disparity []float64, err error) {
	n, sizes := len(e.missed), e.partition.Sizes()
	infected, total := make([]float64, len(sizes)), 0.0
	for v, missed := range e.missed {
		infected[e.partition.Of(hypergraph.Node(v))] += 1 - missed
		total += 1 - missed
	}
	levels := newLevels(infected, sizes)
	influence, disparity = make([]float64, n), make([]float64, n)
	err = parallel.Blocks(ctx, n, func() func(int) {
		row, gains := e.newRows(), make([]float64, len(sizes))
		var touched []int
		gain := func(v hypergraph.Node, amount float64) {
			c := e.partition.Of(v)
			if gains[c] == 0 && amount > 0 {
				touched = append(touched, c)
			}
			gains[c] += amount
		}
		return func(u int) {
			if e.taken[u] {
				return
			}
			gain(hypergraph.Node(u), e.missed[u])
			targets, chances := row(hypergraph.Node(u))
			for i, v := range targets {
				gain(v, float64(e.missed[v]*chances[i]))
			}
			influence[u] = total
			for _, c := range touched {
				influence[u] += gains[c]
			}
			mean := total / float64(n)
			if meanAfter {
				mean = influence[u] / float64(n)
			}
			disparity[u] = levels.distance(mean)
			for _, c := range touched {
				gap := infected[c] - float64(float64(sizes[c])*mean)
				disparity[u] += math.Abs(gap+gains[c]) - math.Abs(gap)
				gains[c] = 0
			}
			touched = touched[:0]
		}
	})
	return influence, disparity, err
}

// levels lists communities by infected share, with running totals, so that
// their summed distance from any mean takes one binary search.
type levels []level

type level struct{ share, nodesBelow, infectedBelow float64 }

func newLevels(infected []float64, sizes []int) levels {
	order := make([]int, len(sizes))
	for c := range order {
		order[c] = c
	}
	share := func(c int) float64 { return infected[c] / float64(sizes[c]) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(share(a), share(b)) })
	var all levels
	var running level
	for _, c := range order {
		running.share = share(c)
		all = append(all, running)
		running.nodesBelow += float64(sizes[c])
		running.infectedBelow += infected[c]
	}
	running.share = math.Inf(1)
	return append(all, running)
}

// distance returns Σ_i size_i · |y_i − mean|.
func (l levels) distance(mean float64) float64 {
	i, _ := slices.BinarySearchFunc(l, mean, func(at level, mean float64) int { return cmp.Compare(at.share, mean) })
	split, whole := l[i], l[len(l)-1]
	below := float64(split.nodesBelow*mean) - split.infectedBelow
	above := whole.infectedBelow - split.infectedBelow - float64((whole.nodesBelow-split.nodesBelow)*mean)
	return below + above
}
