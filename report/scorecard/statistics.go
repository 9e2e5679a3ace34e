package scorecard

import (
	"slices"

	"fairspread/engine/measure"
	"fairspread/report/result"
)

// A statistic gives none, one or several numbers for one dataset.
type statistic struct {
	take func(comparison) []measure.Sample
	unit string
	// wording has WHO, RIVALS, WHAT and STEPS in the place of the quantity's own.
	wording string
	// compares says that it needs methods to compare against, and counts that it gives 1 or 0.
	compares, counts bool
	// isRaw says that it is in the metric's own units.
	isRaw bool
}

const (
	correlation = "correlation"
	agreement   = "rank-agreement"
	price       = "price-of-fairness"
)

var statistics = map[string]statistic{
	"auc":           {take: comparison.areas, isRaw: true, wording: "WHAT of WHO"},
	"difference":    {take: comparison.differences, compares: true, isRaw: true, wording: "WHAT of WHO less that of RIVALS"},
	price:           {take: comparison.reductions, unit: "%", compares: true, wording: "loss in WHAT from RIVALS to WHO"},
	"share-of-best": {take: comparison.sharesOfBest, unit: "%", compares: true, wording: "WHAT of WHO as a share of the best"},
	"gain":          {take: func(c comparison) []measure.Sample { return c.gains(1) }, unit: "%", compares: true, wording: "gain in WHAT from RIVALS to WHO"},
	"reduction":     {take: comparison.reductions, unit: "%", compares: true, wording: "fall in WHAT from RIVALS to WHO"},
	"ahead":         {take: comparison.isAhead, compares: true, counts: true, wording: "the WHAT of WHO is measurably better than that of RIVALS"},
	"not-behind":    {take: comparison.isNotBehind, compares: true, counts: true, wording: "the WHAT of WHO is not measurably worse than that of RIVALS"},
	"top-two":       {take: comparison.isInTopTwo, compares: true, counts: true, wording: "the WHAT of WHO is first or second beside RIVALS"},
	correlation:     {take: comparison.correlations, wording: "Pearson's r between the influence and disparity of WHO's candidates at K = STEPS"},
	agreement:       {take: comparison.agreement, wording: "Spearman's ρ between two orders of the methods by WHAT"},
}

// A comparison is a quantity on one dataset, under one process.
type comparison struct {
	quantity Quantity
	set      result.Set
	scope    result.Scope
	dataset  string
}

func (c comparison) areasOf(methods []string) []measure.Sample {
	var areas []measure.Sample
	for _, method := range methods {
		areas = append(areas, c.quantity.of(c.set, c.scope.At(c.dataset, method)))
	}
	return areas
}

func (c comparison) areas() []measure.Sample  { return c.areasOf(c.scope.Methods) }
func (c comparison) rivals() []measure.Sample { return c.areasOf(c.quantity.Against) }

// lead returns how far a is better than b, paired over their shared worlds.
func (c comparison) lead(a, b measure.Sample) measure.Estimate {
	return a.Minus(b).Times(c.quantity.Metric.Merit()).Estimate()
}

func (c comparison) sharesOfBest() (shares []measure.Sample) {
	best := c.areas()[0]
	for _, area := range slices.Concat(c.areas(), c.rivals()) {
		if c.quantity.Metric.Merit()*(area.Mean-best.Mean) > 0 {
			best = area
		}
	}
	for _, area := range c.areas() {
		if share, defined := area.Over(best); defined {
			shares = append(shares, share.Times(100))
		}
	}
	return shares
}

func (c comparison) gains(sign float64) (gains []measure.Sample) {
	for _, area := range c.areas() {
		for _, rival := range c.rivals() {
			if gain, defined := result.Gain(area, rival); defined {
				gains = append(gains, gain.Times(sign))
			}
		}
	}
	return gains
}

func (c comparison) reductions() []measure.Sample { return c.gains(-1) }

func (c comparison) differences() (differences []measure.Sample) {
	for _, area := range c.areas() {
		for _, rival := range c.rivals() {
			differences = append(differences, area.Minus(rival))
		}
	}
	return differences
}

// isAhead asks that every method be better than every rival, beyond the interval.
func (c comparison) isAhead() []measure.Sample {
	return c.losesAtMost(0, func(lead measure.Estimate) bool { return lead.Mean <= lead.CI95 })
}

// isNotBehind asks that no rival be better, beyond the interval.
func (c comparison) isNotBehind() []measure.Sample {
	return c.losesAtMost(0, func(lead measure.Estimate) bool { return lead.Mean < -lead.CI95 })
}

// isInTopTwo asks that at most one rival have the better mean, as a printed table would show it.
func (c comparison) isInTopTwo() []measure.Sample {
	return c.losesAtMost(1, func(lead measure.Estimate) bool { return lead.Mean < 0 })
}

func (c comparison) losesAtMost(allowed int, loses func(lead measure.Estimate) bool) []measure.Sample {
	for _, area := range c.areas() {
		losses := 0
		for _, rival := range c.rivals() {
			if loses(c.lead(area, rival)) {
				losses++
			}
		}
		if losses > allowed {
			return []measure.Sample{{Mean: 0}}
		}
	}
	return []measure.Sample{{Mean: 1}}
}

func (c comparison) correlations() (correlations []measure.Sample) {
	for _, method := range c.scope.Methods {
		for _, step := range c.set.Candidates[c.scope.At(c.dataset, method)].Steps {
			if r, defined := result.Pearson(step.Influence, step.Disparity); defined && slices.Contains(c.quantity.Steps, step.K) {
				correlations = append(correlations, measure.Sample{Mean: r})
			}
		}
	}
	return correlations
}

func (c comparison) agreement() []measure.Sample {
	if rho, defined := c.set.Agreement(c.scope, c.quantity.Versus, c.dataset, c.quantity.Metric); defined {
		return []measure.Sample{{Mean: rho}}
	}
	return nil
}
