// Package measure defines what is measured of a seed list: influence,
// disparity and closeness, their areas over the budgets, and their intervals.
package measure

import (
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
)

// Scores is the outcome of simulating every prefix of a seed list.
type Scores struct {
	// Influence is the number infected at the end, seeds included.
	Influence Curve
	// Disparity is computed in each run, then averaged.
	Disparity Curve
	// DisparityOfMeans is the disparity of the mean infected shares.
	DisparityOfMeans Curve
	// Shares is each community's infected share under the whole list.
	Shares []Estimate
}

// Disparity returns (1/n) Σ_i size_i · |y_i − ȳ|, where y_i is the infected
// share of community i and ȳ that of all n nodes. It is exact up to one division.
func Disparity(infected, sizes []int) float64 {
	var n, total, gaps int64
	for c, size := range sizes {
		n += int64(size)
		total += int64(infected[c])
	}
	for c, size := range sizes {
		gap := int64(infected[c])*n - int64(size)*total
		gaps += max(gap, -gap)
	}
	return float64(gaps) / float64(n*n)
}

// SeedDisparity returns, for each prefix of seeds, the disparity when only the
// seeds are infected.
func SeedDisparity(p *community.Partition, seeds []hypergraph.Node) []float64 {
	infected := make([]int, len(p.Sizes()))
	curve := make([]float64, len(seeds))
	for k, seed := range seeds {
		infected[p.Of(seed)]++
		curve[k] = Disparity(infected, p.Sizes())
	}
	return curve
}

// Closeness returns the mean of 1/hops over the pairs of each prefix of seeds,
// with 0 for a pair that no path joins. One seed has no pairs, so the first
// value is that of two seeds.
func Closeness(h *hypergraph.Hypergraph, seeds []hypergraph.Node) []float64 {
	var curve []float64
	sum := 0.0
	for k := 1; k < len(seeds); k++ {
		hops := h.Hops(seeds[k])
		for _, earlier := range seeds[:k] {
			if hops[earlier] > 0 {
				sum += 1 / float64(hops[earlier])
			}
		}
		curve = append(curve, sum/float64(k*(k+1)/2))
	}
	return curve
}
