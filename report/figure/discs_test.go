package figure

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"

	"fairspread/internal/fixture"
	"fairspread/internal/order"
)

var frame = vg.Rectangle{Max: vg.Point{X: 540, Y: 358}}

func TestDiscsStayApartAndInTheFrame(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(1, 100_000), 1, 40).Draw(t, "sizes")
		discs := shelve(rapid.Permutation(order.LargestFirst(sizes)).Draw(t, "order"), sizes, slices.Repeat([]vg.Length{vg.Length(rapid.IntRange(10, 130).Draw(t, "label"))}, len(sizes)), frame)
		for i, d := range discs {
			if d.radius <= 0 || min(d.centre.X, d.centre.Y, frame.Max.X-d.centre.X, frame.Max.Y-d.centre.Y) < d.radius {
				t.Fatalf("%v is not in the frame", d)
			}
			for _, other := range discs[:i] {
				if apart := d.centre.Sub(other.centre); math.Sqrt(float64(apart.Dot(apart))) < float64(d.radius+other.radius) {
					t.Fatalf("%v overlaps %v", d, other)
				}
			}
		}
	})
}

func TestEqualGroupsFillAQuarterOfTheFrame(t *testing.T) {
	for groups := 1; groups <= 40; groups++ {
		sizes := slices.Repeat([]int{10}, groups)
		radius := shelve(order.LargestFirst(sizes), sizes, make([]vg.Length, groups), frame)[0].radius
		if filled := float64(groups) * math.Pi * float64(radius*radius/(frame.Max.X*frame.Max.Y)); filled < 0.25 {
			t.Errorf("%d groups fill %.2f", groups, filled)
		}
	}
}
