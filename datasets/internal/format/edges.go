package format

import (
	"cmp"
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
)

// namesEdges reports whether the first column holds each hyperedge's own name.
func namesEdges(t *table.Table) bool {
	return len(t.Names) > 1 && (column.Is(t.Names[0], "", "id", "index") || column.IsEdge(t.Names[0]))
}

// isAllMembers reports whether a table's cells, after any name of the hyperedge, hold one kind of thing.
func isAllMembers(t *table.Table) bool {
	members := t.Columns
	if namesEdges(t) {
		members = members[1:]
	}
	for _, c := range members {
		isID := c.Role == column.ID || c.Role == column.Text && t.IsAnonymous()
		if len(c.Values) > 0 && (!isID || !t.IsAnonymous() && c.Numeric != members[0].Numeric) {
			return false
		}
	}
	switch {
	case t.IsAnonymous() || len(t.Columns) == 1:
		return true
	case t.Kinship != column.Strangers:
		return len(t.Pool) == len(members) && (len(members) > 2 || t.Width == 0)
	}
	// Under any other header, only rows of different lengths are a list. Their last columns may be too short to tell.
	return t.Width == 0 && namedIncidences(t) == nil && all(members, func(c *column.Column) bool {
		return len(c.Values) <= 5 || slices.Contains(t.Pool, slices.Index(t.Columns, c))
	})
}

// startsWithHubs reports whether a list is odd only in that few ids come first. Weights and kinds come last, and times rise.
func startsWithHubs(t *table.Table) bool {
	if t.Names != nil || t.Announced || len(t.Pool) < 2 || len(t.Pool) != len(t.Columns)-1 {
		return false
	}
	first := t.Columns[0]
	return first.Role == column.Label && !first.Rising && first.Numeric == t.Columns[1].Numeric && proposeMatrix(t) == nil
}

// listsNeighbours reports whether each row may be a node and others whom it names: every member has a row, and is never in it.
func listsNeighbours(t *table.Table) bool {
	return namesEdges(t) && column.IsID(t.Names[0]) && len(t.Sample) >= 10 && all(t.Sample, func(row cells.Row) bool {
		return all(row.Cells[1:], func(id string) bool {
			return id == "" || id != row.Cells[0] && t.Columns[0].Counts[cells.Whole(id)] > 0
		})
	})
}

// proposeEdges takes each row for a hyperedge: all of it, or its cells in the pool.
func proposeEdges(t *table.Table) (readings []reading) {
	switch {
	case startsWithHubs(t):
		return []reading{{score: sure}}
	case !isAllMembers(t):
	case listsNeighbours(t):
		return []reading{{columns: t.With(column.ID, column.Text), score: likely + possible}, {score: likely}}
	case t.Width > 2 && (t.Announced || proposeMatrix(t) != nil),
		len(t.Sample) >= 50 && isTwoSided(t) && t.Columns[0].Numeric != t.Columns[1].Numeric: // sides that are written alike may be a graph's
		return []reading{{score: likely}}
	default:
		return []reading{{score: sure}}
	}
	if len(t.Pool) > 2 {
		isSure := t.Kinship == column.Siblings && proposeMatrix(t) == nil && len(t.With(column.List)) == 0 && t.Columns[t.Pool[0]].Shared(t.Columns[t.Pool[1]]) > 0
		readings = append(readings, reading{columns: slices.Sorted(slices.Values(t.Pool)), score: max(likely, when(isSure, sure))})
	}
	if t.IsAnonymous() || len(t.Columns) == 2 || t.Width == 0 {
		readings = append(readings, reading{score: possible})
	}
	return readings
}

// readEdges reads one hyperedge a line, from all its cells or from the chosen ones.
func readEdges(in *Input, into *collect.Collector) error {
	if in.columns == nil {
		return in.readRows(into, func(row []string, _ *collect.Edge) []string { return row })
	}
	var ids []string
	return in.eachRow(into, in.columns, in.traits(-1, in.columns), func(row cells.Row, edge collect.Edge) error {
		ids, edge.Order = ids[:0], collect.Listed
		for _, i := range in.columns {
			if id := row.Cell(i); id != "" && !cells.IsMissing(id) {
				ids = append(ids, id)
			}
		}
		return into.Add(edge, ids...)
	})
}

// readRows reads a hyperedge from each row below the heading. Of its cells, split returns the members, and puts any weight into the hyperedge.
func (in *Input) readRows(into *collect.Collector, split func(row []string, edge *collect.Edge) (members []string)) error {
	t, named := in.table, namesEdges(in.table)
	if t.Names != nil && len(t.Above) > 0 {
		t.NoteSkipped(t.First())
	}
	if named {
		into.Addf("%s: the first column is read as the hyperedges' names, not as nodes", t.First().Place())
	}
	into.Expect(t.Size())
	var edge collect.Edge
	for row, err := range t.Rows() {
		ids := row.Cells
		edge = collect.Edge{Line: row.Line, InSheet: row.InSheet, Order: collect.Listed}
		if named && err == nil {
			edge.Name, ids = ids[0], ids[1:]
		}
		if !row.Digits {
			for i := range row.Cells {
				err, row.Cells[i] = cmp.Or(err, row.Fault(i)), row.Cell(i)
			}
			ids = slices.DeleteFunc(ids, func(id string) bool { return id == "" })
		}
		if ids = split(ids, &edge); err == nil {
			err = into.Add(edge, ids...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
