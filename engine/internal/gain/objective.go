package gain

import (
	"math"
	"slices"

	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/rank"
)

// An Objective is what a search maximises. Between two calls of At, it is safe for concurrent use.
type Objective interface {
	// At takes note of an outcome, and returns its value. That is not negative, and twice as much is twice as good.
	At(Outcome) float64
	// With returns the value of that outcome with a gain.
	With(Gain) float64
	// Rise ranks gains as With does, on a scale on which none rises as the outcome grows.
	// Each of the two can tell apart some gains that the other loses to rounding.
	Rise(Gain) float64
}

// Influence is the objective of the most nodes under one process.
type Influence struct {
	Process int
	reached float64
}

// At implements [Objective].
func (f *Influence) At(o Outcome) float64 {
	f.reached = o[f.Process]
	return f.reached
}

// With implements [Objective].
func (f *Influence) With(g Gain) float64 { return f.reached + g.Of(f.Process) }

// Rise implements [Objective].
func (f *Influence) Rise(g Gain) float64 { return g.Of(f.Process) }

// A Term is one measure in a [PowerMean]. Its share is its nodes over Size, plus the mean's ε.
type Term struct {
	Measure      int
	Size, Weight float64
}

// A PowerMean is the objective (Σ weight·share^α / Σ weight)^(1/α), averaged over some lists of terms.
// It runs from the mean share at α = 1 towards the lowest as α falls. The sum in it is submodular.
type PowerMean struct {
	alpha, epsilon float64
	lists          []meanList
	// places has each measure's list and term. The list is −1 for one that does not count.
	places  []struct{ list, term int32 }
	outcome Outcome
	value   float64
	// logScale turns a sum of rises into one that does not depend on the outcome.
	logScale   float64
	isBalanced bool
}

type meanList struct {
	terms  []Term
	weight float64
	// emphasis is the logarithm of how much its rises count.
	emphasis float64
	// Powers are of shares over unit, so that none overflows. They have the terms' weights in them.
	unit, sum, value, scale float64
	shares, powers          []float64
}

// NewPowerMean returns one over the measures of an oracle. ε keeps a share that is 0 finite.
func (o *Oracle) NewPowerMean(alpha, epsilon float64, lists ...[]Term) *PowerMean {
	f := &PowerMean{alpha: alpha, epsilon: epsilon, places: slices.Repeat([]struct{ list, term int32 }{{list: -1}}, len(o.Sizes))}
	for i, terms := range lists {
		l := meanList{terms: terms, shares: make([]float64, len(terms)), powers: make([]float64, len(terms))}
		for j, term := range terms {
			f.places[term.Measure].list, f.places[term.Measure].term, l.weight = int32(i), int32(j), l.weight+term.Weight
		}
		f.lists = append(f.lists, l)
	}
	return f
}

// balance weighs the rises of several lists as they count in the value near an outcome. Without it, the list of the lowest shares would decide alone.
func (f *PowerMean) balance(near Outcome) {
	f.At(near)
	f.isBalanced = true
	for i, l := range f.lists {
		f.lists[i].emphasis = float64((1-f.alpha)*portable.Log(l.value)) - portable.Log(l.weight)
	}
}

// power returns x^α, or at α = 0 its logarithm.
func (f *PowerMean) power(x float64) float64 {
	switch whole := int(f.alpha); {
	case f.alpha == 0:
		return portable.Log(x)
	case f.alpha == 1:
		return x
	case f.alpha == 0.5:
		return math.Sqrt(x)
	case float64(whole) == f.alpha:
		return portable.PowInt(1/x, -whole)
	}
	return portable.Exp(float64(f.alpha * portable.Log(x)))
}

// root is the inverse of power.
func (f *PowerMean) root(mean float64) float64 {
	if f.alpha == 0 {
		return portable.Exp(mean)
	}
	return portable.Exp(portable.Log(mean) / f.alpha)
}

func (f *PowerMean) measure(l *meanList, o Outcome) {
	for i, term := range l.terms {
		l.shares[i] = o[term.Measure]/term.Size + f.epsilon
	}
	l.unit, l.sum = slices.Min(l.shares), 0
	for i, term := range l.terms {
		l.powers[i] = float64(term.Weight * f.power(l.shares[i]/l.unit))
		l.sum += l.powers[i]
	}
	l.value = float64(l.unit * f.root(l.sum/l.weight))
}

// At implements [Objective].
func (f *PowerMean) At(o Outcome) float64 {
	f.outcome, f.value, f.logScale = o, 0, math.Inf(-1)
	for i := range f.lists {
		l := &f.lists[i]
		f.measure(l, o)
		l.scale = l.emphasis + float64(f.alpha*portable.Log(l.unit))
		f.value, f.logScale = f.value+l.value/float64(len(f.lists)), max(f.logScale, l.scale)
	}
	for i := range f.lists {
		f.lists[i].scale = portable.Exp(f.lists[i].scale - f.logScale)
	}
	return f.value
}

// change returns a term's list, and by how much an entry changes the sum of that list.
func (f *PowerMean) change(entry Entry) (list int32, change float64) {
	place := f.places[entry.Measure]
	if place.list < 0 {
		return 0, 0
	}
	l := &f.lists[place.list]
	term := &l.terms[place.term]
	return place.list, float64(term.Weight*f.power((l.shares[place.term]+entry.Nodes/term.Size)/l.unit)) - l.powers[place.term]
}

// Rise implements [Objective]. It is a logarithm, because rises span many orders of magnitude. Once no term can gain, influence decides.
func (f *PowerMean) Rise(g Gain) float64 {
	const belowAll = -1e6
	rise := 0.0
	for _, entry := range g {
		list, change := f.change(entry)
		rise += float64(f.lists[list].scale * change)
	}
	if f.alpha < 0 {
		rise = -rise
	}
	if rise <= 0 {
		return belowAll * (1 + 1/(1+g.Of(0)))
	}
	return portable.Log(rise) + f.logScale
}

// With implements [Objective].
func (f *PowerMean) With(g Gain) (value float64) {
	changes := make([]float64, len(f.lists))
	for _, entry := range g {
		list, change := f.change(entry)
		changes[list] += change
	}
	for i, l := range f.lists {
		if sum := l.sum + changes[i]; f.alpha >= 0 || sum > 1e-4*l.sum {
			l.value = float64(l.unit * f.root(sum/l.weight))
		} else { // the gain removes nearly all of the sum, and its digits with it
			outcome := slices.Clone(f.outcome)
			outcome.add(g)
			l.shares, l.powers = make([]float64, len(l.terms)), make([]float64, len(l.terms))
			f.measure(&l, outcome)
		}
		value += l.value / float64(len(f.lists))
	}
	return value
}

// Terms returns a list for each moment, with a term for each group under each process. shape gives its Size and Weight, which is 0 to leave it out.
func (o *Oracle) Terms(shape func(nodes float64, of Span) (size, weight float64)) (lists [][]Term) {
	for _, span := range o.spans {
		if span.Moment == len(lists) {
			lists = append(lists, nil)
		}
		for measure := span.From; measure < span.To; measure++ {
			if size, weight := shape(o.Sizes[measure], span); weight > 0 {
				lists[span.Moment] = append(lists[span.Moment], Term{measure, size, weight})
			}
		}
	}
	return lists
}

// Epsilon is a hundredth of the share of all nodes that the candidates of highest hyperdegree reach. It leaves those in.
func (o *Oracle) Epsilon() float64 {
	return o.Reset(rank.TopAmong(o.Candidates, o.graph.Hyperdegrees(), o.Budget))[0]/(100*o.Sizes[0]) + 1e-9
}
