package cli

import (
	"context"
	"fmt"

	"fairspread/engine/ceiling"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
)

type ceilings struct {
	Influence  float64 `json:"influence"`
	WorstShare float64 `json:"worst_share"`
}

func findCeilings(ctx context.Context, p method.Problem, seeds []hypergraph.Node) (_ *ceilings, err error) {
	var c ceilings
	if c.Influence, err = ceiling.Influence(ctx, p); err == nil {
		c.WorstShare, err = ceiling.WorstShare(ctx, p, seeds)
	}
	return &c, err
}

func (v evaluation) describeCeilings() string {
	describe := func(most, got float64, decimals int) string {
		decimals = sheet.Decimals(most, 3, decimals)
		text := fmt.Sprintf("%s. These have %s", sheet.Fixed(most, decimals), sheet.Fixed(got, decimals))
		standing := record.Standing{Achieved: got, Ceiling: most}
		if standing.IsLoose() {
			return text + ", which proves little: either far better seeds exist, or this ceiling is too loose to be of use."
		}
		return fmt.Sprintf("%s, at least %d%% of the best.", text, standing.Percent())
	}
	return fmt.Sprintf("With 95%% confidence, no %d seeds have an influence above %s\nNone that reach as many as these have a worst share above %s\n",
		len(v.Seeds), describe(v.ceilings.Influence, v.Influence.Last.Mean, 1), describe(v.ceilings.WorstShare, v.Fairness[fairness.WorstShare].Last.Mean, 3))
}
