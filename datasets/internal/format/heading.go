package format

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// heading describes the rows above the first hyperedge.
type heading struct {
	lastLine int
	// namesEdges says that the first column holds each hyperedge's own name.
	namesEdges bool
}

var memberColumn = regexp.MustCompile(`(?i)^(member|node|vertex|column|col|field|person|author|participant|name)[ _.-]?\d+$`)

func (in *Input) findHeading(into *collect.Collector) (heading, error) {
	t := in.asTable()
	content, top := t.text, t.top()
	if in.Header == "no" || len(top) == 0 {
		return heading{}, nil
	}
	rows := t.HeadingRows
	if header := slices.IndexFunc(top, func(row cells.Row) bool { return isEdgesHeader(content, row) }); header >= 0 {
		rows = max(rows, header+1)
	}
	if in.Header == "yes" {
		rows = max(rows, 1)
	}
	if rows = min(rows, len(top)); rows == 0 {
		return heading{}, nil
	}
	if in.Header == "" {
		for _, row := range top[:rows] {
			if id, shared := sharesNode(content, row, top[rows-1].Line); shared && !isEdgesHeader(content, row) {
				return heading{}, fmt.Errorf("line %d: %s could be a heading, or a hyperedge that holds node %s; choose with %s or --header no",
					row.Line, text.Quote(row.Text), id, advice.Setting("header", "yes"))
			}
			into.Addf("line %d: %s is skipped as a heading; to keep it, pass %s", row.Line, text.Quote(row.Text), advice.Setting("header", "no"))
		}
	}
	header := top[rows-1]
	found := heading{header.Line, namesEdges(header.Cells[0]) && (isEdgesHeader(content, header) || spansRows(content, header, t.Separator))}
	if found.namesEdges {
		into.Addf("line %d: the first column is read as the hyperedges' names, not as nodes", header.Line)
	}
	return found, nil
}

// spansRows tells a header, which has a cell for every column, from a title such as "Groups of 2024".
func spansRows(content string, header cells.Row, separator cells.Separator) bool {
	if separator == cells.Space {
		return false
	}
	widest := 0
	for row := range cells.ValidRows(content, separator) {
		if row.Line > header.Line {
			widest = max(widest, len(row.Cells))
		}
	}
	return widest > 1 && widest == len(header.Cells)
}

func namesEdges(name string) bool {
	return name == "" || slices.Contains([]string{"id", "index"}, column.Word(name)) || column.IsEdge(name)
}

// isEdgesHeader recognises "member 1, member 2, …", "source, target", and
// pandas' ",0,1,2" and R's ",V1,V2" in files whose ids are not numbers either.
func isEdgesHeader(content string, row cells.Row) bool {
	columns := row.Cells
	if len(columns) > 2 && namesEdges(columns[0]) {
		if columns[0] == "" && (isCount(columns[1:]) || column.Is(columns[1], "v1", "x1")) {
			return true
		}
		columns = columns[1:]
	}
	if len(columns) < 2 {
		return false
	}
	if len(columns) > 2 && slices.Equal(columns[:3], []string{"V1", "V2", "V3"}) && strings.HasPrefix(row.Text, `"`) {
		return true // as R writes them
	}
	if pair := column.Word(columns[0]) + " " + column.Word(columns[1]); pair == "source target" || pair == "from to" {
		return len(columns) == 2
	}
	if slices.ContainsFunc(columns, func(name string) bool { return !memberColumn.MatchString(name) }) {
		return false
	}
	// "node1, node2" is a hyperedge if the nodes are named that way.
	for other := range cells.ValidRows(content, cells.Any) {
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
func sharesNode(content string, heading cells.Row, lastLine int) (string, bool) {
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
	for row := range cells.ValidRows(content, cells.Any) {
		for _, cell := range row.Cells {
			if row.Line > lastLine && slices.Contains(numbers, cell) {
				return cell, true
			}
		}
	}
	return "", false
}
