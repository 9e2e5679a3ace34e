package score

import (
	"cmp"
	"slices"

	"fairspread/engine/measure"
)

// A batch sums up consecutive runs, budget by budget.
type batch struct {
	runs                 int
	influence, disparity []measure.Moments
	infected             [][]int // by budget, then group
}

func newBatch(list List) *batch {
	budget := len(list.Seeds)
	b := &batch{influence: make([]measure.Moments, budget), disparity: make([]measure.Moments, budget)}
	b.infected = slices.Collect(slices.Chunk(make([]int, budget*len(list.Groups.Sizes())), len(list.Groups.Sizes())))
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
	for k := range budget {
		signs := all.gaps(k, sizes)
		overall[k] = signedSum(signs, signs)
		for i, b := range batches {
			draws[i] = append(draws[i], signedSum(b.gaps(k, sizes), signs))
		}
	}
	return curveOfDraws(overall, draws)
}

// jackknife takes a measure of the mean shares. Each batch gives a draw by how
// the measure moves without it, so the interval widens where groups swap places.
func jackknife(all *batch, batches []*batch, sizes []int, of func(shares []float64) float64) measure.Curve {
	overall, draws, shares := make([]float64, len(all.infected)), make([][]float64, len(batches)), make([]float64, len(sizes))
	for k, infected := range all.infected {
		for c, size := range sizes {
			shares[c] = float64(infected[c]) / float64(all.runs*size)
		}
		overall[k] = of(shares)
		for i, b := range batches {
			for c, size := range sizes {
				shares[c] = float64(infected[c]-b.infected[k][c]) / float64((all.runs-b.runs)*size)
			}
			draws[i] = append(draws[i], overall[k]+float64(float64(len(batches)-1)*(overall[k]-of(shares))))
		}
	}
	return curveOfDraws(overall, draws)
}

// curveOfDraws takes a curve's values from all runs, and its intervals from a curve for each batch.
func curveOfDraws(overall []float64, draws [][]float64) measure.Curve {
	moments, byBatch, last := make([]measure.Moments, len(overall)), newAreas(len(draws)), make([]float64, len(draws))
	for i, values := range draws {
		for k, value := range values {
			moments[k].Add(value)
		}
		byBatch.record(i, values)
		last[i] = values[len(values)-1]
	}
	curve := byBatch.curve(moments, last)
	for k := range curve.Points {
		curve.Points[k].Mean = overall[k]
	}
	curve.Trapezoid.Mean, curve.Sum.Mean, curve.Last.Mean = measure.Trapezoid.Area(overall), measure.Sum.Area(overall), overall[len(overall)-1]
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

func (a areas) curve(points []measure.Moments, last []float64) measure.Curve {
	curve := measure.Curve{Trapezoid: measure.NewSample(a.trapezoid), Sum: measure.NewSample(a.sum)}
	for _, point := range points {
		curve.Points = append(curve.Points, point.Estimate())
	}
	curve.Last = measure.Sample{Mean: curve.Points[len(points)-1].Mean, Draws: last}
	return curve
}
