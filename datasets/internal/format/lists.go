package format

import (
	"cmp"
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
)

// proposeLists takes each column of lists for the hyperedges' members.
func proposeLists(t *table.Table) (readings []reading) {
	lists, named := t.With(column.List), namedIncidences(t)
	for i, c := range t.Columns {
		r := reading{columns: []int{i}, score: scoreList(c) - float64(i)/1000}
		other := t.Columns[max(0, min(1-i, len(t.Columns)-1))]
		switch {
		case c.Role != column.List:
		case len(t.Columns) == 2 && (column.IsNode(other.Name) || column.Groups.In(c.Name) && !column.Groups.In(other.Name) && !column.IsIndex(other.Name)):
			// Each row may be a node, with the hyperedges that it is in.
			readings = append(readings, reading{columns: []int{1 - i, i}, transpose: true, score: likely})
		case named != nil && named[1] == i, len(lists) == 1 && (column.IsNode(c.Name) || len(t.Columns) == 1 || len(t.Columns) == 2 && !other.Repeats()):
			r.score = sure
		}
		if r.score > 0 {
			readings = append(readings, r)
		}
	}
	return readings
}

// scoreList puts the authors first among the lists of an export of papers. People count even if few cells list several.
func scoreList(c *column.Column) float64 {
	isPeople := column.People.In(c.Name) && !column.Details.In(c.Name)
	if c.Role != column.List && (!isPeople || c.Numeric || c.AnyMark() == " " || len(c.Counts) < len(c.Values)/2) {
		return 0
	}
	m := c.Members(cmp.Or(c.Mark, c.AnyMark()))
	byName := when(isPeople && c.Role == column.List, 2) + when(column.Is(c.Name, "author"), 0.25) - when(column.Details.In(c.Name), 1)
	byValues := m.Personal + float64(m.Several/4) + when(m.Moves, 0.25) + min(0.25, float64(m.Distinct)/float64(8*len(c.Values)))
	return when(m.Several > 0, 1.5+byName+byValues)
}

// readLists reads a table in which one column holds each hyperedge's members. One before it may hold its name.
func readLists(in *Input, into *collect.Collector) error {
	t, usual := in.table, in.table.With(column.List)
	if named := namedIncidences(t); named != nil {
		usual = named[1:]
	} else if len(usual) > 1 {
		usual = nil
	}
	if err := in.needColumns(1, 2, "one column that holds lists", usual...); err != nil {
		return err
	}
	members, names := in.columns[len(in.columns)-1], slices.IndexFunc(t.Names, column.IsEdge)
	if len(in.columns) == 2 {
		names = in.columns[0]
	} else if names == members {
		names = -1
	}
	read := []int{members, names}
	mark := cmp.Or(t.Column(members).Mark, t.Column(members).AnyMark())
	return in.eachRow(into, read, in.traits(-1, read), func(row cells.Row, edge collect.Edge) error {
		ids, err := mark.Split(row.Cell(members), row.Line)
		if edge.Name = row.Cell(names); err != nil {
			return err
		}
		return into.Add(edge, ids...)
	})
}
