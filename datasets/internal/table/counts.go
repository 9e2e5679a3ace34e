package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var announcement = regexp.MustCompile(`(?im)^[#%].*\b(un)?(directed|weighted)\b`)

// findCounts returns how many of the first rows count a graph's nodes and edges. Such rows are
// valid hyperedges too, so the counts must be about right, and not all be nodes themselves.
func (t *Table) findCounts(rows []cells.Row, above int) int {
	if len(rows) > 0 && len(rows[0].Cells) > 2 && IsNumbering(rows[0].Cells) {
		t.Notes.Addf("%s: %s is read as a hyperedge; if it numbers the columns, pass %s", rows[0].Place(), text.Quote(rows[0].Text), advice.Setting("header", "yes"))
	}
	if len(rows) < 4 || t.hints.IsNode != nil {
		return 0
	}
	first, lines, written := rows[0], 1, rows[0].Cells
	if len(written) == 1 && len(rows[1].Cells) == 1 {
		lines, written = 2, []string{written[0], rows[1].Cells[0]}
	}
	if len(written) == 1 {
		written = strings.Fields(written[0]) // counts need not have the separator of the edges
	}
	if len(written) > 3 || slices.ContainsFunc(written, func(cell string) bool { return !cells.IsDigits(cell) }) {
		return 0
	}
	below := rows[lines:]
	ends := column.Union(profile([]string{"", ""}, below)...)
	edges, nodes, beyond := t.match(written, ends, above+lines)
	allNodes := !slices.ContainsFunc(written, func(cell string) bool { return ends.Counts[cell] == 0 })
	narrower := width(below) > len(written)
	switch {
	case width(below) > 1 && (edges && nodes && (!allNodes || narrower) || len(below) >= 20 && (nodes && beyond || narrower && (edges || nodes))):
		t.Announced = true
		t.Notes.Addf("%s: %s is skipped, since it counts the nodes or edges; to keep it, pass %s", first.Place(), text.Quote(first.Text), advice.Setting("header", "no"))
		return lines
	case edges:
		t.Notes.Addf("%s: %s is read as a hyperedge; if it counts the lines below it, pass %s, or --format hmetis", first.Place(), text.Quote(first.Text), advice.Setting("header", "yes"))
	}
	return 0
}

// match reports whether one number counts the edges, whether another counts the nodes, and whether one is far beyond every id.
func (t *Table) match(written []string, ends *column.Column, above int) (edges, nodes, beyond bool) {
	lines, rows := max(len(t.sheet), strings.Count(t.text, "\n")), 0
	// Of a large file, the sample shows only the highest id.
	complete := len(t.text) <= wholeBytes
	for _, cell := range written {
		n, _ := strconv.Atoi(cell)
		if rows == 0 && (complete || n >= lines-1000 && n <= 2*lines) {
			for range t.all() {
				rows++
			}
		}
		distinct, below := len(ends.Counts), rows-above
		isNodes := n >= distinct && n <= distinct+distinct/20 || float64(n) >= ends.Highest && float64(n) <= 1.05*ends.Highest+1 && (2*distinct >= n || !complete)
		// A count may include edges that were dropped later, or count each from both its ends.
		if !edges && below > 0 && (n >= below && n <= below+below/20 || below >= 50 && (n == 2*below || 2*n == below)) {
			edges = true
		} else if nodes = nodes || isNodes && ends.Numeric; float64(n) > 1.5*ends.Highest {
			beyond = true
		}
	}
	return edges, nodes, beyond
}
