// Package table profiles a table once, for whoever reads it: hypergraphs,
// contacts, groups and seeds. The profile is made in phases, a file each: the
// separator, what stands above and below the data, and how the columns relate.
//
// It looks at a bounded sample, and at the whole file only to confirm a doubt.
package table

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/internal/cells"
)

// Layout holds the choices that a user can make. What is empty is worked out.
type Layout struct {
	Separator cells.Separator
	// Header is "yes", "no", or the number of rows above the data.
	Header string
}

// Hints are what the reader knows beforehand.
type Hints struct {
	Layout
	// Wanted are the columns that the user has asked for.
	Wanted []string
	// IsNode is set if the table is about the nodes of a hypergraph.
	IsNode func(id string) bool
	// Literal takes lines as they stand: pipes belong to ids, and no comment is a header.
	Literal bool
	// KeepsFooter reads totals and notes below the data as rows.
	KeepsFooter bool
}

// A Doubt is a layout that could be several things.
type Doubt struct {
	Why     string
	Choices []Layout
}

// Table is a profile, and the way to the rows.
type Table struct {
	hints   Hints
	text    string
	sheet   []cells.Row
	dialect cells.Dialect

	// Found gives the same layout again. If there is a Doubt, it is only the likeliest.
	Found Layout
	Doubt *Doubt
	// Notes are warnings of what is left out, or might have to be.
	Notes advice.Warnings

	// Above are the rows of titles, counts and the header. Names is nil without a header.
	Above  []cells.Row
	Names  []string
	header cells.Row
	// Announced says that counts or a comment introduce the rows as a graph.
	Announced bool
	// footer is the line of the first total or note below the data, or 0.
	footer int

	// Sample holds rows of data from all over the file, and Width their number of cells if they agree.
	Sample []cells.Row
	Width  int
	// Numeric says that nearly all rows hold only numbers.
	Numeric bool
	// Columns are those of the header, or else those that every row has. A plain list may have none.
	Columns []*column.Column
	// Pool lists the columns that hold one kind of thing, such as the two ends of a graph, and Kinship is what their names say.
	Pool    []int
	Kinship column.Kinship
}

