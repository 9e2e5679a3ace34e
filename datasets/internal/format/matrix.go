package format

import (
	"cmp"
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
			return sum(row.Cells[m.first:min(len(row.Cells), i+1)]) == sum([]string{row.Cell(i + 1)})
		})
		if t.Names != nil && (isSum && i > 1 || len(c.Values) > 0 && c.Share(isEntry) == 0) {
			m.margins = append(m.margins, i+1)
		}
	}
	last, above := t.Sample[len(t.Sample)-1], t.Sample[:len(t.Sample)-1]
	if len(above) > 2 && m.first == 1 && len(last.Cells) > 2 && !column.AreBinary(m.entries(last)...) {
		sums := make([]float64, len(last.Cells))
		for _, row := range above {
			for i := range min(len(row.Cells), len(sums)) {
				sums[i] += sum(row.Cells[i : i+1])
			}
		}
		for i := 1; i < len(sums) && sums[i] == sum(last.Cells[i:i+1]); i++ {
			m.totals = int(when(i == len(sums)-1, float64(last.Line)))
		}
	}
	return m
}

func sum(entries []string) (total float64) {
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
		zeros += count(entries, func(cell string) bool { return cell == "" || cells.Whole(cell) == "0" })
		binary += count(entries, func(cell string) bool { return column.AreBinary(cell) })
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
	rows, _ := t.Size()
	at := func(i, j int) float64 { return sum([]string{cells.Row{Cells: corner[i]}.Cell(j)}) }
	for i := range corner {
		for j := range i + 1 {
			if at(i, j) != at(j, i) || len(corner[i]) > max(rows, len(t.Sample)) || len(corner) < 50 && len(corner[i]) > len(corner) {
				return false
			}
		}
	}
	// Ones on the diagonal leave it open, unless rows and columns have the same names.
	return len(t.Names) > 2 && t.Names[1] == t.Sample[0].Cell(0) && !cells.IsNumber(t.Names[1]) || !slices.ContainsFunc(t.Sample[:len(corner)], func(row cells.Row) bool {
		i := slices.IndexFunc(t.Sample, func(other cells.Row) bool { return other.Line == row.Line })
		return at(i, i) != 0
	})
}

// readMatrix reads nodes down and hyperedges across. What has no name is numbered from 1.
func readMatrix(in *Input, into *collect.Collector) error {
	t, m := in.table, asMatrix(in.table)
	if noteOrientation(into); m.totals > 0 || m.margins != nil {
		into.Addf("totals and notes in the margins are left out")
	}
	var members [][]string
	seen := map[string]bool{}
	for row, err := range t.Rows(0) {
		if err != nil || row.Line == m.totals {
			return cmp.Or(err, addColumns(m.entries(cells.Row{Line: -1, Cells: t.Names}), members, into))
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
				members = append(members, nil)
			}
			if value != 0 {
				members[i] = append(members[i], node)
				into.NoteWeight(value)
			}
		}
	}
	return addColumns(m.entries(cells.Row{Line: -1, Cells: t.Names}), members, into)
}

func noteOrientation(into *collect.Collector) {
	if !into.Transpose {
		into.Addf("rows are read as nodes and columns as hyperedges; for the reverse, pass --transpose (in a study, transpose = true)")
	}
}
