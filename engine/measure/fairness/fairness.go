// Package fairness lists the measures that are taken of the groups' mean shares.
package fairness

import (
	"slices"

	"fairspread/engine/internal/option"
	"fairspread/engine/measure"
)

// A Measure judges the groups' mean infected shares.
type Measure struct {
	Name, Title string
	// Merit is 1 if more is better, and −1 if less is.
	Merit float64
	// Of computes it. alpha is the study's welfare_alpha.
	Of func(shares []float64, sizes []int, alpha float64) float64
	// Extremes has −1 if it takes the lowest share, and 1 if it takes the highest. Their noise biases it.
	Extremes []float64
}

// The names of the measures that reports single out.
const (
	WorstShare = "worst-share"
	Welfare    = "welfare"
)

// Measures returns them all. One that is added here can be used wherever a metric is.
func Measures() []Measure {
	return []Measure{
		{WorstShare, "Worst share", 1, func(shares []float64, _ []int, _ float64) float64 { return slices.Min(shares) }, []float64{-1}},
		{"gap", "Gap", -1, func(shares []float64, _ []int, _ float64) float64 { return slices.Max(shares) - slices.Min(shares) }, []float64{-1, 1}},
		{Welfare, "Welfare", 1, measure.Welfare, nil},
	}
}

// DefaultAlpha is the α of the measure welfare, unless a study gives another.
const DefaultAlpha = 0.5

// CheckAlpha reports an error, under the name that the user knows it by, unless α is from −20 to 1.
func CheckAlpha(name string, alpha float64) error { return option.Between(name, alpha, -20, 1) }
