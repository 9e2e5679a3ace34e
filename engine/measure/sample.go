package measure

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a value and the half-width of its 95% confidence interval.
type Estimate struct{ Mean, CI95 float64 }

// Sample is an estimate that remembers its draws, one for each world or batch
// of worlds. Arithmetic on samples from the same worlds pairs the draws, so
// noise that they share cancels. A sample without draws is exact.
type Sample struct {
	Mean  float64
	Draws []float64
}

// NewSample returns the sample whose value is the mean of the draws.
func NewSample(draws []float64) Sample {
	return Sample{Mean: momentsOf(draws).mean, Draws: draws}
}

// Estimate returns the value with its Student's t interval.
func (s Sample) Estimate() Estimate {
	return Estimate{Mean: s.Mean, CI95: momentsOf(s.Draws).Estimate().CI95}
}

// Minus returns the paired difference s − t.
func (s Sample) Minus(t Sample) Sample { return combine(s.Mean-t.Mean, 1, s, -1, t) }

// Plus returns the paired sum s + t.
func (s Sample) Plus(t Sample) Sample { return combine(s.Mean+t.Mean, 1, s, 1, t) }

// Times returns s scaled by a constant.
func (s Sample) Times(factor float64) Sample {
	return combine(float64(factor*s.Mean), factor, s, 0, Sample{})
}

// Over returns the paired ratio s/t, with an interval by the delta method.
// It reports false if t is 0.
func (s Sample) Over(t Sample) (Sample, bool) {
	if t.Mean == 0 {
		return Sample{}, false
	}
	ratio := s.Mean / t.Mean
	return combine(ratio, 1/t.Mean, s, -ratio/t.Mean, t), true
}

// combine returns a sample at mean whose draws vary as a·s + b·t does.
func combine(mean, a float64, s Sample, b float64, t Sample) Sample {
	draws := make([]float64, max(len(s.Draws), len(t.Draws)))
	for i := range draws {
		draws[i] = mean + float64(a*s.deviation(i)) + float64(b*t.deviation(i))
	}
	return Sample{Mean: mean, Draws: draws}
}

func (s Sample) deviation(i int) float64 {
	if i >= len(s.Draws) {
		return 0
	}
	return s.Draws[i] - s.Mean
}

func momentsOf(draws []float64) Moments {
	var moments Moments
	for _, draw := range draws {
		moments.Add(draw)
	}
	return moments
}

// Moments accumulates a mean and a variance by Welford's method. It stands in
// for gonum's, whose sums are ordered differently on each architecture.
type Moments struct{ count, mean, squares float64 }

// Add records one draw.
func (m *Moments) Add(draw float64) {
	m.count++
	step := draw - m.mean
	m.mean += step / m.count
	m.squares += float64(step * (draw - m.mean))
}

// Merge records all the draws of other.
func (m *Moments) Merge(other Moments) {
	if other.count == 0 {
		return
	}
	step, share := other.mean-m.mean, other.count/(m.count+other.count)
	m.squares += other.squares + float64(step*step*m.count*share)
	m.mean += float64(step * share)
	m.count += other.count
}

// Estimate returns the mean with its Student's t interval, which has no width
// for fewer than two draws.
func (m Moments) Estimate() Estimate {
	if m.count < 2 {
		return Estimate{Mean: m.mean}
	}
	return Estimate{Mean: m.mean, CI95: float64(quantile(m.count) * math.Sqrt(m.squares/(m.count-1)/m.count))}
}

// quantiles remembers them by the number of draws, since each takes a search.
var quantiles sync.Map

func quantile(draws float64) float64 {
	known, found := quantiles.Load(draws)
	if !found {
		// Rounding hides the last bits, in which architectures differ.
		known = math.Round(distuv.StudentsT{Sigma: 1, Nu: draws - 1}.Quantile(0.975)*1e4) / 1e4
		quantiles.Store(draws, known)
	}
	return known.(float64)
}
