// Package sheet writes CSV that is safe to open in a spreadsheet.
package sheet

import (
	"bytes"
	"encoding/csv"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var number = regexp.MustCompile(`^-?[0-9]+(\.[0-9]+)?$`)

// Sheet collects rows.
type Sheet struct{ rows [][]string }

// New starts a sheet with its header.
func New(header ...string) *Sheet {
	s := &Sheet{}
	s.Add(header...)
	return s
}

// Add appends a row. A cell that a spreadsheet would run as a formula gets a
// leading apostrophe, which marks it as text.
func (s *Sheet) Add(cells ...string) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		if row[i] = cell; isFormula(cell) {
			row[i] = "'" + cell
		}
	}
	s.rows = append(s.rows, row)
}

// Bytes returns the CSV.
func (s *Sheet) Bytes() []byte {
	var out bytes.Buffer
	for _, row := range s.rows {
		var line bytes.Buffer
		_ = csv.NewWriter(&line).WriteAll([][]string{row}) // writing to memory cannot fail
		if text := line.String(); strings.HasPrefix(text, "#") {
			// Quoted, or it would be read back as a comment.
			out.WriteString(`"` + row[0] + `"` + text[len(row[0]):])
		} else {
			out.WriteString(text)
		}
	}
	return out.Bytes()
}

// Unguard removes the apostrophe that Add may have put before a cell.
func Unguard(cell string) string {
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && isFormula(rest) {
		return rest
	}
	return cell
}

func isFormula(cell string) bool {
	cell = strings.TrimLeft(cell, " '")
	return cell != "" && strings.IndexByte("=+-@\t\r", cell[0]) >= 0 && !number.MatchString(cell)
}

// Number prints a result to six decimals, far finer than any interval. NaN is an empty cell.
func Number(value float64) string {
	if math.IsNaN(value) {
		return ""
	}
	return strings.TrimSuffix(strings.TrimRight(Fixed(value, 6), "0"), ".")
}

// Exact prints a parameter with as many decimals as it has.
func Exact(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// None stands where a value could not be had.
const None = "–"

// Decimals returns how many it takes, from least up to 8, for a value to show so many digits.
func Decimals(value float64, digits, least int) int {
	for value != 0 && least < 8 && len(strings.TrimLeft(strings.Replace(Fixed(value, least), ".", "", 1), "-0")) < digits {
		least++
	}
	return least
}

// Fixed prints a value to so many decimals, and never as a negative zero. NaN is None.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return None
	}
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}
