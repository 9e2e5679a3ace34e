package score

import (
	"cmp"
	"math"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
)

// scores turns a list's batches into curves.
func (s *scoring) scores(options Options, unseen *unseen) measure.Scores {
	measures := fairness.Measures()
	influence, disparity := runCurve{areas: s.influenceAreas}, runCurve{areas: s.disparityAreas}
	ofMeans, fair := batchCurve{}, make([]batchCurve, len(measures))
	scores := measure.Scores{Fairness: map[string]measure.Curve{}}
	for k, at := range s.byBudget {
		reach, rare := influence.add(s.batches, func(b *batch) measure.Moments { return b.influence[k] }).Highest()
		uneven, _ := disparity.add(s.batches, func(b *batch) measure.Moments { return b.disparity[k] }).Highest()
		unseen.advance(k)
		missed := unseen.nodes(influence.points[k].Mean, at.all.runs)
		influence.margins, disparity.margins = append(influence.margins, missed), append(disparity.margins, 2*missed/float64(s.size))
		if rare { // the count of a few outbreaks is skewed as Poisson's is, which takes room for two more
			influence.margins[k], disparity.margins[k] = 2*reach, 2*uneven
		}
		ofMeans.add(at.disparityOfMeans())
		shares := at.shares(unseen)
		for i, m := range measures {
			of := func(shares []float64) float64 { return m.Of(shares, at.sizes, options.WelfareAlpha) }
			p := at.jackknife(of)
			p.width = shares.widthOf(m, of, p)
			fair[i].add(p)
		}
		if k == len(s.Seeds)-1 {
			scores.Shares = shares.estimates()
		}
	}
	scores.Influence, scores.Disparity, scores.DisparityOfMeans = influence.curve(), disparity.curve(), ofMeans.curve()
	for i, m := range measures {
		scores.Fairness[m.Name] = fair[i].curve()
	}
	return scores
}

// A runCurve is a measure that is taken in each run.
type runCurve struct {
	areas
	points []measure.Estimate
	// margins are added to the intervals, and last has each batch's mean at the last budget so far.
	margins, last []float64
}

func (c *runCurve) add(batches []*batch, of func(*batch) measure.Moments) (all measure.Moments) {
	c.last = c.last[:0]
	for _, b := range batches {
		all.Merge(of(b))
		c.last = append(c.last, of(b).Mean())
	}
	c.points = append(c.points, all.Estimate())
	return all
}

func (c *runCurve) curve() measure.Curve {
	end := len(c.points) - 1
	curve := measure.Curve{Points: c.points, Trapezoid: measure.NewSample(c.trapezoid), Sum: measure.NewSample(c.sum)}
	curve.Last = measure.Sample{Mean: c.points[end].Mean, Draws: c.last, Margin: c.margins[end]}
	curve.Trapezoid.Margin, curve.Sum.Margin = measure.Trapezoid.Area(c.margins), measure.Sum.Area(c.margins)
	for k, margin := range c.margins {
		curve.Points[k].CI95 += margin
	}
	return curve
}

// A point is a measure of the mean shares at one budget. It is no mean of runs, so its interval comes from a draw for each batch.
type point struct {
	value float64
	draws []float64
	// width is the least that its interval must have, and margin is added to that.
	width, margin float64
}

func (p point) interval() float64 { return measure.Sample{Draws: p.draws}.Estimate().CI95 }

type batchCurve []point

func (c *batchCurve) add(p point) { *c = append(*c, p) }

func (c batchCurve) curve() measure.Curve {
	byBatch, values := runCurve{areas: newAreas(len(c[0].draws)), last: c[len(c)-1].draws}, make([]float64, len(c))
	for i := range c[0].draws {
		for k, p := range c {
			values[k] = p.draws[i]
		}
		byBatch.record(i, values)
	}
	for k, p := range c {
		interval := p.interval()
		values[k], byBatch.points = p.value, append(byBatch.points, measure.Estimate{Mean: p.value, CI95: interval})
		byBatch.margins = append(byBatch.margins, p.margin+max(0, p.width-interval))
	}
	curve := byBatch.curve()
	curve.Trapezoid.Mean, curve.Sum.Mean = measure.Trapezoid.Area(values), measure.Sum.Area(values)
	return curve
}

// gaps fills in size_i · (y_i − ȳ) / n for the mean shares.
func (c counts) gaps(gaps []float64, sizes []int) []float64 {
	n, total := 0.0, 0.0
	for i, size := range sizes {
		n += float64(size)
		total += float64(c.infected[i])
	}
	for i, size := range sizes {
		gaps[i] = (float64(c.infected[i]) - float64(size)*total/n) / float64(c.runs) / n
	}
	return gaps
}

// disparityOfMeans draws the sum of each batch's gaps, with the signs that they have overall.
// A gap whose sign is in doubt adds to the sum even if it is truly 0, by 0.8 of its standard error on average.
func (at *snapshot) disparityOfMeans() (p point) {
	const doubtful, mostBias = 3, 0.85
	width := len(at.sizes)
	signs, gaps, squares := at.all.gaps(make([]float64, width), at.sizes), make([]float64, width), make([]float64, width)
	p.value = signedSum(signs, signs)
	for _, b := range at.batches {
		p.draws = append(p.draws, signedSum(b.gaps(gaps, at.sizes), signs))
		for c, gap := range gaps {
			squares[c] += float64((gap - signs[c]) * (gap - signs[c]))
		}
	}
	for c, sum := range squares {
		if noise := at.standardError(sum); math.Abs(signs[c]) < doubtful*noise {
			p.margin += float64(mostBias * noise)
		}
	}
	return p
}

// standardError is that of a mean, given the batches' summed squares around it.
func (at *snapshot) standardError(squares float64) float64 {
	return math.Sqrt(squares / float64(len(at.batches)*(len(at.batches)-1)))
}

func signedSum(values, signs []float64) float64 {
	sum := 0.0
	for i, value := range values {
		sum += float64(float64(cmp.Compare(signs[i], 0)) * value)
	}
	return sum
}

// jackknife takes a measure of the mean shares. Each batch gives a draw by how
// the measure moves without it, so the interval widens where groups swap places.
func (at *snapshot) jackknife(of func(shares []float64) float64) (p point) {
	shares := make([]float64, len(at.sizes))
	for c, size := range at.sizes {
		shares[c] = float64(at.all.infected[c]) / float64(at.all.runs*size)
	}
	p.value = of(shares)
	for _, b := range at.batches {
		for c, size := range at.sizes {
			shares[c] = float64(at.all.infected[c]-b.infected[c]) / float64((at.all.runs-b.runs)*size)
		}
		p.draws = append(p.draws, p.value+float64(float64(len(at.batches)-1)*(p.value-of(shares))))
	}
	return p
}

// areas keeps each draw's area under a curve.
type areas struct{ trapezoid, sum []float64 }

func newAreas(draws int) areas { return areas{make([]float64, draws), make([]float64, draws)} }

func (a areas) record(draw int, values []float64) {
	a.trapezoid[draw], a.sum[draw] = measure.Trapezoid.Area(values), measure.Sum.Area(values)
}
