package cells

import (
	"fmt"
	"regexp"
	"strconv"
)

// Row is a line, or a row of a sheet, that holds something. Cells are trimmed and unquoted,
// and empty ones at the end are dropped. The slice is reused for the next row.
type Row struct {
	Line  int
	Cells []string
	// Text is the row as it stands in the file.
	Text string
	// Digits promises that every cell is a run of digits.
	Digits, InSheet bool
}

// Cell returns a value, which is empty if the row has no such column.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return Whole(r.Cells[i])
}

// Place says where the row is.
func (r Row) Place() string {
	if r.InSheet {
		return "row " + strconv.Itoa(r.Line)
	}
	return "line " + strconv.Itoa(r.Line)
}

// Unsaved stands for a formula that was saved without its value.
const Unsaved = "#UNSAVED!"

var fault = regexp.MustCompile(`^#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|UNSAVED)!)`)

func faultIn(cell string) string {
	if cell == "" || cell[0] != '#' {
		return ""
	}
	return fault.FindString(cell[:min(len(cell), len(Unsaved))])
}

// IsFault reports whether a cell is such as #N/A.
func IsFault(cell string) bool { return faultIn(cell) != "" }

// Fault returns the error of a cell in which a spreadsheet has left no value.
func (r Row) Fault(i int) error {
	if i < 0 || i >= len(r.Cells) || !IsFault(r.Cells[i]) {
		return nil
	}
	place := r.Place()
	if r.InSheet {
		place = strconv.Itoa(r.Line)
		for n := i + 1; n > 0; n = (n - 1) / 26 {
			place = string(rune('A'+(n-1)%26)) + place
		}
		place = "cell " + place
	}
	if r.Cells[i] == Unsaved {
		return fmt.Errorf("%s: the formula was saved without its value: open the workbook in a spreadsheet, and save it again", place)
	}
	return fmt.Errorf("%s: %s is a spreadsheet's error, and not a value", place, faultIn(r.Cells[i]))
}

// IsTag reports whether a text starts with # and a word.
func IsTag(text string) bool {
	return len(text) > 1 && text[0] == '#' && text[1] > ' ' && text[1] != '#' && !IsFault(text)
}
