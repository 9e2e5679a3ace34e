package cli

import (
	"context"
	"fmt"

	"fairspread/engine/ceiling"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
)

type ceilings struct {
	Influence  float64 `json:"influence"`
	WorstShare float64 `json:"worst_share"`
	limits     string
}

func findCeilings(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (_ *ceilings, err error) {
	c := ceilings{limits: record.Limits(p.Campaign)}
	if c.Influence, err = ceiling.Influence(ctx, p); err == nil {
		c.WorstShare, err = ceiling.WorstShare(ctx, p, seeds)
	}
	return &c, err
}

func (v evaluation) describeCeilings() string {
	describe := func(most float64, got measure.Estimate, decimals int) string {
		decimals = sheet.Decimals(most, 3, decimals)
		text := fmt.Sprintf("%s. These have %s", sheet.Fixed(most, decimals), sheet.Fixed(got.Mean, decimals))
		standing := record.NewStanding(got, most)
		if standing.IsNearZero() {
			return text + ", and " + record.NearZeroMeaning + "."
		}
		if standing.IsLoose() {
			return text + ", which proves little: " + record.LooseMeaning + "."
		}
		return fmt.Sprintf("%s, at least %d%% of the best.", text, standing.Percent())
	}
	last, seeds := len(v.Seeds)-1, words.Count(len(v.Seeds), "seed")
	if last == 0 {
		seeds = "single seed"
	}
	return fmt.Sprintf("With 95%% confidence, no %s%s can have an influence above %s\nNone that reach as many as these have a worst share above %s\n",
		seeds, v.ceilings.limits,
		describe(v.ceilings.Influence, v.Influence.Points[last], 1), describe(v.ceilings.WorstShare, v.Fairness[fairness.WorstShare].Points[last], 3))
}
