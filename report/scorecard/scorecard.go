// Package scorecard compares results with what a paper printed and claimed.
// Published numbers are only ever compared with: none enters a result.
package scorecard

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"fairspread/internal/sheet"
	"fairspread/report/result"
)

// Spec is all that a study asks to have checked.
type Spec struct {
	Published  Published
	Cells      []Cell
	Properties []Property
	// Outside has, for each published number that the study has no setting for, what it lacks.
	Outside  []string
	Claims   []Claim
	Values   []Quantity
	Readings []Reading
}

// Published says where the printed numbers are, and how near a result must come.
type Published struct {
	// AUC and Datasets are the paths of the two CSV files.
	AUC      string `toml:"auc" key:"-"`
	Datasets string `toml:"datasets" key:"-"`
	// Communities is the partition that they are compared under.
	Communities string `toml:"communities"`
	Tolerance   struct {
		Influence Tolerance `toml:"influence"`
		Disparity Tolerance `toml:"disparity"`
		Datasets  Tolerance `toml:"datasets"`
	} `toml:"tolerance"`
}

// Check reports a tolerance that makes no sense.
func (p Published) Check() error {
	for _, t := range []Tolerance{p.Tolerance.Influence, p.Tolerance.Disparity, p.Tolerance.Datasets} {
		if t.Relative < 0 || t.Absolute < 0 {
			return errors.New("tolerance must not be negative")
		}
	}
	return nil
}

// Tolerance allows a difference of Relative times the published value, plus Absolute.
type Tolerance struct {
	Relative float64 `toml:"relative"`
	Absolute float64 `toml:"absolute"`
}

func (t Tolerance) judge(published, reproduced float64) result.Verdict {
	const rounding = 1e-9 // 40.875 is within 0.005 of 40.88
	if math.Abs(reproduced-published) <= float64(t.Relative*math.Abs(published))+t.Absolute+rounding {
		return result.Match
	}
	return result.Miss
}

func (t Tolerance) String() string {
	relative := sheet.Number(100*t.Relative) + "%"
	switch {
	case t.Absolute == 0:
		return relative
	case t.Relative == 0:
		return sheet.Exact(t.Absolute)
	}
	return relative + " plus " + sheet.Exact(t.Absolute)
}

// IsEmpty reports whether there is nothing to check.
func (s Spec) IsEmpty() bool {
	return len(s.Cells)+len(s.Properties)+len(s.Claims)+len(s.Values)+len(s.Readings) == 0
}

// Needs returns the results that Evaluate reads.
func (s Spec) Needs() result.Needs {
	var needs result.Needs
	for _, cell := range s.Cells {
		needs.Simulations, needs.Repeats = append(needs.Simulations, cell.Setting), append(needs.Repeats, cell.Setting)
	}
	for _, property := range s.Properties {
		needs.Summaries = append(needs.Summaries, s.summaryOf(property))
	}
	for _, claim := range s.Claims {
		needs.Add(claim.Needs())
		needs.Repeats = append(needs.Repeats, claim.repeated()...)
	}
	for _, value := range s.Values {
		needs.Add(value.Needs())
	}
	for _, reading := range s.Readings {
		needs.Add(reading.needsWithClaim(s))
	}
	return needs
}

func (s Spec) summaryOf(property Property) result.Setting {
	return result.Setting{Dataset: property.Dataset, Communities: s.Published.Communities}
}

// Evaluate checks everything.
func (s Spec) Evaluate(set result.Set) result.Findings {
	tolerance := s.Published.Tolerance
	found := result.Findings{
		Outside:      s.Outside,
		CellRule:     fmt.Sprintf("influence is within %v, or disparity within %v", tolerance.Influence, tolerance.Disparity),
		PropertyRule: fmt.Sprintf("it is within %v", tolerance.Datasets),
	}
	for _, cell := range s.Cells {
		found.Cells = append(found.Cells, s.judgeWithLuck(cell, set))
	}
	for _, property := range s.Properties {
		i := slices.IndexFunc(result.Columns(), func(c result.Column) bool { return c.Name == property.Column })
		reproduced := result.Row(set.Summaries[s.summaryOf(property)])[i]
		if math.IsNaN(reproduced) {
			found.Outside = append(slices.Clip(found.Outside), "partition that a "+property.Column+" needs")
			continue
		}
		found.Properties = append(found.Properties, result.Property{
			Dataset: property.Dataset, Column: result.Columns()[i], Published: property.Value, Reproduced: reproduced,
			Verdict: tolerance.Datasets.judge(property.Value, reproduced),
		})
	}
	printed := s.asPrinted(set)
	for _, claim := range s.Claims {
		found.Claims = append(found.Claims, claim.evaluate(set, printed))
	}
	for _, reading := range s.Readings {
		outcome := reading.evaluate(s, set)
		if found.Readings = append(found.Readings, outcome); reading.Settles {
			settle(found.Claims, outcome)
		}
	}
	found.Values = s.values(found, func(q Quantity) string { return q.evaluate(set).shown })
	return found
}

// judgeWithLuck adds the range over the repeats. The first alone decides the verdict.
func (s Spec) judgeWithLuck(cell Cell, set result.Set) result.Cell {
	first := s.judge(cell, set)
	if first.Verdict == result.Untested {
		return first
	}
	for _, repeat := range append([]result.Set{set}, set.Repeated([]result.Setting{cell.Setting})...) {
		again := s.judge(cell, repeat)
		first.Luck.Add(again.Reproduced.Mean, again.Verdict == result.Match)
	}
	return first
}

func (s Spec) judge(cell Cell, set result.Set) result.Cell {
	judged := result.Cell{Setting: cell.Setting, Metric: cell.Metric, Published: cell.AUC, Verdict: result.Untested}
	tolerance := s.Published.Tolerance.Influence
	if cell.Metric == result.Disparity {
		tolerance = s.Published.Tolerance.Disparity
	}
	if area, ran := set.Area(cell.Setting, cell.Metric); ran {
		judged.Reproduced, judged.Verdict = area.Estimate(), tolerance.judge(cell.AUC, area.Mean)
	}
	return judged
}
