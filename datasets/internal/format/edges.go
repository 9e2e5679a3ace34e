package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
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
	members := t.Columns[int(when(namesEdges(t), 1)):]
	isOther := func(c *column.Column) bool {
		isFilled := len(c.Values) > 0
		return isFilled && c.Role != column.ID && (c.Role != column.Text || !t.IsAnonymous()) || isFilled && !t.IsAnonymous() && c.Numeric != members[0].Numeric
	}
	switch {
	case slices.ContainsFunc(members, isOther):
		return false
	case t.IsAnonymous() || len(t.Columns) == 1:
		return true
	case t.Kinship != column.Strangers:
		return len(t.Pool) == len(members) && len(members) > 2 || len(t.Pool) == len(members) && t.Width == 0
	}
	// Under any other header, only rows of different lengths are a list. Their last columns may be too short to tell.
	isOutside := func(c *column.Column) bool {
		return len(c.Values) > 5 && !slices.Contains(t.Pool, slices.Index(t.Columns, c))
	}
	return t.Width == 0 && namedIncidences(t) == nil && !slices.ContainsFunc(members, isOutside)
}

// proposeEdges takes each row for a hyperedge: all of it, or its cells in the pool.
func proposeEdges(t *table.Table) (readings []reading) {
	if isAllMembers(t) {
		// A short list of pairs may have two sides by chance, and is only warned of.
		unsure := t.Width > 2 && (t.Announced || proposeMatrix(t) != nil) || len(t.Sample) >= 50 && isTwoSided(t)
		return []reading{{score: sure - when(unsure, sure-likely)}}
	}
	if len(t.Pool) > 2 {
		score := likely + when(t.Kinship == column.Siblings && len(t.With(column.List)) == 0 && t.Columns[t.Pool[0]].Shared(t.Columns[t.Pool[1]]) > 0, sure-likely)
		readings = append(readings, reading{columns: slices.Sorted(slices.Values(t.Pool)), score: score})
	}
	if t.IsAnonymous() || len(t.Columns) == 2 {
		readings = append(readings, reading{score: possible})
	}
	return readings
}

// readEdges reads one hyperedge a line, from all its cells or from the chosen ones.
func readEdges(in *Input, into *collect.Collector) error {
	if in.columns == nil {
		return in.readRows(into, func(row []string) ([]string, string) { return row, "" })
	}
	var ids []string
	return in.eachRow(into, in.columns, in.traits(-1, in.columns), func(row cells.Row, edge collect.Edge) error {
		ids = ids[:0]
		for _, i := range in.columns {
			if id := row.Cell(i); id != "" && !cells.IsMissing(id) {
				ids = append(ids, id)
			}
		}
		return into.Add(edge, ids...)
	})
}

// readRows reads a hyperedge from each row below the heading. Of its cells, split returns the members and any weight.
func (in *Input) readRows(into *collect.Collector, split func(row []string) (members []string, weight string)) error {
	t, named := in.table, namesEdges(in.table)
	if t.Names != nil && len(t.Above) > 0 {
		t.NoteSkipped(t.First())
	}
	if named {
		into.Addf("%s: the first column is read as the hyperedges' names, not as nodes", t.First().Place())
	}
	into.Expect(t.Size())
	for row, err := range t.Rows() {
		edge, ids := collect.At(row), row.Cells
		if named && err == nil {
			edge.Name, ids = ids[0], ids[1:]
		}
		if !row.Digits {
			for i := range row.Cells {
				err, row.Cells[i] = cmp.Or(err, row.Fault(i)), row.Cell(i)
			}
			ids = slices.DeleteFunc(ids, func(id string) bool { return id == "" })
		}
		if ids, edge.Weight = split(ids); err == nil {
			err = into.Add(edge, ids...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var bracketedList = regexp.MustCompile(`(^|[\s:=,;])[\[({][^\[({]*[^\[({\s],\s*[^\[({]*[\])}]([\s,;]|$)`)

// refuseGarbled refuses a reading that leads only because the file is in no form that is read.
func (in *Input) refuseGarbled() error {
	t := in.table
	if in.Format == "matrix" && isAdjacency(t) {
		return fmt.Errorf("the matrix is square and symmetric, as a graph's adjacency matrix is: %s. If each column is a hyperedge, pass %s", asEdgeList, advice.Setting("format", "matrix"))
	}
	if in.Format != "edges" || in.columns != nil {
		return nil
	}
	isBracketed := func(cell string) bool {
		return cell != "" && strings.ContainsAny(cell[:1], "[({") && (!strings.ContainsAny(cell, "])}") || cell[0] == '[' && strings.Contains(cell, ","))
	}
	for _, row := range t.Sample {
		if !row.Digits && slices.ContainsFunc(row.Cells, isBracketed) && !strings.Contains(row.Text, `"`) && bracketedList.MatchString(row.Text) {
			return advice.RowError(row, "holds a list in brackets, among other things. Leave only the lists, or put such ids in quotes; %s", orPlain)
		}
	}
	joined := count(t.Sample, func(row cells.Row) bool { return strings.ContainsAny(row.Cells[0], " \t,;|/:+&-") })
	if t.Width == 1 && 2*joined > len(t.Sample) && t.Every(func(row cells.Row) bool { return len(row.Cells) == 1 }) {
		return advice.RowError(t.Sample[len(t.Sample)-1], "is one id, as is every line, so nothing could spread. The ids seem to hold a separator: choose it with %s, or replace it by commas",
			advice.Setting("separator", "NAME"))
	}
	return nil
}
