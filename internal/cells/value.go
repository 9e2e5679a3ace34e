package cells

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Trim removes padding, the invisible kinds included.
func Trim(cell string) string {
	if n := len(cell); n > 0 && cell[0]-'!' <= '~'-'!' && cell[n-1]-'!' <= '~'-'!' {
		return cell // both ends are visible ASCII, as they nearly always are
	}
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' })
}

// IsNumber reports whether a cell is a decimal number, such as 12, -3 or 4.0.
func IsNumber(cell string) bool {
	whole, fraction, pointed := strings.Cut(strings.TrimPrefix(cell, "-"), ".")
	return IsDigits(whole) && (!pointed || IsDigits(fraction))
}

// AllNumbers reports whether every cell that is not empty is a number.
func AllNumbers(cells []string) bool {
	for _, cell := range cells {
		if cell != "" && !IsNumber(cell) {
			return false
		}
	}
	return true
}

var numPyNumber = regexp.MustCompile(`^-?\d\.\d{6,}e\+\d\d$`)

// Whole turns "12.0" into "12": pandas writes a column with gaps that way, and
// NumPy writes 1.200000000000000000e+01.
func Whole(cell string) string {
	if whole, found := strings.CutSuffix(cell, ".0"); found && IsDigits(strings.TrimPrefix(whole, "-")) {
		return whole
	}
	if len(cell) >= 12 && cell[len(cell)-3] == '+' && numPyNumber.MatchString(cell) {
		if value, _ := strconv.ParseFloat(cell, 64); value == math.Trunc(value) && math.Abs(value) < 1<<53 {
			return strconv.FormatInt(int64(value), 10)
		}
	}
	return cell
}

// Float returns the finite number that a cell holds, in any decimal notation.
func Float(cell string) (float64, bool) {
	if cell == "" || strings.Trim(cell, "0123456789+-.eE") != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(cell, 64)
	return value, err == nil
}

// IsMissing reports whether a cell is what R, pandas or SQL write for no value.
func IsMissing(cell string) bool {
	return slices.Contains([]string{"NA", "<NA>", "nan", "NaN", "None", "null", "NULL"}, cell)
}

// Tidy gives one spelling to text that looks the same: accents are composed,
// and no-break spaces are spaces.
func Tidy(typed string) string { return norm.NFC.String(strings.ReplaceAll(typed, "\u00a0", " ")) }

// Quote returns a cell as it is written in a table, so that it is read back whole.
func Quote(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

// IsDigits reports whether a cell is a whole number without a sign.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
