package result

import (
	"fairspread/engine/measure"
	"fairspread/internal/sheet"
)

// Verdict is a judgement on a published number or a claim.
type Verdict string

// A number is a Match or a Miss. A claim Holds, holds Partly (in more than half
// of the settings, when all were claimed), is Unclear (its interval straddles
// the bound) or Fails. Either is Untested if a method that it needs was skipped.
const (
	Match    Verdict = "match"
	Miss     Verdict = "miss"
	Holds    Verdict = "holds"
	Partly   Verdict = "partly"
	Unclear  Verdict = "unclear"
	Fails    Verdict = "fails"
	Untested Verdict = "untested"
)

// Findings is how the results compare with what was published and claimed.
type Findings struct {
	Cells      []Cell
	Properties []Property
	// CellRule and PropertyRule say in words when a number matches.
	CellRule, PropertyRule string
	// Outside has, for each published number that the study does not cover, what it lacks.
	Outside  []string
	Claims   []Claim
	Readings []Reading
	// Values holds what a notebook can print, by name.
	Values map[string]string
}

// Cell is a published AUC beside the reproduced one.
type Cell struct {
	Setting
	Metric     Metric
	Published  float64
	Reproduced measure.Estimate
	Verdict    Verdict
}

// Percent returns the difference as a percentage of the published value, or 0 if that is 0.
func (c Cell) Percent() float64 {
	if c.Published == 0 {
		return 0
	}
	return 100 * (c.Reproduced.Mean - c.Published) / c.Published
}

// Property is a published property of a dataset beside the reproduced one.
type Property struct {
	Dataset               string
	Column                Column
	Published, Reproduced float64
	Verdict               Verdict
}

// Printed returns the published value, with the trailing zero that a table would show.
func (p Property) Printed() string {
	exact, padded := sheet.Exact(p.Published), sheet.Fixed(p.Published, min(2, p.Column.Decimals))
	if len(padded) > len(exact) {
		return padded
	}
	return exact
}

// Claim is a claim put to the test.
type Claim struct {
	Name, Text string
	// Test says in words what it takes to hold.
	Test string
	// Published is the claimed number, or else the test.
	Published  string
	Reproduced float64
	// Shown is the reproduced value with its unit and interval. FromTables is
	// the same statistic of the published cells.
	Shown, FromTables string
	Verdict           Verdict
	// Exceptions names the settings that go against it.
	Exceptions []string
}

// Reading is what another reading of the paper does to the numbers.
type Reading struct {
	Name, Text string
	Shifts     []Shift
	// Claim is a claim as shipped, and Reread the same under this reading.
	Claim, Reread *Claim
}

// Shift is how far the AUCs of one metric move, in percent.
type Shift struct {
	Metric Metric
	// Compared counts the AUCs; those of skipped methods are left out.
	Compared          int
	Mean, Least, Most float64
	// Of counts the published cells among them, and Before and After those that match.
	Of, Before, After int
}
