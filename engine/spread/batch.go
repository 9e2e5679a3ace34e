package spread

import (
	"cmp"

	"fairspread/engine/community"
	"fairspread/engine/measure"
)

// A batch sums up consecutive runs, budget by budget.
type batch struct {
	runs                 int
	influence, disparity []measure.Moments
	infected             [][]int // by budget, then community
}

func newBatch(budget int, p *community.Partition) *batch {
	b := &batch{influence: make([]measure.Moments, budget), disparity: make([]measure.Moments, budget)}
	for range budget {
		b.infected = append(b.infected, make([]int, len(p.Sizes())))
	}
	return b
}

func (b *batch) merge(other *batch) {
	b.runs += other.runs
	for k := range b.infected {
		b.influence[k].Merge(other.influence[k])
		b.disparity[k].Merge(other.disparity[k])
		for c, count := range other.infected[k] {
			b.infected[k][c] += count
		}
	}
}

// gaps returns size_i · (y_i − ȳ) / n for the batch's mean shares at budget k+1.
func (b *batch) gaps(k int, sizes []int) []float64 {
	n, total := 0.0, 0.0
	for c, size := range sizes {
		n += float64(size)
		total += float64(b.infected[k][c])
	}
	gaps := make([]float64, len(sizes))
	for c, size := range sizes {
		gaps[c] = (float64(b.infected[k][c]) - float64(size)*total/n) / float64(b.runs) / n
	}
	return gaps
}

// disparityOfMeans is not a mean of runs, so its interval comes from batches:
// each gives a draw of the sum of gaps, with the signs they have overall.
func disparityOfMeans(all *batch, batches []*batch, sizes []int) measure.Curve {
	budget := len(all.infected)
	overall := make([]float64, budget)
	draws := make([][]float64, len(batches))
	moments := make([]measure.Moments, budget)
	for k := range budget {
		signs := all.gaps(k, sizes)
		overall[k] = signedSum(signs, signs)
		for i, b := range batches {
			draws[i] = append(draws[i], signedSum(b.gaps(k, sizes), signs))
			moments[k].Add(draws[i][k])
		}
	}
	byBatch := newAreas(len(batches))
	for i := range batches {
		byBatch.record(i, draws[i])
	}
	curve := byBatch.curve(moments)
	// Batches may differ in size by one run, so take the values from the whole.
	for k := range curve.Points {
		curve.Points[k].Mean = overall[k]
	}
	curve.Trapezoid.Mean, curve.Sum.Mean = measure.Trapezoid.Area(overall), measure.Sum.Area(overall)
	return curve
}

func signedSum(values, signs []float64) float64 {
	sum := 0.0
	for i, value := range values {
		sum += float64(float64(cmp.Compare(signs[i], 0)) * value)
	}
	return sum
}

func shares(all *batch, batches []*batch, sizes []int) []measure.Estimate {
	last := len(all.infected) - 1
	estimates := make([]measure.Estimate, len(sizes))
	for c, size := range sizes {
		share := func(b *batch) float64 { return float64(b.infected[last][c]) / float64(b.runs*size) }
		sample := measure.Sample{Mean: share(all)}
		for _, b := range batches {
			sample.Draws = append(sample.Draws, share(b))
		}
		estimates[c] = sample.Estimate()
	}
	return estimates
}

// areas keeps each draw's area under a curve.
type areas struct{ trapezoid, sum []float64 }

func newAreas(draws int) areas { return areas{make([]float64, draws), make([]float64, draws)} }

func (a areas) record(draw int, values []float64) {
	a.trapezoid[draw], a.sum[draw] = measure.Trapezoid.Area(values), measure.Sum.Area(values)
}

func (a areas) curve(points []measure.Moments) measure.Curve {
	curve := measure.Curve{Trapezoid: measure.NewSample(a.trapezoid), Sum: measure.NewSample(a.sum)}
	for _, point := range points {
		curve.Points = append(curve.Points, point.Estimate())
	}
	return curve
}
