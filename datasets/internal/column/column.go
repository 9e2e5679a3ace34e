// Package column tells what a table's columns hold from their names.
package column

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fairspread/internal/cells"
)

// Word reduces "Hyperedge IDs" and "hyperedge_id" alike to "hyperedge".
func Word(name string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	word = strings.TrimSuffix(word, "s")
	for _, suffix := range []string{"uid", "id", "name"} {
		if stem, found := strings.CutSuffix(word, suffix); found && stem != "" {
			return stem
		}
	}
	return word
}

// Is reports whether a name reduces to one of the words.
func Is(name string, words ...string) bool { return slices.Contains(words, Word(name)) }

// IsEdge reports whether a column of this name holds hyperedges.
func IsEdge(name string) bool {
	return Is(name, "edge", "hyperedge", "hyperlink", "simplex", "group", "event", "team", "meeting")
}

// IsNode reports whether it holds nodes.
func IsNode(name string) bool {
	return Is(name, "node", "vertex", "vertice", "member", "person", "participant", "user")
}

// IsID reports whether it holds what a table's rows are about.
func IsID(name string) bool { return IsNode(name) || Is(name, "id", "name") }

// IsTime reports whether it, or an attribute of this name, holds times.
func IsTime(name string) bool { return Is(name, "t", "time", "timestamp", "date", "datetime", "year") }

// Find returns the place of the column with a name, or else with that number from 1, or −1.
func Find(header []string, wanted string) int {
	wanted = cells.Trim(wanted)
	if i := slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 && wanted != "" {
		return i
	}
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 && number <= len(header) {
		return number - 1
	}
	return -1
}

// Cell returns a row's cell, which is empty if the row ends before it.
func Cell(row cells.Row, i int) string {
	if i < 0 || i >= len(row.Cells) {
		return ""
	}
	return cells.Whole(row.Cells[i])
}
