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
	groups  *community.Groups
	newRows func() rows
	missed  []float64 // 1 − r[v]
	taken   []bool
	// The groups of v are memberships[start[v]:start[v+1]]. A partition needs neither.
	start, memberships []int32
}

func newEstimate(groups *community.Groups, n int, newRows func() rows) *estimate {
	e := &estimate{groups: groups, newRows: newRows, missed: slices.Repeat([]float64{1}, n), taken: make([]bool, n)}
	if groups.Partition() == nil {
		e.start = make([]int32, n+1)
		for v := range hypergraph.Node(n) {
			e.memberships = append(e.memberships, groups.Of(v)...)
			e.start[v+1] = int32(len(e.memberships))
		}
	}
	return e
}

func (e *estimate) add(seed hypergraph.Node) {
	targets, chances := e.newRows()(seed)
	for i, v := range targets {
		e.missed[v] *= 1 - chances[i]
	}
	e.missed[seed], e.taken[seed] = 0, true
}

// tryAll returns the influence that adding each candidate would give, and the
// disparity times the groups' summed size. Only the groups that a candidate touches are revisited.
func (e *estimate) tryAll(ctx context.Context, meanAfter bool) (influence, disparity []float64, err error) {
	n, sizes := len(e.missed), e.groups.Sizes()
	infected, total, inGroups, size := make([]float64, len(sizes)), 0.0, 0.0, 0.0
	for v, missed := range e.missed {
		total += 1 - missed
		for _, c := range e.groups.Of(hypergraph.Node(v)) {
			infected[c], inGroups, size = infected[c]+(1-missed), inGroups+(1-missed), size+1
		}
	}
	levels := newLevels(infected, sizes)
	influence, disparity = make([]float64, n), make([]float64, n)
	err = parallel.Blocks(ctx, n, func() func(int) {
		row, byGroup := e.newRows(), newGains(len(sizes))
		return func(u int) {
			if e.taken[u] {
				return
			}
			for _, c := range e.groups.Of(hypergraph.Node(u)) {
				byGroup.add(int(c), e.missed[u])
			}
			targets, chances := row(hypergraph.Node(u))
			reached, after := total+e.missed[u], inGroups
			if e.start == nil {
				e.addRow(byGroup, targets, chances)
			} else {
				reached += e.addOverlappingRow(byGroup, targets, chances)
			}
			for _, c := range byGroup.touched {
				after += byGroup.amounts[c]
			}
			if e.start == nil {
				reached = after
			}
			mean := inGroups / size
			if meanAfter {
				mean = after / size
			}
			distance := levels.distance(mean)
			for c, gain := range byGroup.drain {
				gap := infected[c] - float64(float64(sizes[c])*mean)
				distance += math.Abs(gap+gain) - math.Abs(gap)
			}
			influence[u], disparity[u] = reached, distance
		}
	})
	return influence, disparity, err
}

// addRow is the innermost loop, for a partition. A long row touches most groups, and so does not note which.
func (e *estimate) addRow(g *gains, targets []hypergraph.Node, chances []float64) {
	groups, missed, amounts, chances := e.groups, e.missed, g.amounts, chances[:len(targets)]
	if len(targets) < 2*len(amounts) {
		for i, v := range targets {
			g.add(groups.Profile(v), float64(missed[v]*chances[i]))
		}
		return
	}
	for i, v := range targets {
		amounts[groups.Profile(v)] += float64(missed[v] * chances[i])
	}
	g.findTouched()
}

// addOverlappingRow is addRow for any groups, and returns the gain in influence.
func (e *estimate) addOverlappingRow(g *gains, targets []hypergraph.Node, chances []float64) (total float64) {
	amounts, isLong := g.amounts, 8*len(targets) > len(g.amounts)
	for i, v := range targets {
		gain, groups := float64(e.missed[v]*chances[i]), e.memberships[e.start[v]:e.start[v+1]]
		if total += gain; isLong {
			for _, c := range groups {
				amounts[c] += gain
			}
			continue
		}
		for _, c := range groups {
			g.add(int(c), gain)
		}
	}
	if isLong {
		g.findTouched()
	}
	return total
}

// gains is a sparse sum.
type gains struct {
	amounts []float64
	touched []int
}

func newGains(n int) *gains { return &gains{amounts: make([]float64, n)} }

func (g *gains) add(i int, amount float64) {
	if g.amounts[i] == 0 && amount > 0 {
		g.touched = append(g.touched, i)
	}
	g.amounts[i] += amount
}

func (g *gains) findTouched() {
	g.touched = g.touched[:0]
	for i, amount := range g.amounts {
		if amount > 0 {
			g.touched = append(g.touched, i)
		}
	}
}

// drain gives each sum, and leaves none.
func (g *gains) drain(yield func(int, float64) bool) {
	for _, i := range g.touched {
		yield(i, g.amounts[i])
		g.amounts[i] = 0
	}
	g.touched = g.touched[:0]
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
