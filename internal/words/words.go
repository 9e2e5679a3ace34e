// Package words puts numbers and lists into the prose of reports and messages.
package words

import (
	"strconv"
	"strings"

	"fairspread/internal/sheet"
)

// None stands where a value could not be had.
const None = sheet.None

// List joins items as "a, b and c".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Count gives "1 cell" or "2 cells".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Signed prints a difference, with its sign unless it rounds to nothing.
func Signed(value float64, decimals int) string {
	text := sheet.Fixed(value, decimals)
	if value > 0 && strings.Trim(text, "0.") != "" {
		return "+" + text
	}
	return text
}
