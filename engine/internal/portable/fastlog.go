package portable

import "math"

// logKnots holds, for the middle c of each 256th of [1, 2), 1/c and log c.
var logKnots = func() (knots [256]struct{ inverse, log float64 }) {
	for i := range knots {
		middle := float64(513+2*i) / 512
		knots[i].inverse, knots[i].log = 1/middle, Log(float64(middle))
	}
	return knots
}()

// FastLog returns the logarithm of a positive normal x to within 1e-11, which
// is ample for turning uniform draws into waiting times.
func FastLog(x float64) float64 {
	bits := math.Float64bits(x)
	knot := &logKnots[uint8(bits>>44)]
	r := float64(math.Float64frombits(bits&(1<<52-1)|1023<<52)*knot.inverse) - 1
	coarse := float64(float64(int(bits>>52)-1023)*math.Ln2) + knot.log
	return coarse + r + float64(r*r*(float64(r*(1.0/3))-0.5))
}
