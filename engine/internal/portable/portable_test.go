package portable

import (
	"math"
	"testing"
)

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	for x := 1e-18; x < 700; x *= 1.37 {
		small := min(x, 0.999)
		for name, pair := range map[string][2]float64{
			"Log":    {Log(x), math.Log(x)},
			"Log1p":  {Log1p(-small), math.Log1p(-small)},
			"Exp":    {Exp(-x), math.Exp(-x)},
			"Pow":    {Pow(small, 2.5), math.Pow(small, 2.5)},
			"PowInt": {PowInt(small, 13), math.Pow(small, 13)},
		} {
			if got, want := pair[0], pair[1]; math.Abs(got-want) > 1e-12*math.Abs(want) {
				t.Errorf("%s at %g is %g, want %g", name, x, got, want)
			}
		}
	}
	if Pow(0.9, math.Inf(1)) != 0 || Pow(1, math.Inf(1)) != 1 {
		t.Error("an infinite power is wrong")
	}
}
