package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// mostTitles is how many rows the titles and the header may take up together, besides comments.
const mostTitles = 4

// findHeading moves what stands above the data out of the sample.
func (t *Table) findHeading() {
	rows, comments := t.Sample, 0
	for comments < len(rows)-1 && isComment(rows[comments].Text) && !t.isNode(rows[comments].Cells[0]) {
		comments++
	}
	textual := t.textAboveNumbers(rows[comments:])
	if first := slices.IndexFunc(rows[comments:comments+textual], func(row cells.Row) bool { return slices.ContainsFunc(row.Cells, t.isNode) }); first >= 0 {
		textual = first
	}
	above, err := strconv.Atoi(t.hints.Header)
	switch {
	case err == nil:
		above = min(above, len(rows))
	case t.hints.Header != "no":
		above = t.countAbove(comments, textual)
	}
	t.Above, t.Sample = rows[:above], rows[above:]
	if t.header = t.chooseHeader(); t.header.Line > 0 {
		t.Names = t.header.Cells
	} else if t.hints.Header != "no" {
		t.Names = t.commentedNames()
	}
	if t.Names != nil && width(t.Sample) == len(t.Names)+1 && t.Sample[0].Cell(0) == "1" && t.Sample[len(t.Sample)-1].Cell(0) == strconv.Itoa(len(t.Sample)) {
		t.Names = slices.Insert(slices.Clone(t.Names), 0, "") // R leaves the corner out
	}
	t.Announced = t.Announced || announcement.MatchString(t.preamble())
	switch t.Found.Header = strconv.Itoa(above); {
	case above == 0 && t.Names == nil:
		t.Found.Header = "no"
	case above <= 1:
		t.Found.Header = "yes"
	}
}

// chooseHeader returns the last row above the data if it spans the columns, or the one before it if the last only gives their units.
func (t *Table) chooseHeader() cells.Row {
	last := len(t.Above) - 1
	isBetter := func(names, units cells.Row) bool {
		return follows(names, units) && len(names.Cells) >= len(units.Cells) && t.spans(names, t.Sample) && t.isNamed(names, t.Sample) &&
			(!t.isNamed(units, t.Sample) || Count(names.Cells, column.IsFamiliar) > Count(units.Cells, column.IsFamiliar) && !t.isWanted(units))
	}
	switch {
	case last > 0 && !t.hints.Literal && isBetter(t.Above[last-1], t.Above[last]):
		return t.Above[last-1]
	case last >= 0 && t.spans(t.Above[last], t.Sample):
		return t.Above[last]
	}
	return cells.Row{}
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "%") && (len(line) == 1 || strings.ContainsAny(line[1:2], "% \t") || strings.Contains(line, " "))
}

// countAbove counts the comments, titles, counts and header.
func (t *Table) countAbove(comments, textual int) int {
	rows := t.Sample[comments:]
	above := textual
	if header := t.findHeader(rows, textual); header >= 0 {
		// Below a header, a row of text gives units, but one that also has numbers is data with a fault.
		for above = header + 1; above < textual && (t.hints.Literal || !slices.ContainsFunc(rows[above].Cells, cells.IsNumber)); {
			above++
		}
	} else if textual == 0 {
		above = t.titles(rows)
	}
	if t.hints.Header == "yes" {
		if comments+above == 0 && t.commentedNames() == nil {
			return min(1, len(rows))
		}
		return comments + above
	}
	for i, row := range rows[:above] {
		isNamed := t.isNamed(row, rows[above:])
		if id := sharedNumber(row, rows[above:]); id != "" && i < textual && t.Doubt == nil && t.hints.IsNode == nil && !isNamed {
			t.doubtHeader(row, "a hyperedge that holds node "+id)
		}
		// Only a header that shows what it is, by its words or by the numbers below it, goes without saying.
		isEvident := isNamed || i == above-1 && (textual == 1 || slices.ContainsFunc(row.Cells, column.IsFamiliar))
		if !isEvident || !t.spans(row, rows[above:]) {
			t.NoteSkipped(row)
		}
	}
	return comments + above + t.findCounts(rows[above:], comments+above)
}

// NoteSkipped warns that a row is taken for a heading, unless the user said so.
func (t *Table) NoteSkipped(row cells.Row) {
	if t.hints.Header == "" && t.hints.IsNode == nil {
		t.Notes.Addf("%s: %s is skipped as a heading; to keep it, pass %s", row.Place(), text.Quote(row.Text), advice.Setting("header", "no"))
	}
}

// noteKept warns that a first row is data, though it might not be.
func (t *Table) noteKept(row cells.Row, unless string) {
	t.Notes.Addf("%s: %s is read as data; if %s, pass %s", row.Place(), text.Quote(row.Text), unless, advice.Setting("header", "yes"))
}

func (t *Table) doubtHeader(row cells.Row, otherwise string) {
	t.Doubt = &Doubt{
		fmt.Sprintf("%s: %s could be a heading, or %s", row.Place(), text.Quote(row.Text), otherwise),
		[]Layout{{t.hints.Separator, "yes"}, {t.hints.Separator, "no"}},
	}
}

