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

// Phrase words a claim's verdict as the end of a sentence.
func (v Verdict) Phrase() string {
	return map[Verdict]string{Holds: "holds", Partly: "holds in part", Unclear: "is unclear", Fails: "does not hold", Untested: "is untested"}[v]
}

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
	Luck       Luck
}

// Luck is how a number moves when the seeds are selected again. The first repeat is the number itself.
type Luck struct {
	Low, High float64
	// Passed counts the repeats that match, or under which a claim holds.
	Passed, Repeats int
}

// Add counts one repeat.
func (l *Luck) Add(value float64, passes bool) {
	if l.Repeats++; l.Repeats == 1 {
		l.Low, l.High = value, value
	}
	if l.Low, l.High = min(l.Low, value), max(l.High, value); passes {
		l.Passed++
	}
}

// The two sorts of miss.
const (
	WithinLuck  = "within luck"
	Unexplained = "unexplained"
)

// Excuse returns the sort of a miss that was repeated, and otherwise nothing.
func (c Cell) Excuse() string {
	switch {
	case c.Verdict != Miss || c.Luck.Repeats < 2:
		return ""
	case c.Luck.Passed > 0:
		return WithinLuck
	}
	return Unexplained
}

// Excused counts the misses of one sort.
func (f Findings) Excused(excuse string) (count int) {
	for _, cell := range f.Cells {
		if cell.Excuse() == excuse {
			count++
		}
	}
	return count
}

// Repeats returns how often the cells' seeds were selected.
func (f Findings) Repeats() (most int) {
	for _, cell := range f.Cells {
		most = max(most, cell.Luck.Repeats)
	}
	return most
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
	// Measured says in words what Shown is, and Evidence is a reference such as "table.influence".
	Measured, Evidence string
	// Headline is a few words for the report's first screen, and Range the value over the repeats.
	Headline, Range string
	// Settled says under which reading it was judged, if not as shipped.
	Settled string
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
