// Package suggest words the hint that follows an unknown name.
package suggest

import (
	"fmt"
	"slices"
	"strings"
)

// Hint names the closest of the known names, or lists them if none is close.
func Hint(unknown string, known []string) string {
	best, least := "", max(2, len(unknown)/3)+1
	for _, name := range known {
		if d := distance(strings.ToLower(unknown), strings.ToLower(name)); d < least {
			best, least = name, d
		}
	}
	switch {
	case best != "":
		return fmt.Sprintf("did you mean %q?", best)
	case len(known) == 0:
		return "there are none to choose from"
	case len(known) > 24:
		return "choose from " + strings.Join(known[:24], ", ") + ", …"
	}
	return "choose from " + strings.Join(known, ", ")
}

// Check returns nil if name is known, and else an error with a hint.
func Check(what, name string, known []string) error {
	if slices.Contains(known, name) {
		return nil
	}
	if name == "" {
		return fmt.Errorf("%s is missing: %s", what, Hint("\x00\x00\x00\x00", known))
	}
	return fmt.Errorf("unknown %s %q: %s", what, name, Hint(name, known))
}

// distance is Levenshtein's.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
