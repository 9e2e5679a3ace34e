package datasets

import (
	"fmt"
	"slices"
	"strings"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// labelTable is a table with a column of nodes and a column of labels.
type labelTable struct {
	separator cells.Separator
	header    cells.Row
	node      int
}

func isIDColumn(column string) bool {
	return isNodeColumn(column) || slices.Contains([]string{"id", "name"}, columnWord(column))
}

func isLabelColumn(column string) bool {
	return slices.Contains([]string{"community", "communitie", "label", "group", "clas", "class", "cluster", "department"}, columnWord(column))
}

// findPairs reports whether most rows are a node of the hypergraph and more.
func (l *labelling) findPairs(source string, separator cells.Separator) (labelTable, bool) {
	table := labelTable{separator: separator}
	for _, row := range leadingRows(source, separator) {
		if len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells, l.knows) {
			column := slices.IndexFunc(row.Cells, isNodeColumn)
			if column < 0 {
				column = slices.IndexFunc(row.Cells, isIDColumn)
			}
			if column >= 0 {
				return labelTable{separator, row, column}, true
			}
		}
	}
	rows, pairs := 0, 0
	for row, err := range cells.Rows(source, separator) {
		if err != nil {
			return table, true // readPairs will report it
		}
		if rows++; len(row.Cells) > 1 && (cells.IsNumber(row.Cells[0]) || l.knows(row.Cells[0])) {
			pairs++
		}
	}
	return table, pairs > 0 && 2*pairs >= rows
}

func (l *labelling) readPairs(source string, table labelTable) error {
	label, width := 1, 2
	if table.header.Line > 0 {
		others := slices.Clone(table.header.Cells)
		others[table.node] = ""
		var err error
		if label, err = l.chooseLabels(others, "column"); err != nil {
			return fmt.Errorf("line %d: %w", table.header.Line, err)
		}
		width = len(others)
	}
	skipped, started := 0, false
	for row, err := range cells.Rows(source, table.separator) {
		if err != nil {
			return err
		}
		if row.Line <= table.header.Line {
			continue
		}
		if !started && table.header.Line == 0 && !l.knows(row.Cells[0]) && l.skipHeading(skipped, row.Line, row.Text, row.Cells[0]) {
			skipped++
			continue
		}
		started = true
		if table.separator == cells.Space && width == 2 && label == 1 && !cells.AllNumbers(row.Cells[1:]) {
			row.Cells = []string{row.Cells[0], strings.Join(row.Cells[1:], " ")} // a label with spaces
		}
		if len(row.Cells) > width {
			return fmt.Errorf("line %d: node %s has two labels, or the line more than %d cells: %s", row.Line, text.Quote(row.Cells[table.node]), width, text.Quote(row.Text))
		}
		padded := slices.Concat(row.Cells, make([]string, width-len(row.Cells)))
		if err := l.assign(padded[table.node], padded[label]); err != nil {
			return fmt.Errorf("line %d: %w", row.Line, err)
		}
	}
	return nil
}
