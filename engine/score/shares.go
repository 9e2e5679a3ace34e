package score

import (
	"math"
	"slices"

	"fairspread/engine/internal/portable"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
)

// shares are the groups' mean shares at one budget, with what is known of their errors.
type shares struct {
	*snapshot
	means, errors []float64
	// rare is what one more outbreak would add to a group that few have reached, and 0 for the others.
	rare []float64
}

func (at *snapshot) shares(unseen *unseen) shares {
	const fewBatches = 10
	width := len(at.sizes)
	s := shares{at, make([]float64, width), make([]float64, width), make([]float64, width)}
	least, reaching := slices.Clone(at.all.infected), make([]int, width)
	for c, size := range at.sizes {
		s.means[c], least[c] = float64(at.all.infected[c])/float64(at.all.runs*size), unseen.seeded[c]
	}
	for _, b := range at.batches {
		for c, size := range at.sizes {
			deviation := float64(b.infected[c])/float64(b.runs*size) - s.means[c]
			s.errors[c] += float64(deviation * deviation)
			if more := b.infected[c] - least[c]*b.runs; more > 0 {
				reaching[c], s.rare[c] = reaching[c]+1, max(s.rare[c], float64(more)/float64(at.all.runs*size))
			}
		}
	}
	for c, size := range at.sizes {
		if s.errors[c] = at.standardError(s.errors[c]); reaching[c] == 0 {
			s.rare[c] = unseen.once(at.all.runs) * float64(unseen.connected[c]-least[c]) / float64(size)
		} else if reaching[c] >= min(fewBatches, len(at.batches)/4) {
			s.rare[c] = 0
		}
	}
	return s
}

func (s shares) estimates() []measure.Estimate {
	estimates := make([]measure.Estimate, len(s.sizes))
	for c, size := range s.sizes {
		sample := measure.Sample{Mean: s.means[c], Margin: float64(unseenOutbreaks * s.rare[c])}
		for _, b := range s.batches {
			sample.Draws = append(sample.Draws, float64(b.infected[c])/float64(b.runs*size))
		}
		estimates[c] = sample.Estimate()
	}
	return estimates
}

// widthOf returns the least width that covers a measure's true value, or 0 where its jackknife needs no help.
func (s shares) widthOf(m fairness.Measure, of func([]float64) float64, p point) float64 {
	if len(m.Extremes) > 0 {
		width, isInDoubt := 0.0, false
		for _, sign := range m.Extremes {
			own, doubt := s.extreme(sign)
			width, isInDoubt = width+own, isInDoubt || doubt
		}
		if isInDoubt {
			return width
		}
		return 0
	}
	// A smooth measure is biased only where groups are seldom reached. The jackknife sees about half of that.
	width := 0.0
	if bias := math.Abs(measure.NewSample(p.draws).Mean - p.value); bias > p.interval()/2 {
		width = p.interval() + 2*bias
	}
	lifted := slices.Clone(s.means)
	for c, rare := range s.rare {
		if lifted[c] == 0 {
			lifted[c] = float64(unseenOutbreaks * rare)
		}
	}
	return max(width, of(lifted)-p.value)
}

// extreme returns how far the true lowest share, or with the sign 1 the highest, may be from the
// one that was seen. It reports whether several groups could be that one, or one that is seldom reached.
//
// The lowest of many noisy means is too low. But the truth is below the upper limits of all the
// groups that could be the lowest, if those hold together, and above the lowest of their lower limits.
func (s shares) extreme(sign float64) (width float64, isInDoubt bool) {
	// With the shares mirrored, the highest is the lowest.
	most := s.most(sign)
	upper := func(groups int) float64 {
		z, outbreaks, least := s.quantile(0.03/float64(groups)), portable.Log(float64(groups))+unseenOutbreaks, math.Inf(1)
		for c, mean := range s.means {
			least = min(least, float64(-sign*mean)+float64(z*s.errors[c])+float64(max(0, -sign)*outbreaks*s.rare[c]))
		}
		return min(least, most)
	}
	limit, z := upper(len(s.means)), s.quantile(0.02)
	lowest, lower, contenders, isRare := math.Inf(1), math.Inf(1), 0, false
	for c, mean := range s.means {
		own := float64(-sign*mean) - float64(z*s.errors[c]) - float64(max(0, sign)*unseenOutbreaks*s.rare[c])
		if lowest, lower = min(lowest, -sign*mean), min(lower, own); own <= limit {
			contenders, isRare = contenders+1, isRare || s.rare[c] > 0
		}
	}
	return min(1, max(upper(contenders)-lowest, lowest-lower)), contenders > 1 || isRare
}

// most is the most that the lowest share can be: the upper limit of the mean of all. Mirrored, it is 0.
func (s shares) most(sign float64) (mean float64) {
	z, nodes := s.quantile(0.005), 0.0
	for c, size := range s.sizes {
		mean, nodes = mean+float64(float64(size)*(s.means[c]+float64(z*s.errors[c])+float64(unseenOutbreaks*s.rare[c]))), nodes+float64(size)
	}
	return max(0, -sign) * min(1, mean/nodes)
}

// quantile returns about the value that Student's t over the batches passes with a small chance. It is the
// normal quantile after Abramowitz and Stegun's 26.2.22, with the first two terms of their 26.7.5.
func (s shares) quantile(chance float64) float64 {
	t, freedom := math.Sqrt(-2*portable.Log(chance)), float64(len(s.batches)-1)
	z := t - (2.30753+float64(0.27061*t))/(1+float64(t*(0.99229+float64(0.04481*t))))
	square := float64(z * z)
	return z + z*(square+1)/(4*freedom) + z*(float64(square*(float64(5*square)+16))+3)/(96*freedom*freedom)
}
