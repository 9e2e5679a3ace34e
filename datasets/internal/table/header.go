package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
)

// spans tells a header, which has a cell for each column, from a title or from counts.
func (t *Table) spans(row cells.Row, below []cells.Row) bool {
	n := len(row.Cells)
	switch {
	case isComment(row.Text), cells.AllNumbers(row.Cells) && !isNumbering(row.Cells) && row.Cells[0] != "":
		return false
	case t.isWanted(row), namesIncidences(row.Cells) && (n == 2 || t.Found.Separator != cells.Space):
		return true
	case t.Found.Separator == cells.Space:
		isLink := func(name string) bool { return column.Is(name, "and", "of", "with", "by", "per") }
		return (width(below) == n || n > 2 && width(below) == n+1 && row.Text[0] == '"' || n > 1 && areSiblings(row.Cells[1:])) && !slices.ContainsFunc(row.Cells, isLink)
	}
	// Remarks may stand beside a few rows, and R leaves out the name of the first column.
	return 2*Count(below, func(other cells.Row) bool { return len(other.Cells) > n }) < max(1, len(below)) || n > 1 && width(below) == n+1 && row.Text[0] == '"'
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
	names := row.Cells
	switch {
	case slices.ContainsFunc(names, t.isNode) && names[0] != "":
		return false
	case t.isWanted(row), namesIncidences(names), names[0] == "" && isNumbering(names):
		return true
	case len(below) == 0 && Count(names, column.IsFamiliar) < 3 && (len(names) < 2 || column.Kin(names[0], names[1]) != column.Directed) || slices.ContainsFunc(names, cells.IsNumber) || len(names) > mostProfiled:
		return false
	}
	namesNodes := t.hints.IsNode != nil && slices.ContainsFunc(names, func(name string) bool { return column.IsID(name) || column.Is(name, "seed") })
	return (namesNodes || hasWordsOfAHeader(row, width(below) == len(names))) && !recurs(names, below)
}

// hasWordsOfAHeader asks less of a row that is as wide as all those below it.
func hasWordsOfAHeader(row cells.Row, even bool) bool {
	names, familiar := row.Cells, Count(row.Cells, column.IsFamiliar)
	switch _, kinship := kindred(names); {
	case kinship > column.Siblings, kinship == column.Siblings && (familiar > 0 || even || row.Text[0] == '"' || names[0] == ""):
		return true
	case even && len(names) > 1:
		return familiar >= min(2, len(names)-1)
	}
	return familiar > 2 && 2*familiar >= len(names)
}

// isNumbering reports whether the cells are 0, 1, 2, …, as pandas names columns, with or without an empty corner.
func isNumbering(names []string) bool {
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

// A contrast is how a row differs from the columns below it.
type contrast struct {
	// typed counts the cells of text above numbers, dates, lists or nodes, binary the other cells above
	// zeros and ones, and odd those that break a habit of their column.
	typed, binary, odd int
	// isData says that a cell is a number, a date or a node itself.
	isData bool
	// chance is that of a row of data with only new cells.
	chance float64
}

func (t *Table) compare(names []string, columns []*column.Column) contrast {
	found := contrast{chance: 1}
	for i, c := range columns {
		name := names[i]
		if len(c.Values) > 0 && column.AreBinary(c.Values...) && !column.AreBinary(name) {
			found.binary++
		}
		isMentioned := func(list string) bool { return strings.Contains(list, name) }
		isBroken := func(habit *regexp.Regexp) bool {
			has := habit.MatchString(name)
			return c.Share(func(value string) bool { return habit.MatchString(value) == has }) == 0
		}
		switch _, isNumber := cells.Float(name); {
		case isNumber || column.IsDate(name) || t.isNode(name):
			found.isData = true
		case name == "" || cells.IsMissing(name) || len(c.Values) < 2:
		case c.Numeric, c.Dated, c.Share(t.isNode) > 0.5, c.Role == column.List && !strings.ContainsAny(name, ",;|[{") && c.Share(isMentioned) == 0:
			found.typed++
		default:
			if found.chance *= c.Novelty(); slices.ContainsFunc(habits, isBroken) {
				found.odd++
			}
		}
	}
	return found
}

// misfits goes by the values, and so does in any language: the row is unlike the columns below it.
func (t *Table) misfits(row cells.Row, below []cells.Row, isFirst bool) bool {
	if len(below) < 2 {
		return false
	}
	near := below[:min(len(below), 2000)]
	columns := profile(row.Cells, near)
	found := t.compare(row.Cells, columns)
	_, withGaps := Hangs(len(row.Cells), below)
	switch {
	case found.binary > 1 && 2*found.binary >= len(columns), row.Cells[0] == "" && len(columns) > 2 && len(columns[0].Values) == len(near):
		return true // it heads a matrix
	case found.isData:
		return false
	case found.typed > 0 && len(below) >= 8 && width(below) > 1:
		return true
	case recurs(row.Cells, below):
		return false
	case found.typed > 0 && (len(columns) > 1 || columns[0].Role == column.List), withGaps:
		return true
	}
	return width(below) == len(row.Cells) && len(below) >= 4 && len(columns) > 1 && t.isUnlikely(row, columns, found, isFirst)
}

// isUnlikely weighs a row whose cells are all new. If that is all that speaks for a header, the user decides.
func (t *Table) isUnlikely(row cells.Row, columns []*column.Column, found contrast, isFirst bool) bool {
	areApart := columns[0].Shared(columns[1]) == 0 && columns[0].Repeats() && len(columns[0].Values) > 5
	switch {
	case found.odd == len(columns), found.odd > 0 && found.chance < 0.02, areApart && found.chance < 0.25:
		return true
	case !isFirst || t.hints.Header != "":
	case found.chance < 0.002 && t.Doubt == nil && !t.hints.Literal:
		t.doubtHeader(row, "a row of ids that occur nowhere else")
	case found.chance < 0.1:
		t.noteKept(row, "its ids occur nowhere else because it is a header")
	}
	return false
}

// Hangs reports whether so many columns are filled from the top, to different
// lengths. Only a gap to the left of a cell tells that from rows that get shorter.
func Hangs(columns int, rows []cells.Row) (hangs, withGaps bool) {
	above := slices.Repeat([]string{"a name"}, columns)
	for r, row := range rows {
		hasGap := slices.Contains(row.Cells, "")
		if len(row.Cells) > len(above) || r == 0 && (hasGap || len(row.Cells) < columns) {
			return false, false
		}
		for i, cell := range row.Cells {
			if cell != "" && above[i] == "" {
				return false, false
			}
		}
		above, hangs, withGaps = row.Cells, hangs || hasGap || len(row.Cells) < columns, withGaps || hasGap
	}
	return hangs, withGaps
}

func (t *Table) isNode(id string) bool { return t.hints.IsNode != nil && t.hints.IsNode(id) }

// namesIncidences reports whether a header names a column of hyperedges and one of nodes.
func namesIncidences(names []string) bool {
	return slices.ContainsFunc(names, column.IsEdge) && slices.ContainsFunc(names, column.IsNode)
}
