// Package advice words the errors and warnings that all readers share.
package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// Setting words how an option is set, for both kinds of user.
func Setting(key, value string) string { return Prefix("").Setting(key, value) }

// Switch words how an option without a value is set.
func Switch(key string) string { return fmt.Sprintf("--%s (in a study, %[1]s = true)", key) }

// A Prefix is what the flags for one of the files start with, such as "communities-".
type Prefix string

// Setting words how that file's option is set.
func (p Prefix) Setting(key, value string) string {
	return fmt.Sprintf("--%s%s %s (in a study, %s = %q)", p, key, value, key, value)
}

// InFile puts a file's name before an error, if there is one.
func InFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

// RowError returns an error about a whole row, which it quotes.
func RowError(row cells.Row, format string, args ...any) error {
	return fmt.Errorf("%s: %s %s", row.Place(), text.Quote(row.Text), fmt.Sprintf(format, args...))
}

// Warnings is a list without repeats.
type Warnings []string

// Addf adds a warning.
func (w *Warnings) Addf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(*w, warning) {
		*w = append(*w, warning)
	}
}

// About returns the warnings, each with the file's name.
func (w Warnings) About(file string) (named []string) {
	for _, warning := range w {
		named = append(named, file+": "+warning)
	}
	return named
}

// LookAlike returns two of some distinct names that differ only in case,
// padding, leading zeros or a final full stop, or "" if no two do.
func LookAlike[T any](names []string, find func(string) (T, bool)) string {
	plainFor := map[string]string{}
	for _, name := range names {
		plain := strings.TrimLeft(strings.Trim(strings.ToLower(norm.NFKC.String(name)), " ."), "0")
		if plain == name {
			continue
		}
		if _, isName := find(plain); isName || plainFor[plain] != "" {
			return text.Quote(name) + " and " + text.Quote(cmp.Or(plainFor[plain], plain))
		}
		plainFor[plain] = name
	}
	return ""
}
