package table

import (
	"fmt"
	"regexp"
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
	if above > 0 && t.spans(rows[above-1], t.Sample) {
		t.Names = rows[above-1].Cells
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

func isComment(line string) bool {
	return strings.HasPrefix(line, "%") && (len(line) == 1 || strings.ContainsAny(line[1:2], "% \t") || strings.Contains(line, " "))
}

// countAbove counts the comments, titles, counts and header.
func (t *Table) countAbove(comments, textual int) int {
	rows := t.Sample[comments:]
	above := textual
	if header := t.findHeader(rows, textual); header >= 0 {
		above = max(above, header+1)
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
		if id := sharedNumber(row, rows[above:]); id != "" && i < textual && t.Doubt == nil && t.hints.IsNode == nil && !t.isNamed(row, rows[above:]) {
			t.doubtHeader(row, "a hyperedge that holds node "+id)
		}
		if i < above-1 || !t.spans(row, rows[above:]) || textual == 0 && !slices.ContainsFunc(row.Cells, column.IsFamiliar) && !t.isNamed(row, rows[above:]) {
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
	above, numbers := max(0, slices.IndexFunc(rows, isNumbers)), count(rows, isNumbers)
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

// spans tells a header, which has a cell for each column, from a title or from counts.
func (t *Table) spans(row cells.Row, below []cells.Row) bool {
	n := len(row.Cells)
	switch {
	case isComment(row.Text), cells.AllNumbers(row.Cells) && !IsNumbering(row.Cells) && row.Cells[0] != "":
		return false
	case t.isWanted(row), namesIncidences(row.Cells) && (n == 2 || t.Found.Separator != cells.Space):
		return true
	case t.Found.Separator == cells.Space:
		isLink := func(name string) bool { return column.Is(name, "and", "of", "with", "by", "per") }
		return (width(below) == n || n > 2 && width(below) == n+1 && row.Text[0] == '"' || n > 1 && areSiblings(row.Cells[1:])) && !slices.ContainsFunc(row.Cells, isLink)
	}
	// Remarks may stand beside a few rows, and R leaves out the name of the first column.
	return 2*count(below, func(other cells.Row) bool { return len(other.Cells) > n }) < max(1, len(below)) || n > 1 && width(below) == n+1 && row.Text[0] == '"'
}

// findHeader returns the place of the header among the first rows, or −1.
func (t *Table) findHeader(rows []cells.Row, textual int) int {
	header := -1
	for i, row := range rows[:min(len(rows), mostTitles+1)] {
		// A title has another width than the header, or an empty line below it.
		afterGap := i > 0 && i+1 < len(rows) && follows(row, rows[i+1]) && !follows(rows[i-1], row)
		afterTitles := afterGap || !slices.ContainsFunc(rows[:i], func(title cells.Row) bool { return len(title.Cells) == len(row.Cells) && t.spans(title, rows[i:]) })
		isNew := i <= textual || t.isWanted(row) || namesIncidences(row.Cells) || !recurs(row.Cells, rows[:i])
		if below := rows[max(i+1, textual):]; (header < 0 || afterGap) && isNew && (!t.Numeric || i <= textual) && t.spans(row, below) &&
			(t.isNamed(row, below) || textual == 0 && afterTitles && t.misfits(row, below, i == 0)) {
			header = i
		}
	}
	return header
}

// follows reports whether no empty line or comment stands between two rows.
func follows(before, row cells.Row) bool {
	return row.Line <= before.Line+1+strings.Count(before.Text, "\n")
}

func (t *Table) isWanted(row cells.Row) bool {
	names := slices.DeleteFunc(slices.Clone(t.hints.Wanted), func(name string) bool { return cells.IsNumber(cells.Trim(name)) })
	return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return column.Find(row.Cells, name) < 0 })
}

// isNamed goes by a row's words: those that were asked for, or those that headers have.
func (t *Table) isNamed(row cells.Row, below []cells.Row) bool {
	names, even := row.Cells, width(below) == len(row.Cells)
	switch {
	case slices.ContainsFunc(names, t.isNode) && names[0] != "":
		return false
	case t.isWanted(row), namesIncidences(names), names[0] == "" && IsNumbering(names):
		return true
	case len(below) == 0 || slices.ContainsFunc(names, cells.IsNumber) || len(names) > mostProfiled:
		return false
	}
	familiar := count(names, column.IsFamiliar)
	_, kinship := kindred(names)
	isHeader := kinship > column.Siblings || kinship == column.Siblings && (familiar > 0 || even || row.Text[0] == '"' || names[0] == "") ||
		even && len(names) > 1 && familiar >= min(2, len(names)-1) || len(names) > 2 && familiar > 2 && 2*familiar >= len(names) ||
		t.hints.IsNode != nil && slices.ContainsFunc(names, func(name string) bool { return column.IsID(name) || column.Is(name, "seed") })
	return isHeader && !recurs(names, below)
}

// IsNumbering reports whether the cells are 0, 1, 2, …, as pandas names columns, with or without an empty corner.
func IsNumbering(names []string) bool {
	if len(names) > 0 && names[0] == "" {
		names = names[1:]
	}
	for i, name := range names {
		if name != strconv.Itoa(i) {
			return false
		}
	}
	return len(names) > 1
}

func areSiblings(names []string) bool {
	return len(names) > 1 && !slices.ContainsFunc(names[1:], func(name string) bool { return column.Kin(names[0], name) != column.Siblings })
}

// stem makes one thing of n1 and n2, and of all single letters.
func stem(cell string) string {
	if len(cell) == 1 && cell[0] > '9' {
		return "."
	}
	if bare := strings.TrimRight(cell, "0123456789"); bare != cell && bare != "" {
		return bare + "0"
	}
	return cell
}

// recurs reports whether a row's cells are below it too, or ids that are written like them. Joined files may repeat it whole.
func recurs(names []string, below []cells.Row) bool {
	stems := map[string]bool{}
	for _, name := range names {
		stems[stem(name)] = name != ""
	}
	return slices.ContainsFunc(below, func(row cells.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return stems[stem(cell)] }) && (row.Line == below[0].Line || !slices.Equal(row.Cells, names))
	})
}

// habits are what all the ids of a column may have in common.
var habits = []*regexp.Regexp{regexp.MustCompile(`\d`), regexp.MustCompile(`^\p{Lu}`), regexp.MustCompile(`\p{Ll}`), regexp.MustCompile(`[ @_]`)}

// misfits goes by the values, and so does in any language: the row is unlike the columns below it.
func (t *Table) misfits(row cells.Row, below []cells.Row, mayDoubt bool) bool {
	if len(below) < 2 {
		return false
	}
	columns := profile(row.Cells, below[:min(len(below), 2000)])
	typed, binary, odd, chance := 0, 0, 0, 1.0
	for i, c := range columns {
		name := row.Cells[i]
		_, isNumber := cells.Float(name)
		if len(c.Values) > 0 && column.AreBinary(c.Values...) && !column.AreBinary(name) {
			binary++
		}
		switch {
		case isNumber || column.IsDate(name) || t.isNode(name):
			typed, chance = -len(columns), 1e9
		case name == "" || cells.IsMissing(name) || len(c.Values) < 2:
		case c.Numeric || c.Dated || c.Share(t.isNode) > 0.5, c.Role == column.List && !strings.ContainsAny(name, ",;|[{") && c.Share(func(v string) bool { return strings.Contains(v, name) }) == 0:
			typed++
		case slices.ContainsFunc(habits, func(habit *regexp.Regexp) bool {
			return c.Share(func(v string) bool { return habit.MatchString(v) == habit.MatchString(name) }) == 0
		}):
			odd++
			fallthrough
		default:
			chance *= c.Novelty()
		}
	}
	switch {
	case binary > 1 && 2*binary >= len(columns), row.Cells[0] == "" && len(columns) > 2 && len(columns[0].Values) == min(len(below), 2000):
		return true
	case typed > 0 && len(below) >= 8 && width(below) > 1:
		return true
	case typed < 0 || recurs(row.Cells, below):
		return false
	}
	return typed > 0 && (len(columns) > 1 || columns[0].Role == column.List) || Hangs(len(row.Cells), below) == WithGaps || t.isUnlikely(row, below, columns, odd, chance, mayDoubt)
}

// isUnlikely weighs a row whose cells are all new, which a row of data is with the given chance. Some are odd as well.
func (t *Table) isUnlikely(row cells.Row, below []cells.Row, columns []*column.Column, odd int, chance float64, mayDoubt bool) bool {
	switch {
	case width(below) != len(row.Cells) || len(below) < 4 || len(columns) < 2:
	case odd == len(columns), odd > 0 && chance < 0.02, chance < 0.25 && columns[0].Shared(columns[1]) == 0 && columns[0].Repeats() && len(below) > 5:
		return true
	case chance < 0.002 && mayDoubt && t.hints.Header == "" && t.Doubt == nil && !t.hints.Literal:
		t.doubtHeader(row, "a row of ids that occur nowhere else")
	case chance < 0.1 && mayDoubt && t.hints.Header == "":
		t.Notes.Addf("%s: %s is read as ids, which occur nowhere else; if it is a header, pass %s", row.Place(), text.Quote(row.Text), advice.Setting("header", "yes"))
	}
	return false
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
		startsWithNumbers := width(below) > 1 && count(below, func(row cells.Row) bool { return cells.IsNumber(row.Cells[0]) }) == len(below)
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
	if row := (cells.Row{Cells: names, Text: last}); t.isWanted(row) || len(names) > 2 && (kinship > column.Strangers || count(names, column.IsFamiliar) == len(names)) && t.isNamed(row, t.Sample) {
		return names
	}
	return nil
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

// Hanging is whether columns are filled from the top, to different lengths.
type Hanging uint8

// Only a gap to the left of a cell tells such columns from rows that get shorter.
const (
	NotHanging Hanging = iota
	WithoutGaps
	WithGaps
)

// Hangs looks at the rows below so many names.
func Hangs(columns int, rows []cells.Row) (hanging Hanging) {
	ended := make([]bool, columns)
	for _, row := range rows {
		if len(row.Cells) > columns {
			return NotHanging
		}
		for i := range ended {
			empty := row.Cell(i) == ""
			if ended[i] && !empty || empty && row.Line == rows[0].Line {
				return NotHanging
			}
			if ended[i] = empty; empty {
				hanging = max(hanging, WithoutGaps, WithGaps*Hanging(min(1, max(0, len(row.Cells)-i))))
			}
		}
	}
	return hanging
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}
