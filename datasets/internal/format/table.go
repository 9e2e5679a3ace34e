package format

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// A table is a file seen as rows of cells.
type table struct {
	text string
	cells.Layout
	// ambiguity is set if Separator is only a guess. A format that finds its sign under it may go on.
	ambiguity error
	sample    []cells.Row
	// skippedTag is a line that was taken for a comment, but could be a row.
	skippedTag int
}

// asTable lays the file out, once.
func (in *Input) asTable() *table {
	if in.table != nil {
		return in.table
	}
	doc, separator := in.Document, in.Options.Separator
	doc.Text = cells.Tidy(doc.Text)
	if separator == "" && in.Format != "edges" && in.isPiped() {
		separator = string(cells.Pipe)
	}
	t := &table{text: doc.Text}
	t.Layout, t.ambiguity = doc.Survey(separator, "")
	if t.quoteTags() {
		doc.Text = t.text
		t.Layout, t.ambiguity = doc.Survey(separator, "")
	}
	if t.ambiguity != nil {
		// A header has only the table's own separator, whatever the cells below it hold.
		doc.Text = in.firstLine("#")
		header, _ := doc.Survey("", "")
		t.Layout = cells.Layout{Separator: cmp.Or(header.Separator, cells.Comma)}
	}
	t.sample, in.table = cells.Leading(t.text, t.Separator, sampleSize), t
	return t
}

// settled returns the table, and records its separator as part of the reading.
func (in *Input) settled() (*table, error) {
	t := in.asTable()
	in.found.Separator = string(t.Separator)
	return t, t.ambiguity
}

// isPiped tells a|b|c from a list of ids that each hold a pipe, as proteins' do.
func (in *Input) isPiped() bool {
	lines := in.lines(sampleSize, "#")
	piped := count(lines, func(line string) bool { return strings.Contains(line, "|") })
	if 2*piped <= len(lines) || piped <= count(lines, func(line string) bool { return strings.ContainsAny(line, ",;\t") }) {
		return false
	}
	words := strings.Fields(strings.Join(lines, " "))
	return len(words) == len(lines) || !all(words, func(word string) bool { return strings.Contains(word, "|") })
}

// top returns the rows that could be a heading, and one more.
func (t *table) top() []cells.Row { return t.sample[:min(len(t.sample), cells.MaxHeadingRows+1)] }

// firstRow returns the first row of a table that has one, passing over titles of one cell above wider rows.
func (t *table) firstRow() cells.Row {
	if wide := slices.IndexFunc(t.top(), func(row cells.Row) bool { return len(row.Cells) > 1 }); wide > 0 && t.Separator != cells.Space {
		return t.sample[wide]
	}
	return t.sample[0]
}

// below returns the rows after a line, without the repeats of the header that joined files have.
func (t *table) below(header cells.Row) iter.Seq2[cells.Row, error] {
	return func(yield func(cells.Row, error) bool) {
		for row, err := range cells.Rows(t.text, t.Separator) {
			if (err != nil || row.Line > header.Line && !slices.Equal(row.Cells, header.Cells)) && !yield(row, err) {
				return
			}
		}
	}
}

// every reports whether all the rows after a line pass a test. A row that cannot be read does not.
func (t *table) every(header cells.Row, holds func(cells.Row) bool) bool {
	for row, err := range t.below(header) {
		if err != nil || !holds(row) {
			return false
		}
	}
	return true
}

// sampleBelow returns the sample's rows after a line.
func (t *table) sampleBelow(header cells.Row) []cells.Row {
	return t.sample[count(t.sample, func(row cells.Row) bool { return row.Line <= header.Line }):]
}

// findHeader returns the first leading row that passes a test, unless the user says that there is no header.
func (in *Input) findHeader(isHeader func(names []string) bool) (cells.Row, bool) {
	for _, row := range in.asTable().top() {
		if in.Header != "no" && isHeader(row.Cells) {
			return row, true
		}
	}
	return cells.Row{}, false
}

// plainHeader returns the last row of text above rows of numbers, or the first row if the user says that it is a header.
func (in *Input) plainHeader() cells.Row {
	t := in.asTable()
	if len(t.sample) == 0 || in.Header == "no" || in.Header == "" && t.HeadingRows == 0 {
		return cells.Row{}
	}
	return t.sample[min(max(1, t.HeadingRows), len(t.sample))-1]
}

// isNeverRepeated reports whether a row is text that no row below it holds, as a header is.
func (t *table) isNeverRepeated(header cells.Row) bool {
	names := map[string]bool{}
	for _, name := range header.Cells {
		if cells.IsNumber(name) {
			return false
		}
		names[name] = name != ""
	}
	return t.every(header, func(row cells.Row) bool {
		return !slices.ContainsFunc(row.Cells, func(cell string) bool { return names[cell] })
	})
}

// width returns the number of cells that all the rows have, or 0.
func width(rows []cells.Row) int {
	if len(rows) == 0 || !all(rows, func(row cells.Row) bool { return len(row.Cells) == len(rows[0].Cells) }) {
		return 0
	}
	return len(rows[0].Cells)
}

// values returns a column's distinct values.
func values(rows []cells.Row, columns ...int) map[string]bool {
	found := map[string]bool{}
	for _, row := range rows {
		for _, i := range columns {
			found[column.Cell(row, i)] = true
		}
	}
	return found
}

// areApart reports whether all the rows after a line have a width, and no value is in two columns.
// A first column without a name only numbers the rows.
func (t *table) areApart(header cells.Row, width int) bool {
	columnOf, first := map[string]int{}, 0
	if len(header.Cells) > 0 && header.Cells[0] == "" {
		first = 1
	}
	return t.every(header, func(row cells.Row) bool {
		for i := first; i < len(row.Cells); i++ {
			if earlier, seen := columnOf[row.Cells[i]]; seen && earlier != i {
				return false
			}
			columnOf[row.Cells[i]] = i
		}
		return len(row.Cells) == width
	})
}

// chooseColumns finds the columns that the user named or numbered, and the header that names them.
func (in *Input) chooseColumns() (header cells.Row, chosen []int, err error) {
	t, wanted := in.asTable(), strings.Split(in.Columns, ",")
	header, named := in.findHeader(func(names []string) bool {
		return all(wanted, func(name string) bool { return !cells.IsNumber(cells.Trim(name)) && column.Find(names, name) >= 0 })
	})
	if len(t.sample) == 0 {
		return header, nil, hypergraph.ErrEmpty
	}
	if !named {
		header = in.plainHeader()
		if first := t.sample[0]; header.Line == 0 && in.Header == "" && (namesIncidences(first.Cells) || t.hasUnknownHeader(first)) {
			header = first
		}
	}
	names := header.Cells
	if header.Line == 0 {
		names = make([]string, len(t.sample[0].Cells))
	}
	for _, name := range wanted {
		i := column.Find(names, name)
		if i < 0 || slices.Contains(chosen, i) {
			return header, nil, advice.RowError(t.sample[0], "does not name, or have, each of the columns %q", in.Columns)
		}
		chosen = append(chosen, i)
	}
	return header, chosen, nil
}

// noteHeader records whether there was a header, and warns of the columns that are not used.
func (in *Input) noteHeader(header cells.Row, into *collect.Collector, used ...int) {
	if in.found.Header = "yes"; header.Line == 0 {
		in.found.Header = "no"
	}
	for i, name := range header.Cells {
		if name != "" && !slices.Contains(used, i) {
			into.Addf("the column %s is ignored", text.Quote(name))
		}
	}
}
