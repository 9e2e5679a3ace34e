package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// entry reads a cell of a matrix.
func entry(cell string) (value float64, valid bool) {
	switch strings.ToLower(cell) {
	case "", "0", "false":
		return 0, true
	case "1", "true":
		return 1, true
	}
	return cells.Float(cell)
}

func areBinary(row []string) bool {
	return all(row, func(cell string) bool {
		value, valid := entry(cell)
		return valid && (value == 0 || value == 1)
	})
}

// matrixShape returns the header, if there is one, and whether the first column names the nodes.
func (in *Input) matrixShape() (header cells.Row, named bool) {
	t := in.asTable()
	isNumber := func(cell string) bool {
		_, valid := entry(cell)
		return valid
	}
	for i, row := range t.top() {
		numbersColumns := i == 0 && len(row.Cells) > 2 && (isCount(row.Cells) || row.Cells[0] == "" && !areBinary(row.Cells))
		isText := len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells[1:], isNumber) || row.Line < t.firstRow().Line && !isNumber(row.Cells[0])
		if in.Header != "no" && i+1 < len(t.sample) && (isText || numbersColumns || i == 0 && in.Header == "yes") {
			header = row
		}
	}
	rows := t.sampleBelow(header)
	firsts := slices.Collect(maps.Keys(values(rows, 0)))
	return header, !all(firsts, isNumber) || header.Line > 0 && (header.Cells[0] == "" || len(firsts) == len(rows) && !areBinary(firsts))
}

func isMatrix(in *Input) (bool, error) {
	t := in.asTable()
	header, named := in.matrixShape()
	rows, first := t.sampleBelow(header), 0
	if named {
		first = 1
	}
	widest, zeros, ones, size := 0, 0, 0, 0
	for _, row := range rows {
		widest, size = max(widest, len(row.Cells)-first), size+len(row.Cells)
		zeros += count(row.Cells, func(cell string) bool { return cells.Whole(cell) == "0" })
		ones += count(row.Cells, func(cell string) bool { return cells.Whole(cell) == "1" })
	}
	isBinary := func(row cells.Row) bool { return areBinary(row.Cells[first:]) }
	switch {
	case len(rows) < 2 || widest < 2 || widest == 2 && (header.Line == 0 || !named) || named && len(values(rows, 0)) < len(rows):
		return false, nil
	case !all(rows, isBinary) || !t.every(header, isBinary):
		if width(rows) > 3 && zeros > len(rows) && 2*(zeros+ones) > size {
			return false, advice.RowError(rows[0], "is mostly zeros and ones, as the other rows are, but the table holds more; leave only names and those, or choose with %s if every other number is a membership, %s", advice.Setting("format", "matrix"), orPlain)
		}
		return false, nil
	case isAdjacency(rows, first):
		return false, fmt.Errorf("the matrix is square and symmetric, as a graph's adjacency matrix is: %s. If each column is a hyperedge, pass %s", asEdgeList, advice.Setting("format", "matrix"))
	}
	return true, nil
}

// isAdjacency looks at as much of the matrix's corner as the sample holds.
func isAdjacency(rows []cells.Row, first int) bool {
	for i, row := range rows {
		if len(rows) < sampleSize-1 && len(row.Cells)-first > len(rows) {
			return false
		}
		for j, other := range rows[:i+1] {
			one, _ := entry(column.Cell(row, first+j))
			if two, _ := entry(column.Cell(other, first+i)); one != two || i == j && one != 0 {
				return false
			}
		}
	}
	return true
}

// readMatrix reads nodes down and hyperedges across. What has no name is numbered from 1.
func readMatrix(in *Input, into *collect.Collector) error {
	t, err := in.settled()
	if err != nil {
		return err
	}
	header, named := in.matrixShape()
	in.noteHeader(cells.Row{Line: header.Line}, into)
	noteOrientation(into)
	var members [][]string
	seen := map[string]bool{}
	for row, err := range t.below(header) {
		if err != nil {
			return err
		}
		node := strconv.Itoa(len(seen) + 1)
		if named {
			node, row.Cells = column.Cell(row, 0), row.Cells[1:]
		}
		if err := into.AddNode(node); err != nil || seen[node] {
			return advice.RowError(row, "does not start with a name of its own")
		}
		seen[node] = true
		if members, err = addEntries(members, node, row, into); err != nil {
			return err
		}
	}
	names := header.Cells
	if named && len(names) > 0 && (len(names) > len(members) || names[0] == "") { // R leaves the corner out
		names = names[1:]
	}
	for i, ids := range members {
		if err := into.Add(collect.Edge{Name: cmp.Or(column.Cell(cells.Row{Cells: names}, i), strconv.Itoa(i+1))}, ids...); err != nil {
			return err
		}
	}
	return nil
}

func addEntries(members [][]string, node string, row cells.Row, into *collect.Collector) ([][]string, error) {
	for i, cell := range row.Cells {
		value, valid := entry(cell)
		if !valid {
			return nil, fmt.Errorf("line %d: %s is not 0, 1 or blank", row.Line, text.Quote(cell))
		}
		if i == len(members) {
			members = append(members, nil)
		}
		switch {
		case value == 0:
		case into.Counting:
			if err := into.Count(1); err != nil {
				return nil, err
			}
		default:
			if members[i] = append(members[i], node); value != 1 {
				into.Addf(weightsIgnored)
			}
		}
	}
	return members, nil
}

func noteOrientation(into *collect.Collector) {
	if !into.Transpose {
		into.Addf("rows are read as nodes and columns as hyperedges; for the reverse, pass --transpose (in a study, transpose = true)")
	}
}
