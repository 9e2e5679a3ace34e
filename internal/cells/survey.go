package cells

import (
	"fmt"
	"math/bits"
)

// MaxHeadingRows is how many rows a title and a header may take up together.
const MaxHeadingRows = 4

// maxSurveyedCells keeps the survey of a huge file short.
const maxSurveyedCells = 200_000

// Layout is what a first pass over a table found.
type Layout struct {
	Separator Separator
	// Numeric says that below any heading nearly all rows hold only numbers.
	Numeric bool
	// HeadingRows counts the rows of text above the first row of numbers.
	HeadingRows int
	// StrayRows counts the rows with text below it.
	StrayRows int
}

// Ambiguity is the error of a table that can be split in two ways.
type Ambiguity struct {
	Line     int
	One, Two Separator
}

func (a *Ambiguity) Error() string {
	return fmt.Sprintf("line %d: cells could be separated by %ss or by %ss", a.Line, a.One, a.Two)
}

var separators = []Separator{Comma, Semicolon, Tab} // in the order of their marks

// usage counts the rows that contain each separator.
type usage struct {
	rows, marked, spaced int
	with                 [3]int
	firstSpaced          int
	firstMixed           Row
	firstWith            [3]int
}

func (u *usage) add(row Row) {
	u.rows++
	if row.uses != 0 {
		u.marked++
	} else if len(row.Cells) > 1 {
		if u.spaced++; u.spaced == 1 {
			u.firstSpaced = row.Line
		}
	}
	for i := range u.with {
		if row.uses&(1<<i) != 0 {
			if u.with[i]++; u.with[i] == 1 {
				u.firstWith[i] = row.Line
			}
		}
	}
	if bits.OnesCount8(uint8(row.uses)) > 1 && u.firstMixed.Line == 0 {
		u.firstMixed = row
	}
}

// ranked returns the indices of the commonest separator and the runner-up.
func (u *usage) ranked() (first, second int) {
	first, second = 0, 1
	for i := 1; i < len(u.with); i++ {
		if u.with[i] > u.with[first] {
			first, second = i, first
		} else if u.with[i] > u.with[second] {
			second = i
		}
	}
	return first, second
}

// Survey works out how a table is laid out. A chosen separator is kept;
// without one the error may be an *[Ambiguity].
func Survey(text string, chosen Separator) (Layout, error) {
	var layout Layout
	var all, numbers usage
	split, seen := Any, 0
	if chosen != "" {
		split = chosen
	}
	for row := range ValidRows(text, split) {
		if seen += len(row.Cells); seen > maxSurveyedCells {
			break
		}
		all.add(row)
		switch {
		case AllNumbers(row.Cells):
			numbers.add(row)
		case numbers.rows == 0:
			layout.HeadingRows++
		default:
			layout.StrayRows++
		}
	}
	layout.Numeric = numbers.rows > 0 && layout.HeadingRows <= min(MaxHeadingRows, 2*numbers.rows) && layout.StrayRows*5 <= numbers.rows
	if !layout.Numeric {
		layout.HeadingRows = 0
	}
	var err error
	switch {
	case chosen != "":
		layout.Separator = chosen
	case layout.Numeric:
		layout.Separator, err = numbers.ofNumbers()
	default:
		layout.Separator, err = all.ofNames()
	}
	return layout, err
}

// ofNumbers refuses rows such as "1,234;5", where the comma may be part of a number.
func (u *usage) ofNumbers() (Separator, error) {
	if mixed := u.firstMixed; mixed.uses&commaMark != 0 {
		return "", &Ambiguity{mixed.Line, Comma, separators[bits.TrailingZeros8(uint8(mixed.uses&^commaMark))]}
	}
	if u.marked == 0 {
		return Space, nil
	}
	first, _ := u.ranked()
	return separators[first], nil
}

// ofNames takes the one separator that nearly all rows share; others may be part of a name.
func (u *usage) ofNames() (Separator, error) {
	first, second := u.ranked()
	switch {
	case u.marked == 0:
		return Space, nil
	case u.with[second] == u.with[first] || u.with[first]*10 < u.marked*8:
		return "", &Ambiguity{u.firstWith[second], separators[first], separators[second]}
	case u.with[first] <= u.spaced:
		return "", &Ambiguity{max(u.firstSpaced, u.firstWith[first]), separators[first], Space}
	}
	return separators[first], nil
}
