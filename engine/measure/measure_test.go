package measure_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/stat"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/internal/fixture"
)

func TestSeedMeasuresByHand(t *testing.T) {
	h, seeds := fixture.Graph(t, "0 1 / 1 2 / 3"), []hypergraph.Node{0, 2, 1, 3}
	if got, want := measure.Closeness(h, seeds), []float64{0.5, 2.5 / 3, 2.5 / 6}; !floats.EqualApprox(got, want, 1e-15) {
		t.Errorf("closeness is %v, want %v", got, want)
	}
	if got, want := measure.SeedDisparity(fixture.Partition("aabb"), seeds), []float64{0.25, 0, 0.25, 0}; !floats.Equal(got, want) {
		t.Errorf("seed disparity is %v, want %v", got, want)
	}
}

func TestAreas(t *testing.T) {
	values := []float64{3, 1, 4, 1, 5}
	if got, want := measure.Trapezoid.Area(values), integrate.Trapezoidal([]float64{1, 2, 3, 4, 5}, values); got != want {
		t.Errorf("trapezoid is %v, want %v", got, want)
	}
	if got := measure.Sum.Area(values); got != 14 {
		t.Errorf("sum is %v", got)
	}
}

func TestMergedMomentsGiveStudentsInterval(t *testing.T) {
	draws := []float64{2, 7, 1, 8, 2, 8, 1, 8, 2, 9}
	var all, tail measure.Moments
	for i := range 3 {
		all.Add(draws[i])
	}
	for _, draw := range draws[3:] {
		tail.Add(draw)
	}
	all.Merge(tail)
	const t9 = 2.2622 // from a table of Student's t
	if got, want := all.Estimate(), t9*stat.StdDev(draws, nil)/math.Sqrt(10); math.Abs(got.Mean-4.8) > 1e-12 || math.Abs(got.CI95-want) > 1e-12 {
		t.Errorf("got %+v, want 4.8 ± %v", got, want)
	}
}

func TestPairingCancelsSharedNoise(t *testing.T) {
	base := measure.NewSample([]float64{1, 5, 9})
	difference := measure.NewSample([]float64{3, 7, 11}).Minus(base)
	ratio, _ := measure.NewSample([]float64{2, 10, 18}).Over(base)
	for _, got := range []measure.Estimate{difference.Estimate(), ratio.Estimate()} {
		if got.Mean != 2 || got.CI95 > 1e-12 {
			t.Errorf("got %+v, want exactly 2", got)
		}
	}
	if _, defined := base.Over(measure.Sample{}); defined {
		t.Error("a ratio over 0 is defined")
	}
}
