package format

import (
	"fmt"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// namesIncidences reports whether a header names a column of hyperedges and one of nodes.
func namesIncidences(names []string) bool {
	return slices.ContainsFunc(names, column.IsEdge) && slices.ContainsFunc(names, column.IsNode)
}

// incidenceHeader finds such a header.
func (in *Input) incidenceHeader() (cells.Row, bool) {
	t := in.asTable()
	header, found := in.findHeader(namesIncidences)
	// Between spaces, a title such as "Edges and nodes" would pass for one, but its rows would not fit it.
	if found && t.Separator == cells.Space && in.Format == "" && len(header.Cells) > 2 {
		namesBothFirst := len(header.Cells) == 3 && namesIncidences(header.Cells[:2])
		hasLinkWord := slices.ContainsFunc(header.Cells, func(name string) bool { return column.Is(name, "and", "of", "with", "by", "per") })
		found = namesBothFirst || width(t.sampleBelow(header)) == len(header.Cells) && !hasLinkWord
	}
	return header, found
}

func isIncidence(in *Input) (bool, error) {
	t := in.asTable()
	if _, found := in.incidenceHeader(); found || strings.Contains(in.Columns, ",") {
		return true, nil
	}
	if len(t.sample) == 0 || in.Header != "" {
		return false, nil
	}
	header := t.sample[min(max(1, t.HeadingRows), len(t.sample))-1]
	if len(header.Cells) != 2 || isEdgesHeader(t.text, header) {
		return false, nil
	}
	isHeader := t.HeadingRows > 0 || slices.ContainsFunc(header.Cells, column.IsEdge) || slices.ContainsFunc(header.Cells, column.IsNode)
	if isHeader && t.every(header, func(row cells.Row) bool { return len(row.Cells) == 2 }) {
		return false, fmt.Errorf("line %d: under the header %s each row could be a (hyperedge, node) pair or a hyperedge of two nodes; choose with %s, --columns 2,1 or --format edges",
			header.Line, text.Quote(header.Text), advice.Setting("format", "incidence"))
	}
	return false, nil
}

// hasUnknownHeader reports whether a row heads columns that each hold one kind of thing, some of them repeatedly.
func (t *table) hasUnknownHeader(header cells.Row) bool {
	rows := t.sampleBelow(header)
	if len(rows) < 4 || len(header.Cells) < 2 || width(rows) != len(header.Cells) || isEdgesHeader(t.text, header) {
		return false
	}
	// Over numbers, columns may share values by chance, so whole words must do. Over names, "n1 n2" is a row like any other.
	hasDigit := func(name string) bool { return strings.ContainsAny(name, "0123456789") }
	areWords := !slices.ContainsFunc(header.Cells, hasDigit) && all(header.Cells, func(name string) bool { return len(name) != 1 })
	if len(repeatingColumns(rows)) == 0 || t.HeadingRows == 0 && all(header.Cells, hasDigit) || !t.isNeverRepeated(header) {
		return false
	}
	return t.HeadingRows > 0 && areWords || t.areApart(header, len(header.Cells))
}

// repeatingColumns returns those that have several values, and repeat them too often for chance.
func repeatingColumns(rows []cells.Row) (columns []int) {
	for i := range width(rows) {
		if distinct := len(values(rows, i)); distinct > 1 && 5*distinct <= 4*len(rows) {
			columns = append(columns, i)
		}
	}
	return columns
}

// incidenceColumns returns the header, and the columns of the hyperedge and the node.
func (in *Input) incidenceColumns() (cells.Row, []int, error) {
	if in.Columns != "" {
		header, chosen, err := in.chooseColumns()
		if len(chosen) == 1 {
			err = fmt.Errorf("columns is %q, but an incidence table needs two, as in \"paper,author\"", in.Columns)
		}
		return header, chosen, err
	}
	if header, found := in.incidenceHeader(); found {
		return header, []int{slices.IndexFunc(header.Cells, column.IsEdge), slices.IndexFunc(header.Cells, column.IsNode)}, nil
	}
	return in.plainHeader(), []int{0, 1}, nil
}

// readIncidence reads a table of (hyperedge, node) pairs.
func readIncidence(in *Input, into *collect.Collector) error {
	t, err := in.settled()
	if err != nil {
		return err
	}
	header, chosen, err := in.incidenceColumns()
	if err != nil || len(t.sample) == 0 {
		return err
	}
	time := slices.IndexFunc(header.Cells, column.IsTime)
	if slices.Contains(chosen, time) {
		time = -1
	}
	in.noteHeader(header, into, chosen[0], chosen[1], time)
	columns := max(2, len(header.Cells))
	if first := t.sample[0]; header.Line == 0 {
		if in.Columns != "" {
			columns = len(first.Cells)
		}
		if in.Header == "" && !cells.AllNumbers(first.Cells) && t.isNeverRepeated(first) {
			into.Addf("line %d: %s is read as a pair; if it is a header, pass %s", first.Line, text.Quote(first.Text), advice.Setting("header", "yes"))
		}
	}
	return t.readPairs(header, columns, [3]int{chosen[0], chosen[1], time}, into)
}

// readPairs takes the hyperedge, the node and the time from the given columns.
func (t *table) readPairs(header cells.Row, columns int, from [3]int, into *collect.Collector) error {
	var edges collect.Pairs
	for row, err := range t.below(header) {
		edge, node := collect.Edge{Name: column.Cell(row, from[0]), Time: column.Cell(row, from[2])}, column.Cell(row, from[1])
		switch {
		case err != nil:
		case len(row.Cells) > columns:
			err = advice.RowError(row, "has %d cells, but the table has %d columns; if it is a hyperedge, pass %s", len(row.Cells), columns, advice.Setting("format", "edges"))
		case edge.Name == "" || node == "":
			err = advice.RowError(row, "lacks a hyperedge or a node")
		case into.Counting:
			err = into.Count(1)
		default:
			edges.Add(edge, node)
		}
		if err != nil {
			return err
		}
	}
	t.warnOfSkippedTag(into)
	return edges.Flush(into)
}