// textAboveNumbers counts the rows of text above a table of numbers, and notes whether it is one.
func (t *Table) textAboveNumbers(rows []cells.Row) int {
	isNumbers := func(row cells.Row) bool {
		return row.Digits || cells.AllNumbers(row.Cells) || isOfNumbers(strings.Join(row.Cells, " ")) && cells.AllNumbers(cells.Split(row.Text, cells.Any))
	}
	above, numbers := max(0, slices.IndexFunc(rows, isNumbers)), Count(rows, isNumbers)
	if t.Numeric = numbers > 0 && above <= min(mostTitles, 2*numbers) && 5*(len(rows)-above-numbers) <= numbers; t.Numeric {
		return above
	}
	return 0
}

// sharedNumber finds a number that is in both a supposed heading and the rows below, if the heading is at least half numbers.
func sharedNumber(heading cells.Row, below []cells.Row) string {
	words := cells.Split(heading.Text, cells.Any)
	numbers := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !cells.IsNumber(word) })
	for _, number := range numbers[:min(len(numbers), 20)] {
		if 2*len(numbers) >= len(words) && slices.ContainsFunc(below, func(row cells.Row) bool { return slices.Contains(row.Cells, number) }) {
			return number
		}
	}
	return ""
}

// titles counts the rows of prose above a table without a header.
func (t *Table) titles(rows []cells.Row) int {
	if len(rows) > 1 && column.IsNode(rows[0].Text) && !recurs(rows[0].Cells, rows[1:]) {
		return 1
	}
	for above := 1; above <= mostTitles && above+4 <= len(rows); above++ {
		title, below := rows[above-1], rows[above:]
		if cells.IsNumber(title.Cells[0]) || !strings.Contains(title.Text, " ") || recurs(title.Cells, below) {
			break
		}
		startsWithNumbers := width(below) > 1 && Count(below, func(row cells.Row) bool { return cells.IsNumber(row.Cells[0]) }) == len(below)
		hasNoSpaces := !slices.ContainsFunc(below, func(row cells.Row) bool { return strings.Contains(strings.Join(row.Cells, ""), " ") })
		if startsWithNumbers || len(title.Cells) == 1 && width(below) > 1 && hasNoSpaces {
			return above
		}
	}
	return 0
}

// preamble returns the text before the first row of data.
func (t *Table) preamble() string {
	if len(t.Sample) == 0 {
		return ""
	}
	lines := strings.SplitAfterN(t.text[:min(len(t.text), 64<<10)], "\n", t.Sample[0].Line)
	return strings.Join(lines[:max(0, len(lines)-1)], "")
}

// commentedNames returns a header that stands behind the # or % of the last comment.
func (t *Table) commentedNames() []string {
	preamble := strings.TrimSpace(t.preamble())
	last := preamble[strings.LastIndexByte(preamble, '\n')+1:]
	names := cells.Split(strings.TrimLeft(last, "#% \t"), t.Found.Separator)
	if t.hints.Literal || last == "" || !strings.ContainsAny(last[:1], "#%") || len(names) < 2 || len(names) != width(t.Sample) {
		return nil
	}
	_, kinship := kindred(names)
	if row := (cells.Row{Cells: names, Text: last}); t.isWanted(row) || len(names) > 2 && (kinship > column.Strangers || Count(names, column.IsFamiliar) == len(names)) && t.isNamed(row, t.Sample) {
		return names
	}
	return nil
}

// Count counts the rows, or the cells, that pass a test.
func Count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

// findFooter leaves out a row of totals, and notes that stand alone after an empty row.
func (t *Table) findFooter() {
	rows := t.Sample
	if len(t.Names) < 2 || len(rows) < 3 {
		return
	}
	end := len(rows)
	for i := len(rows) - 1; i >= max(2, len(rows)-mostTitles) && len(rows[i].Cells) == 1 && !t.isNode(rows[i].Cells[0]); i-- {
		if !follows(rows[i-1], rows[i]) && follows(rows[0], rows[1]) {
			end = i
		}
	}
	if total := rows[end-1]; column.Is(total.Cells[0], "total", "sum", "grandtotal") && !recurs(total.Cells[:1], rows[:end-1]) && cells.AllNumbers(total.Cells[1:]) {
		end--
	}
	// A sample that stops early has not seen the end.
	switch last := rows[len(rows)-1]; {
	case end == len(rows) || !t.Every(func(row cells.Row) bool { return row.Line <= last.Line }):
	case t.hints.KeepsFooter:
		t.Notes.Addf("%s looks like a total or a note, but is read; to leave it out, pass %s", rows[end].Place(), advice.Setting("header", strconv.Itoa(len(t.Above))))
	default:
		t.footer, t.Sample, t.Found.Header = rows[end].Line, rows[:end], strconv.Itoa(len(t.Above))
		t.Notes.Addf("from %s on, the rows are left out as totals or notes", rows[end].Place())
	}
}
