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

// First returns the row that a message about the whole table shows.
func (t *Table) First() cells.Row {
	if t.header.Line > 0 {
		return t.header
	}
	if len(t.Sample) == 0 {
		return cells.Row{Line: 1}
	}
	return t.Sample[0]
}

// Headings returns a name for each column, which is empty where there is none.
func (t *Table) Headings() []string {
	if t.Names != nil {
		return t.Names
	}
	widest := 0
	for _, row := range t.Sample {
		widest = max(widest, len(row.Cells))
	}
	return make([]string, widest)
}

// Find returns the columns that the user named or numbered.
func (t *Table) Find(wanted ...string) (columns []int, err error) {
	for _, name := range wanted {
		i := column.Find(t.Headings(), name)
		if i < 0 || slices.Contains(columns, i) {
			return nil, advice.RowError(t.First(), "does not name, or have, each of the columns %q", strings.Join(wanted, ","))
		}
		columns = append(columns, i)
	}
	return columns, nil
}

// Spell is the reverse of Find. It prefers names.
func (t *Table) Spell(columns ...int) string {
	words := make([]string, len(columns))
	for k, i := range columns {
		if words[k] = strconv.Itoa(i + 1); i < len(t.Names) && column.Find(t.Names, t.Names[i]) == i && !strings.ContainsAny(t.Names[i], ",'\n") {
			words[k] = strings.Clone(t.Names[i])
		}
	}
	return strings.Join(words, ",")
}

// Column profiles a column of any table, with or without Columns.
func (t *Table) Column(i int) *column.Column {
	if i < len(t.Columns) {
		return t.Columns[i]
	}
	written := make([]string, len(t.Sample))
	for k, row := range t.Sample {
		written[k] = row.Cell(i)
	}
	return column.New("", written)
}

// Other returns a column that is not used already: the first with one of the names, or else the only one with the role, or −1.
func (t *Table) Other(used []int, isCalled func(name string) bool, role column.Role) int {
	for i, name := range t.Names {
		if isCalled(name) && !slices.Contains(used, i) {
			return i
		}
	}
	if found := slices.DeleteFunc(t.With(role), func(i int) bool { return slices.Contains(used, i) }); len(found) == 1 {
		return found[0]
	}
	return -1
}

// DateOrder finds whether a column's dates start with the day or the month, from the first that shows it.
// It returns "" if none is written that way, and an error if none shows it.
func (t *Table) DateOrder(i int) (string, error) {
	if c := t.Column(i); c.Numeric || c.Share(func(v string) bool { return column.InISO(v, column.DayFirst) != column.InISO(v, "") }) == 0 {
		return "", nil
	}
	var undecided error
	for row, err := range t.Rows() {
		if err != nil {
			break // the reader reports it
		}
		day, isDay := column.ParseTime(column.InISO(row.Cell(i), column.DayFirst))
		month, isMonth := column.ParseTime(column.InISO(row.Cell(i), column.MonthFirst))
		switch {
		case isDay && !isMonth:
			return column.DayFirst, nil
		case isMonth && !isDay:
			return column.MonthFirst, nil
		case day != month && undecided == nil:
			undecided = fmt.Errorf("%s: day and month cannot be told apart in %s, nor in any other date; choose with %s or --dates %s",
				row.Place(), text.Quote(row.Cell(i)), advice.Setting("dates", column.DayFirst), column.MonthFirst)
		}
	}
	return column.DayFirst, undecided // either order gives the same, unless there is an error
}