// Profile looks at a table.
func Profile(doc source.Document, hints Hints) *Table {
	t := &Table{hints: hints, text: cells.Tidy(doc.Text), sheet: doc.Sheet}
	if t.text != "" {
		t.findSeparator()
		t.findTags()
	}
	t.Sample = t.sample()
	t.findHeading()
	for i, row := range t.Sample {
		t.Sample[i].Cells = t.mixed(row)
	}
	t.findFooter()
	t.Width = width(t.Sample)
	names := t.Names
	if names == nil && len(t.Sample) > 0 {
		// Rows of different lengths may still start with the columns of a table.
		shortest := len(slices.MinFunc(t.Sample, func(a, b cells.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
		if t.Width > 0 || shortest > 2 {
			names = make([]string, shortest)
		}
	}
	t.Columns = profile(names, t.Sample)
	t.relate()
	return t
}

// all returns every row of the file.
func (t *Table) all() iter.Seq2[cells.Row, error] {
	if t.text != "" {
		return t.dialect.Rows(t.text)
	}
	return func(yield func(cells.Row, error) bool) {
		for _, row := range t.sheet {
			if row.Cells = slices.Clone(row.Cells); !yield(row, nil) {
				return
			}
		}
	}
}

// A text up to wholeBytes is its own sample.
const (
	wholeBytes, headBytes, quotedBytes = 256 << 10, 64 << 10, 4 << 20
	pieces, pieceBytes, mostSampled    = 32, 4 << 10, 150_000
)

// sample returns the first rows of a large file, and pieces of the rest up to its end, since a
// sorted file starts with few of its ids. Quotes may hide line ends, and rule the pieces out.
func (t *Table) sample() (rows []cells.Row) {
	take := func(from iter.Seq2[cells.Row, error], line, bytes int) {
		for row, err := range from {
			if err != nil || bytes < 0 || len(rows) >= mostSampled {
				break
			}
			row.Line, row.Cells, row.InSheet = row.Line+line, slices.Clone(row.Cells), t.sheet != nil
			rows, bytes = append(rows, row), bytes-len(row.Text)
		}
	}
	if len(t.text) <= wholeBytes || strings.Contains(t.text, `"`) {
		take(t.all(), 0, quotedBytes)
		return rows
	}
	lineEnd := func(at int) int {
		line, _, _ := strings.Cut(t.text[min(at, len(t.text)):], "\n")
		return min(at+len(line)+1, len(t.text))
	}
	end, line := lineEnd(headBytes), 0
	take(t.dialect.Rows(t.text[:end]), 0, end)
	for piece, counted := 1, 0; piece <= pieces && end < len(t.text); piece++ {
		start := max(end, lineEnd(len(t.text)/pieces*piece-pieceBytes))
		line, counted, end = line+strings.Count(t.text[counted:start], "\n"), start, lineEnd(start+pieceBytes+pieces)
		take(t.dialect.Rows(t.text[start:end]), line, end)
	}
	return rows
}

// Rows returns the rows of data. A spreadsheet's fault is an error only in the columns that are read.
func (t *Table) Rows(read ...int) iter.Seq2[cells.Row, error] {
	return func(yield func(cells.Row, error) bool) {
		above := 0
		if len(t.Above) > 0 {
			above = t.Above[len(t.Above)-1].Line
		}
		for row, err := range t.all() {
			if err == nil && (row.Line <= above || t.footer > 0 && row.Line >= t.footer) {
				continue
			}
			if row.InSheet = t.sheet != nil; err == nil && !row.Digits {
				if row.Cells = t.mixed(row); slices.Equal(row.Cells, t.Names) {
					continue // files that were joined repeat their header
				}
				for _, i := range read {
					err = cmp.Or(err, row.Fault(i))
				}
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

// mixed returns a row's cells. Numbers hold no separators, so a file of them may mix those.
func (t *Table) mixed(row cells.Row) []string {
	if t.MayMix() && !cells.AllNumbers(row.Cells) {
		if split := cells.Split(row.Text, cells.Any); split != nil && cells.AllNumbers(split) {
			return split
		}
	}
	return row.Cells
}

// MayMix reports whether rows are split at any separator, which choosing one would stop.
func (t *Table) MayMix() bool {
	return t.Numeric && t.hints.Separator == "" && t.Names == nil && t.text != "" && t.Found.Separator != cells.Pipe && t.Found.Separator != cells.Colons
}

// Every reports whether all the rows pass a test, those of the sample first. A row that cannot be read does not.
func (t *Table) Every(holds func(cells.Row) bool) bool {
	if slices.ContainsFunc(t.Sample, func(row cells.Row) bool { return !holds(row) }) {
		return false
	}
	for row, err := range t.Rows() {
		if err != nil || !holds(row) {
			return false
		}
	}
	return true
}

// Size estimates the number of rows and of their cells.
func (t *Table) Size() (rows, filled int) {
	bytes := 1
	for _, row := range t.Sample {
		bytes, filled = bytes+len(row.Text)+1, filled+len(row.Cells)
	}
	rows = min(strings.Count(t.text, "\n")+1, len(t.text)/2)
	if t.Width > 0 {
		return rows, min(rows*t.Width, len(t.text)/2+1)
	}
	return rows, int(1.05 * float64(filled) / float64(bytes) * float64(len(t.text)))
}

// width returns the number of cells that all the rows have, or 0.
func width(rows []cells.Row) int {
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row cells.Row) bool { return len(row.Cells) != len(rows[0].Cells) }) {
		return 0
	}
	return len(rows[0].Cells)
}

// mostProfiled bounds the columns that are looked at. Only a matrix has more.
const mostProfiled = 500

// profile profiles a column for each name.
func profile(names []string, rows []cells.Row) (columns []*column.Column) {
	written := make([][]string, min(len(names), mostProfiled))
	for _, row := range rows {
		for i, cell := range row.Cells[:min(len(row.Cells), len(written))] {
			written[i] = append(written[i], cell)
		}
	}
	for i, values := range written {
		columns = append(columns, column.New(names[i], values))
	}
	return columns
}
