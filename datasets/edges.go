package datasets

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// readEdges reads one hyperedge a line.
func readEdges(source string, layout cells.Layout, into *collector) error {
	top := leadingRows(source, layout.Separator)
	heading, err := findEdgesHeading(source, top, layout, into)
	if err != nil {
		return err
	}
	separator := layout.Separator
	if layout.Numeric && layout.StrayRows == 0 && into.options.Separator == "" && !heading.namesEdges {
		separator = cells.Any // numbers hold no separators, so a file may mix them
	}
	var ids []string
	rows := 0
	for row, err := range cells.Rows(source, separator) {
		if err != nil {
			return err
		}
		if row.Line <= heading.lastLine {
			continue
		}
		if heading.namesEdges {
			row.Cells = row.Cells[1:]
		}
		ids = ids[:0]
		for _, cell := range row.Cells {
			if cell != "" {
				ids = append(ids, cells.Whole(cell))
			}
		}
		if err := into.addEdge(place{line: row.Line}, ids); err != nil {
			return err
		}
		rows++
	}
	if into.options.Header == "" && into.options.Format == "" && heading.lastLine == 0 && len(top) > 0 {
		warnOfNumericHeader(top[0], rows, into)
	}
	return nil
}

// heading describes the rows above the first hyperedge.
type heading struct {
	lastLine int
	// namesEdges says that the first column holds each hyperedge's own name.
	namesEdges bool
}

var memberColumn = regexp.MustCompile(`(?i)^(member|node|vertex|column|col|field|person|author|participant|name)[ _.-]?\d+$`)

func findEdgesHeading(source string, top []cells.Row, layout cells.Layout, into *collector) (heading, error) {
	if into.options.Header == "no" || len(top) == 0 {
		return heading{}, nil
	}
	rows := layout.HeadingRows
	if header := slices.IndexFunc(top, func(row cells.Row) bool { return isEdgesHeader(source, row) }); header >= 0 {
		rows = max(rows, header+1)
	}
	if into.options.Header == "yes" {
		rows = max(rows, 1)
	}
	if rows = min(rows, len(top)); rows == 0 {
		return heading{}, nil
	}
	if into.options.Header == "" {
		for _, row := range top[:rows] {
			if id, shared := sharesNode(source, row, top[rows-1].Line); shared && !isEdgesHeader(source, row) {
				return heading{}, fmt.Errorf("line %d: %s could be a heading, or a hyperedge that holds node %s; choose with %s or --header no",
					row.Line, text.Quote(row.Text), id, setting("header", "yes"))
			}
			into.warnings.addf("line %d: %s is skipped as a heading; to keep it, pass %s", row.Line, text.Quote(row.Text), setting("header", "no"))
		}
	}
	header := top[rows-1]
	found := heading{header.Line, namesEdges(header.Cells[0]) && (isEdgesHeader(source, header) || spansRows(source, header, layout.Separator))}
	if found.namesEdges {
		into.warnings.addf("line %d: the first column is read as the hyperedges' names, not as nodes", header.Line)
	}
	return found, nil
}

// spansRows tells a header, which has a cell for every column, from a title such as "Groups of 2024".
func spansRows(source string, header cells.Row, separator cells.Separator) bool {
	if separator == cells.Space {
		return false
	}
	widest := 0
	for row := range cells.ValidRows(source, separator) {
		if row.Line > header.Line {
			widest = max(widest, len(row.Cells))
		}
	}
	return widest > 1 && widest == len(header.Cells)
}

func namesEdges(column string) bool {
	return column == "" || slices.Contains([]string{"id", "index"}, columnWord(column)) || isEdgeColumn(column)
}

// isEdgesHeader recognises "member 1, member 2, …", "source, target" and
// pandas' ",0,1,2" in files whose ids are not numbers either.
func isEdgesHeader(source string, row cells.Row) bool {
	columns := row.Cells
	if len(columns) > 2 && namesEdges(columns[0]) {
		if columns[0] == "" && isCount(columns[1:]) {
			return true
		}
		columns = columns[1:]
	}
	if len(columns) < 2 {
		return false
	}
	if pair := columnWord(columns[0]) + " " + columnWord(columns[1]); pair == "source target" || pair == "from to" {
		return len(columns) == 2
	}
	if slices.ContainsFunc(columns, func(column string) bool { return !memberColumn.MatchString(column) }) {
		return false
	}
	// "node1, node2" is a hyperedge if the nodes are named that way.
	for other := range cells.ValidRows(source, cells.Any) {
		if other.Line != row.Line && slices.ContainsFunc(other.Cells, memberColumn.MatchString) {
			return false
		}
	}
	return true
}

// isCount reports whether the cells are 0, 1, 2, ….
func isCount(row []string) bool {
	for i, cell := range row {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// sharesNode finds a number that is in both a supposed heading and the rows
// below, if the heading is at least half numbers.
func sharesNode(source string, heading cells.Row, lastLine int) (string, bool) {
	var words, numbers []string
	for row := range cells.ValidRows(heading.Text, cells.Any) {
		words = append(words, row.Cells...)
	}
	for _, word := range words {
		if cells.IsNumber(word) {
			numbers = append(numbers, word)
		}
	}
	if 2*len(numbers) < len(words) {
		return "", false
	}
	for row := range cells.ValidRows(source, cells.Any) {
		for _, cell := range row.Cells {
			if row.Line > lastLine && slices.Contains(numbers, cell) {
				return cell, true
			}
		}
	}
	return "", false
}

// warnOfNumericHeader covers the headers that are themselves numbers. They are
// valid hyperedges too, so the file is read as it stands.
func warnOfNumericHeader(first cells.Row, rows int, into *collector) {
	switch {
	case len(first.Cells) > 2 && isCount(first.Cells):
		into.warnings.addf("line %d: %s is read as a hyperedge; if it numbers the columns, pass %s",
			first.Line, text.Quote(first.Text), setting("header", "yes"))
	case rows > 3 && len(first.Cells) > 1 && len(first.Cells) < 4 && first.Cells[0] == strconv.Itoa(rows-1):
		into.warnings.addf("line %d: %s is read as a hyperedge; if it is an hMETIS header, pass %s",
			first.Line, text.Quote(first.Text), setting("format", "hmetis"))
	}
}

// leadingRows returns the rows that could be a heading, and one more.
func leadingRows(source string, separator cells.Separator) []cells.Row {
	var top []cells.Row
	for row := range cells.ValidRows(source, separator) {
		if len(top) > cells.MaxHeadingRows {
			break
		}
		row.Cells = slices.Clone(row.Cells)
		top = append(top, row)
	}
	return top
}
