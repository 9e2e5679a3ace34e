package scorecard

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
	"fairspread/internal/suggest"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// Claim is a quantity and the test that it must pass: exactly one of
// Published with Tolerance, AtLeast and In.
type Claim struct {
	Quantity
	Text      string   `toml:"text"`
	Published *float64 `toml:"published"`
	Tolerance float64  `toml:"tolerance"`
	AtLeast   *float64 `toml:"at_least"`
	// In is "all" or "most": the settings in which a counted statistic must be true.
	In string `toml:"in"`
	// Headline names the value in a few words, and puts it on the report's first screen with its range over the repeats.
	Headline string `toml:"headline"`
	// Evidence is the figure or table to see, as in "table.influence". The study fills it in.
	Evidence string `toml:"evidence"`
}

// Check reports a claim that cannot be tested.
func (c Claim) Check() error {
	if err := c.Quantity.Check(); err != nil {
		return err
	}
	counts := statistics[c.Statistic].counts
	switch {
	case c.Text == "":
		return errors.New("text is missing: say what is claimed")
	case counts && (c.Published != nil || c.AtLeast != nil):
		return fmt.Errorf(`the statistic %q counts settings, so its test is in = "all" or in = "most"`, c.Statistic)
	case counts:
		return suggest.Check("value of in", c.In, []string{"all", "most"})
	case c.In != "" || (c.Published == nil) == (c.AtLeast == nil):
		return fmt.Errorf("the statistic %q takes one test: published with tolerance, or at_least", c.Statistic)
	case c.Tolerance < 0:
		return errors.New("tolerance must not be negative")
	}
	return nil
}

func (c Claim) evaluate(set, printed result.Set) result.Claim {
	v, unit := c.Quantity.evaluate(set), statistics[c.Statistic].unit
	tested := result.Claim{Name: c.Name, Text: c.Text, Reproduced: v.Mean, Shown: v.shown, FromTables: words.None, Verdict: result.Fails}
	tested.Measured, tested.Evidence, tested.Headline, tested.Range = c.describe(set), c.Evidence, c.Headline, c.luck(set, v)
	if c.isPrinted(printed) {
		tested.FromTables = c.Quantity.evaluate(printed).shown
	}
	switch {
	case c.Published != nil:
		tested.Published = sheet.Exact(*c.Published)
		tested.Test = fmt.Sprintf("within %s of %s%s", sheet.Exact(c.Tolerance), tested.Published, unit)
		tested.Verdict = byMargin(c.Tolerance-math.Abs(v.Mean-*c.Published), v.CI95)
	case c.AtLeast != nil:
		tested.Test = "at least " + sheet.Exact(*c.AtLeast) + unit
		if tested.Verdict = byMargin(v.Mean-*c.AtLeast, v.CI95); c.Over == "min" {
			tested.Exceptions = v.below(*c.AtLeast)
		}
	default:
		tested.Test, tested.Exceptions = "in "+c.In+" settings", v.below(1)
		if most := 2*v.Mean > float64(len(v.observations)); tested.Exceptions == nil || most && c.In == "most" {
			tested.Verdict = result.Holds
		} else if most {
			tested.Verdict = result.Partly
		}
	}
	if tested.Published = cmp.Or(tested.Published, tested.Test); v.observations == nil {
		tested.Verdict = result.Untested
	}
	return tested
}

// repeated returns the settings whose repeats the claim's range comes from.
func (c Claim) repeated() []result.Setting {
	if c.Headline == "" {
		return nil
	}
	return c.Needs().Simulations
}

// luck returns the range of the value over the repeats, if there are any.
func (c Claim) luck(set result.Set, first value) string {
	var luck result.Luck
	luck.Add(first.Mean, false)
	for _, again := range set.Repeated(c.repeated()) {
		luck.Add(c.Quantity.evaluate(again).Mean, false)
	}
	if luck.Repeats == 1 || first.observations == nil {
		return ""
	}
	return c.print(luck.Low, first.Mean) + " to " + c.print(luck.High, first.Mean)
}

// byMargin judges a value that is on the right side of its bound by margin, give or take an interval.
func byMargin(margin, interval float64) result.Verdict {
	switch {
	case margin >= interval:
		return result.Holds
	case margin >= -interval:
		return result.Unclear
	}
	return result.Fails
}

func (v value) below(bound float64) (places []string) {
	for _, seen := range v.observations {
		if seen.Mean < bound && !slices.Contains(places, seen.where) {
			places = append(places, seen.where)
		}
	}
	return places
}

// asPrinted dresses the published cells as results, so that a claim can be
// checked against the paper's own tables too.
func (s Spec) asPrinted(set result.Set) result.Set {
	printed := result.Set{Study: set.Study, Simulations: map[result.Setting]record.Simulation{}}
	printed.Definitions = result.Definitions{AUC: measure.Trapezoid, Disparity: result.PerRun}
	for _, cell := range s.Cells {
		at := cell.Setting
		names := []string{set.Partition(at)}
		if names[0] == set.Datasets[at.Dataset].Communities {
			names = append(names, "")
		}
		for _, at.Communities = range names {
			simulation := printed.Simulations[at]
			curve := measure.Curve{Points: []measure.Estimate{}, Trapezoid: measure.Sample{Mean: cell.AUC}}
			if cell.Metric == result.Influence {
				simulation.Influence = curve
			} else {
				simulation.Disparity = curve
			}
			printed.Simulations[at] = simulation
		}
	}
	return printed
}

func (c Claim) isPrinted(printed result.Set) bool {
	needed := c.Needs().Simulations
	return needed != nil && c.Point != atBudget && !slices.ContainsFunc(needed, func(at result.Setting) bool { return printed.Series(at, c.metric()).Points == nil })
}

func addClaimValues(claim result.Claim, values map[string]string) {
	name := "claim." + claim.Name
	values[name] = claim.Shown
	values[name+".published"] = claim.Published
	values[name+".tables"] = claim.FromTables
	values[name+".exceptions"] = cmp.Or(words.List(claim.Exceptions), "none")
	values[name+".verdict"] = claim.Verdict.Phrase()
	values[name+".range"] = cmp.Or(claim.Range, words.None)
}
