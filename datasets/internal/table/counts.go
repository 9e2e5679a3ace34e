package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var announcement = regexp.MustCompile(`(?im)^[#%].*\b(un)?(directed|weighted)\b`)

// findCounts returns how many of the first rows count a graph's nodes and edges. Such rows are
// valid hyperedges too, so the counts must be about right, and not all be nodes themselves.
func (t *Table) findCounts(rows []cells.Row, above int) int {
	if len(rows) > 0 && len(rows[0].Cells) > 2 && isNumbering(rows[0].Cells) {
		t.noteKept(rows[0], "it numbers the columns")
	}
	if len(rows) < 4 || t.hints.IsNode != nil {
		return 0
	}
	written, lines := leadingNumbers(rows)
	if written == nil {
		return 0
	}
	below := rows[lines:]
	ends := column.Union(profile([]string{"", ""}, below)...)
	edges, nodes, beyond := t.match(written, ends, above+lines)
	narrower := width(below) > len(written)
	bothRight := edges && nodes && (narrower || slices.ContainsFunc(written, func(cell string) bool { return ends.Counts[cell] == 0 }))
	oneRight := len(below) >= 20 && (nodes && beyond || narrower && (edges || nodes))
	if width(below) > 1 && (bothRight || oneRight) {
		t.Announced = true
		t.Notes.Addf("%s: %s is skipped, since it counts the nodes or edges; to keep it, pass %s", rows[0].Place(), text.Quote(rows[0].Text), advice.Setting("header", "no"))
		return lines
	}
	if edges {
		t.noteKept(rows[0], "it counts the lines below it")
	}
	return 0
}

// leadingNumbers returns up to three whole numbers from the first row, or one from each of the first two.
func leadingNumbers(rows []cells.Row) (written []string, lines int) {
	written, lines = rows[0].Cells, 1
	if len(written) == 1 && len(rows[1].Cells) == 1 {
		written, lines = []string{written[0], rows[1].Cells[0]}, 2
	} else if len(written) == 1 {
		written = strings.Fields(written[0]) // counts need not have the separator of the edges
	}
	if len(written) > 3 || slices.ContainsFunc(written, func(cell string) bool { return !cells.IsDigits(cell) }) {
		return nil, 0
	}
	return written, lines
}

// match reports whether one number counts the edges, whether another counts the nodes, and whether one is far beyond every id.
func (t *Table) match(written []string, ends *column.Column, above int) (edges, nodes, beyond bool) {
	rows := sync.OnceValue(func() (rows int) {
		for _, err := range t.all() {
			if err == nil {
				rows++
			}
		}
		return rows - above
	})
	lines, isSampled := strings.Count(t.text, "\n"), len(t.text) > wholeBytes
	for _, cell := range written {
		n, _ := strconv.Atoi(cell)
		if !edges && (!isSampled || n >= lines-1000 && n <= 2*lines) && countsEdges(n, rows()) {
			edges = true
			continue
		}
		// Of a large file, the sample shows only the highest id.
		distinct, isHighest := len(ends.Counts), float64(n) >= ends.Highest && 20*float64(n-1) <= 21*ends.Highest
		nodes = nodes || ends.Numeric && (isAbout(n, distinct) || isHighest && (2*distinct >= n || isSampled))
		beyond = beyond || float64(n) > 1.5*ends.Highest
	}
	return edges, nodes, beyond
}

// isAbout allows a count to include a few things that were dropped later.
func isAbout(count, found int) bool { return count >= found && count <= found+found/20 }

// countsEdges allows for edges that are counted, or listed, from both their ends.
func countsEdges(count, rows int) bool {
	return isAbout(count, rows) || rows >= 50 && (count == 2*rows || 2*count == rows)
}

var undirected = regexp.MustCompile(`(?im)^[#%].*\bundirected\b`)

// SaysUndirected reports whether a comment above the data does.
func (t *Table) SaysUndirected() bool { return undirected.MatchString(t.preamble()) }
