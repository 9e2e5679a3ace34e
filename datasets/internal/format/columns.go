package format

import (
	"cmp"
	"slices"
	"strconv"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
)

// proposeColumns looks for names above columns of ids that are filled from the top, to different lengths.
func proposeColumns(t *table.Table) []reading {
	isOther := func(c *column.Column) bool { return c.Repeats() || c.Role == column.Time || c.Role == column.List }
	if len(t.Sample) < 2 || t.Found.Separator == cells.Space || slices.Contains(t.Names, "") || slices.ContainsFunc(t.Columns, isOther) {
		return nil
	}
	switch hangs, withGaps := table.Hangs(len(t.Names), t.Sample); {
	case withGaps:
		return []reading{{score: sure + 2*possible}}
	case hangs:
		return []reading{{score: possible}}
	}
	return nil
}

// readColumns reads one hyperedge down each column, under its name.
func readColumns(in *Input, into *collect.Collector) error {
	if in.table.Names == nil && in.Header == "" {
		in.Header = "yes"
		in.table = in.profile()
	}
	var members [][]string
	for row, err := range in.table.Rows() {
		members = append(members, make([][]string, max(0, len(row.Cells)-len(members)))...)
		for i := range row.Cells {
			if err = cmp.Or(err, row.Fault(i)); row.Cell(i) != "" {
				members[i] = append(members[i], row.Cell(i))
			}
		}
		if err != nil {
			return err
		}
	}
	return addColumns(in.table.Names, members, nil, into)
}

// addColumns adds a hyperedge for each column. One without a name is numbered from 1.
func addColumns(names []string, members [][]string, entries [][]collect.Incidence, into *collect.Collector) error {
	for i, ids := range members {
		edge := collect.Edge{Name: cmp.Or(cells.Row{Cells: names}.Cell(i), strconv.Itoa(i+1))}
		if entries != nil {
			edge.Incidences = entries[i]
		}
		if err := into.Add(edge, ids...); err != nil {
			return err
		}
	}
	return nil
}
