package random

import (
	"math"
	"math/bits"

	"fairspread/engine/internal/portable"
)

// Exponentials turns draws into exponential variates of mean 1, to within 10⁻¹⁰ and far faster than a logarithm does.
type Exponentials [1 << knotBits]struct{ log, inverse float64 }

const knotBits = 8

// NewExponentials tabulates the logarithm from 1 to 2.
func NewExponentials() *Exponentials {
	var table Exponentials
	for i := range table {
		knot := 1 + math.Ldexp(float64(i), -knotBits)
		table[i].log, table[i].inverse = portable.Log(knot), 1/knot
	}
	return &table
}

// Of returns −log(draw/2⁶⁴), from the nearest knot below and three terms of the series.
func (table *Exponentials) Of(draw uint64) float64 {
	halvings := bits.LeadingZeros64(draw|1) + 1
	fraction := draw << halvings
	knot := &table[fraction>>(64-knotBits)]
	x := float64(float64(int64(fraction<<knotBits>>knotBits)) * 0x1p-64 * knot.inverse)
	return max(0, float64(float64(halvings)*math.Ln2)-knot.log-float64(x*(1-float64(x*(0.5-float64(x*(1.0/3)))))))
}
