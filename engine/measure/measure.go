// Package measure defines what is measured of a seed list: influence,
// disparity and closeness, their areas over the budgets, and their intervals.
package measure

import (
	"math"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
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
	// Fairness holds the measures of the mean shares, by name: "worst-share", "gap" and "welfare".
	Fairness map[string]Curve `json:",omitempty"`
}

// Disparity returns (1/n) Σ_i size_i · |y_i − ȳ|, where y_i is the infected share
// of group i, n the sum of the sizes, and ȳ the mean of the shares weighed by
// size. It is exact up to one division.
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

// Welfare returns (Σ_i size_i · share_i^α / n)^(1/α) for α ≤ 1: the even share
// that would be as good. At α = 0 it is the geometric mean.
func Welfare(shares []float64, sizes []int, alpha float64) float64 {
	// Taken relative to this, no power can overflow.
	unit := slices.Max(shares)
	if alpha <= 0 {
		unit = slices.Min(shares)
	}
	if unit == 0 {
		return 0
	}
	n, sum := 0.0, 0.0
	for c, share := range shares {
		var term float64
		switch {
		case alpha == 0.5: // the default, and far faster
			term = math.Sqrt(share / unit)
		case alpha == 0:
			term = portable.Log(share / unit)
		case share > 0:
			term = portable.Exp(float64(alpha * portable.Log(share/unit)))
		}
		n, sum = n+float64(sizes[c]), sum+float64(float64(sizes[c])*term)
	}
	if alpha == 0 {
		return float64(unit * portable.Exp(sum/n))
	}
	return float64(unit * portable.Exp(portable.Log(sum/n)/alpha))
}

// SeedDisparity returns, for each prefix of seeds, the disparity when only the
// seeds are infected.
func SeedDisparity(p *community.Partition, seeds []hypergraph.Node) []float64 {
	return SeedDisparityAmong(p.Groups(), seeds)
}

// SeedDisparityAmong is [SeedDisparity] for any groups.
func SeedDisparityAmong(groups *community.Groups, seeds []hypergraph.Node) []float64 {
	infected := make([]int, len(groups.Sizes()))
	curve := make([]float64, len(seeds))
	for k, seed := range seeds {
		for _, c := range groups.Of(seed) {
			infected[c]++
		}
		curve[k] = Disparity(infected, groups.Sizes())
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
