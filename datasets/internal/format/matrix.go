package format

import (
	"fmt"
	"slices"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// A matrix is a table of entries within margins.
type matrix struct {
	// first is 1 if the first column names the nodes, and otherwise 0.
	first int
	// margins are the columns of notes and of totals, and totals the line of a last row of them.
	margins []int
	totals  int
}

func asMatrix(t *table.Table) (m matrix) {
	isEntry := func(cell string) bool {
		_, valid := column.Entry(cell)
		return valid
	}
	names := t.Column(0)
	if names.Share(isEntry) < 1 || t.Names != nil && (t.Names[0] == "" || len(names.Counts) == len(t.Sample) && !column.AreBinary(names.Values...)) {
		m.first = 1
	}
	for i, c := range t.Columns[min(len(t.Columns), 1):] {
		isSum := !column.AreBinary(c.Values...) && i+2 == len(t.Columns) && all(t.Sample, func(row cells.Row) bool {
			return sum(row.Cells[m.first:min(len(row.Cells), i+1)]...) == sum(row.Cell(i+1))
		})
		if t.Names != nil && (isSum && i > 1 || len(c.Values) > 0 && c.Share(isEntry) == 0) {
			m.margins = append(m.margins, i+1)
		}
	}
	if last := t.Sample[len(t.Sample)-1]; m.first == 1 && !column.AreBinary(m.entries(last)...) && endsInTotals(t.Sample) {
		m.totals = last.Line
	}
	return m
}

// endsInTotals reports whether the last row, after its name, holds the sums of the others.
func endsInTotals(rows []cells.Row) bool {
	last := rows[len(rows)-1].Cells
	sums := make([]float64, len(last))
	for _, row := range rows[:len(rows)-1] {
		for i := 1; i < min(len(row.Cells), len(last)); i++ {
			sums[i] += sum(row.Cells[i])
		}
	}
	return len(rows) > 3 && len(last) > 2 && slices.EqualFunc(sums[1:], last[1:], func(total float64, cell string) bool { return total == sum(cell) })
}

func sum(entries ...string) (total float64) {
	for _, cell := range entries {
		value, _ := column.Entry(cell)
		total += value
	}
	return total
}

// entries returns the cells of a row that are within the margins.
func (m matrix) entries(row cells.Row) []string {
	if row.Line == m.totals {
		return nil
	}
	inner := slices.Clone(row.Cells)
	for _, i := range slices.Backward(m.margins) {
		inner = slices.Delete(inner, min(i, len(inner)), min(i+1, len(inner)))
	}
	return inner[min(m.first, len(inner)):]
}

func proposeMatrix(t *table.Table) []reading {
	m := asMatrix(t)
	widest, zeros, binary, size := 0, 0, 0, 0
	for _, row := range t.Sample {
		entries := m.entries(row)
		widest, size = max(widest, len(entries)), size+len(entries)
		zeros += table.Count(entries, func(cell string) bool { return cell == "" || cells.Whole(cell) == "0" })
		binary += table.Count(entries, func(cell string) bool { return column.AreBinary(cell) })
	}
	switch {
	case len(t.Sample) < 2 || widest < 2 || widest == 2 && (t.Names == nil || m.first == 0) || m.first == 1 && t.Column(0).Repeats() || len(m.margins) >= widest:
	case binary == size && t.Every(func(row cells.Row) bool { return column.AreBinary(m.entries(row)...) }):
		return []reading{{score: 2 * sure}}
	case (t.Width > 3 || t.Names != nil && m.first == 1 && widest > 3) && zeros > len(t.Sample) && 2*binary > size:
		return []reading{{score: likely + possible}}
	}
	return nil
}

// isAdjacency looks at as much of the matrix's corner as the start of the sample holds.
func isAdjacency(t *table.Table) bool {
	m, corner := asMatrix(t), [][]string{}
	for _, row := range t.Sample[:min(len(t.Sample), 50)] {
		corner = append(corner, m.entries(row))
	}
	rows := len(t.Sample)
	if lines, _ := t.Size(); rows > len(corner) {
		rows = max(rows, lines)
	}
	at := func(i, j int) float64 { return sum(cells.Row{Cells: corner[i]}.Cell(j)) }
	// Ones on the diagonal leave it open, unless rows and columns have the same names.
	sameNames := len(t.Names) > 2 && t.Names[1] == t.Sample[0].Cell(0) && !cells.IsNumber(t.Names[1])
	for i := range corner {
		for j := range i + 1 {
			if at(i, j) != at(j, i) || i == j && at(i, j) != 0 && !sameNames || len(corner[i]) > rows {
				return false
			}
		}
	}
	return true
}

// readMatrix reads nodes down and hyperedges across. What has no name is numbered from 1.
func readMatrix(in *Input, into *collect.Collector) error {
	t, m := in.table, asMatrix(in.table)
	if noteOrientation(into); m.totals > 0 || m.margins != nil {
		into.Addf("totals and notes in the margins are left out")
	}
	var members [][]string
	var entries [][]collect.Incidence
	seen, isBinary := map[string]bool{}, true
	for row, err := range t.Rows(0) {
		if err != nil {
			return err
		} else if row.Line == m.totals {
			continue
		}
		node := strconv.Itoa(len(seen) + 1)
		if m.first == 1 {
			node = row.Cell(0)
		}
		if err := into.AddNode(node); err != nil || seen[node] {
			return advice.RowError(row, "does not start with a name of its own")
		}
		seen[node] = true
		for i, cell := range m.entries(row) {
			value, valid := column.Entry(cell)
			if !valid {
				return fmt.Errorf("%s: %s is not 0, 1 or blank", row.Place(), text.Quote(cell))
			}
			if i == len(members) {
				members, entries = append(members, nil), append(entries, nil)
			}
			if value != 0 {
				if isBinary = isBinary && value == 1; value == 1 {
					cell = "1" // and not x or yes
				}
				members[i], entries[i] = append(members[i], node), append(entries[i], collect.Incidence{Weight: cell, Line: row.Line})
			}
		}
	}
	if isBinary {
		entries = nil
	}
	return addColumns(m.entries(cells.Row{Line: -1, Cells: t.Names}), members, entries, into)
}

func noteOrientation(into *collect.Collector) {
	if !into.Transpose {
		into.Addf("rows are read as nodes and columns as hyperedges; for the reverse, pass %s", advice.Switch("transpose"))
	}
}
