package source

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairspread/datasets/internal/xmlwalk"
	"fairspread/internal/cells"
)

const mostRows, mostColumns = 1 << 20, 1 << 14

// A sheet is the rows that have been read so far.
type sheet struct {
	*workbook
	rows []cells.Row
	// size counts the memory of the cells, which shared strings and gaps can make far larger than the XML.
	line, size int
}

func (b *workbook) readSheet(part string) ([]cells.Row, error) {
	s := &sheet{workbook: b}
	found, err := b.walk(part, []string{"row", "mergeCell"}, func(e *xmlwalk.Element) error {
		if e.Name == "row" {
			return s.addRow(e)
		}
		return s.merge(e.Get("ref"))
	})
	if err != nil || !found {
		return nil, fmt.Errorf("it cannot be read past row %d: %w", s.line, cmp.Or(err, errors.New("the workbook is damaged")))
	}
	for i := range s.rows {
		s.rows[i].Text = strings.Join(s.rows[i].Cells, ",")
	}
	return s.rows, nil
}

// address turns "B3" into column 1 and row 3.
func address(reference string) (column, row int) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range reference[:len(reference)-len(digits)] {
		column = min(26*column+int(letter-'A')+1, mostColumns+1)
	}
	row, _ = strconv.Atoi(digits)
	return column - 1, row
}

func (s *sheet) addRow(e *xmlwalk.Element) error {
	_, line := address(e.Get("r"))
	s.line = max(s.line+1, line)
	row, column := cells.Row{Line: s.line, InSheet: true}, -1
	for _, cell := range e.Children {
		given, _ := address(cell.Get("r"))
		column = max(column+1, given)
		value, err := s.value(cell)
		if err = cmp.Or(err, s.set(&row, column, value)); err != nil {
			return err
		}
	}
	if row.Cells != nil && !strings.HasPrefix(row.Cells[0], "# ") {
		s.rows = append(s.rows, row)
	}
	return nil
}

func (s *sheet) set(row *cells.Row, column int, value string) error {
	if value == "" {
		return nil
	}
	gap := max(0, column+1-len(row.Cells))
	if s.size += len(value) + 4*max(1, gap); s.size > maxWorkbookBytes/4 || row.Line > mostRows || column >= mostColumns {
		return errors.New("it holds more than the limit of 256 MiB of text, 1,048,576 rows or 16,384 columns")
	}
	row.Cells = append(row.Cells, make([]string, gap)...)
	row.Cells[column] = value
	return nil
}

// value gives a date in ISO 8601, and a cell without a value as a fault that matters only if it is read.
func (s *sheet) value(cell *xmlwalk.Element) (value string, err error) {
	kind, hasFormula := cmp.Or(cell.Get("t"), "n"), false
	for _, child := range cell.Children {
		switch hasFormula = hasFormula || child.Name == "f"; child.Name {
		case "v":
			value = child.Text
		case "is":
			value = richText(child)
		}
	}
	style, _ := strconv.Atoi(cmp.Or(cell.Get("s"), "0"))
	switch {
	case value == "" && hasFormula && kind != "str":
		return cells.Unsaved, nil
	case kind == "e" && !cells.IsFault(value):
		return "#VALUE!", nil
	case kind == "s" && value != "":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(s.strings) {
			return "", errors.New("the workbook is damaged: a cell's text is missing")
		}
		value = s.strings[i]
	case kind == "n" && uint(style) < uint(len(s.showsDate)) && s.showsDate[style]:
		return s.date(value), nil
	}
	return cells.Tidy(cells.Trim(value)), nil
}

func (s *sheet) date(value string) string {
	days, valid := cells.Float(value)
	if !valid || days < 0 || days > 2_900_000 {
		return value
	}
	if s.from1904 {
		days += 1462
	}
	const daysTo1970 = 25569
	moment := time.UnixMilli(int64(math.Round((days - daysTo1970) * 86_400_000))).UTC()
	return strings.TrimSuffix(moment.Format("2006-01-02T15:04:05.999"), "T00:00:00")
}

// merge gives the value of merged cells to each of their rows. Across columns it stands once, as a title does.
func (s *sheet) merge(cellRange string) error {
	from, to, _ := strings.Cut(cellRange, ":")
	column, first := address(from)
	_, last := address(to)
	top, found := slices.BinarySearchFunc(s.rows, first, func(row cells.Row, line int) int { return cmp.Compare(row.Line, line) })
	for i := top + 1; found && s.rows[top].Cell(column) != "" && i < len(s.rows) && s.rows[i].Line <= last; i++ {
		if err := s.set(&s.rows[i], column, s.rows[top].Cells[column]); err != nil {
			return err
		}
	}
	return nil
}

// pasted returns a sheet of one column as text, with a line for each row.
func pasted(rows []cells.Row) string {
	var lines strings.Builder
	written := 0
	for _, row := range rows {
		if len(row.Cells) > 1 {
			return ""
		}
		lines.WriteString(strings.Repeat("\n", row.Line-written-1) + strings.ReplaceAll(row.Text, "\n", " ") + "\n")
		written = row.Line
	}
	return lines.String()
}
