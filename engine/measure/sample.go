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
	// Margin widens the interval by what the draws cannot show: a bias, or an outbreak too rare to have been seen.
	Margin float64 `json:",omitempty"`
}

// NewSample returns the sample whose value is the mean of the draws.
func NewSample(draws []float64) Sample {
	return Sample{Mean: momentsOf(draws).mean, Draws: draws}
}

// Estimate returns the value with its Student's t interval.
func (s Sample) Estimate() Estimate {
	return Estimate{Mean: s.Mean, CI95: momentsOf(s.Draws).Estimate().CI95 + s.Margin}
}

// Thinned returns a sample of at most so many draws, each for consecutive ones, and with the same estimate.
func (s Sample) Thinned(most int) Sample {
	if len(s.Draws) <= most {
		return s
	}
	sums := make([]float64, most)
	for i := range s.Draws {
		sums[i*most/len(s.Draws)] += s.deviation(i)
	}
	thin := Sample{Mean: s.Mean, Draws: sums, Margin: s.Margin}
	wanted, scale := momentsOf(s.Draws).Estimate().CI95, 0.0
	if own := momentsOf(sums).Estimate().CI95; own > 0 {
		scale = wanted / own
	}
	for i, sum := range sums {
		sums[i] = s.Mean + float64(scale*sum)
	}
	return thin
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
	// Biases of one measure have one sign, so in a difference they do not add up.
	return Sample{Mean: mean, Draws: draws, Margin: max(math.Abs(a)*s.Margin, math.Abs(b)*t.Margin)}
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
type Moments struct{ count, mean, squares, least, most float64 }

// Add records one draw.
func (m *Moments) Add(draw float64) {
	if m.count == 0 || draw < m.least {
		m.least = draw
	}
	if m.count == 0 || draw > m.most {
		m.most = draw
	}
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
	if m.count == 0 {
		m.least, m.most = other.least, other.most
	}
	m.least, m.most = min(m.least, other.least), max(m.most, other.most)
	step, share := other.mean-m.mean, other.count/(m.count+other.count)
	m.squares += other.squares + float64(step*step*m.count*share)
	m.mean += float64(step * share)
	m.count += other.count
}

// Mean returns that of the draws.
func (m Moments) Mean() float64 { return m.mean }

// Estimate returns the mean with its Student's t interval, which has no width
// for fewer than two draws.
func (m Moments) Estimate() Estimate {
	if m.count < 2 {
		return Estimate{Mean: m.mean}
	}
	return Estimate{Mean: m.mean, CI95: float64(quantile(m.count) * math.Sqrt(m.squares/(m.count-1)/m.count))}
}

// Highest returns what one more draw like the highest would add to the mean, and whether such draws are rare
// and yet decide the interval: if ten of them make up all that the mean is above the lowest, or about two all the variance.
func (m Moments) Highest() (weight float64, isRare bool) {
	above := m.most - m.mean
	return above / m.count, (m.mean-m.least)*m.count < above*min(10, m.count/20) || m.squares < above*above*min(2.5, m.count/200)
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
