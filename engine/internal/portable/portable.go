// Package portable has the elementary functions that results depend on, built
// from operations that IEEE 754 rounds exactly. Those of package math differ
// between architectures in the last bit, which can flip a tie or a random draw.
//
// Throughout the engine a product that feeds a sum is wrapped in float64(…),
// which forbids the compiler to fuse the two into one rounding.
package portable

import "math"

// Log returns the natural logarithm of x ≥ 0.
func Log(x float64) float64 {
	if x == 0 {
		return math.Inf(-1)
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = float64(2*fraction), exponent-1
	}
	return float64(float64(exponent)*math.Ln2) + twiceAtanh((fraction-1)/(fraction+1))
}

// Log1p returns Log(1+x), and stays accurate for tiny x.
func Log1p(x float64) float64 {
	if math.Abs(x) < 0.25 {
		return twiceAtanh(x / (2 + x))
	}
	return Log(1 + x)
}

// twiceAtanh sums the series of log((1+s)/(1−s)), for |s| < 0.18.
func twiceAtanh(s float64) float64 {
	sum := 0.0
	for k := 25.0; k >= 1; k -= 2 {
		sum = float64(sum*s*s) + 1/k
	}
	return float64(2 * s * sum)
}

// Exp returns e to the power x, for x ≤ 700.
func Exp(x float64) float64 {
	if x < -745 {
		return 0
	}
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*math.Ln2)
	sum := 1.0
	for k := 16.0; k >= 1; k-- {
		sum = 1 + sum*rest/k
	}
	return math.Ldexp(sum, int(twos))
}

// Pow returns x to the power y, for x in (0, 1] and y ≥ 0, infinity included.
func Pow(x, y float64) float64 {
	if x == 1 {
		return 1
	}
	return Exp(float64(y * Log(x)))
}

// PowInt returns x to the power n ≥ 0.
func PowInt(x float64, n int) float64 {
	power := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power *= x
		}
		x *= x
	}
	return float64(power)
}
