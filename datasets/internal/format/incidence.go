package format

import (
	"cmp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
)

// namedIncidences returns the columns that a header gives to the hyperedges and the nodes, or nil.
func namedIncidences(t *table.Table) []int {
	if edge, node := slices.IndexFunc(t.Names, column.IsEdge), slices.IndexFunc(t.Names, column.IsNode); edge >= 0 && node >= 0 {
		return []int{edge, node}
	}
	return nil
}

// isTwoSided reports whether rows are pairs whose columns both repeat their ids, but share none, or have far from as many.
func isTwoSided(t *table.Table) bool {
	if t.Width != 2 || len(t.Columns) != 2 {
		return false
	}
	a, b := t.Columns[0], t.Columns[1]
	return a.Repeats() && b.Repeats() && (a.Shared(b) == 0 || a.Numeric && b.Numeric && max(a.Highest, b.Highest) > 20*min(a.Highest, b.Highest))
}

// proposeIncidence scores each pair of columns as hyperedges and their nodes.
func proposeIncidence(t *table.Table) (readings []reading) {
	named := namedIncidences(t)
	if named != nil && t.Column(named[1]).Role != column.List {
		readings = append(readings, reading{columns: named, score: sure})
	}
	if t.IsAnonymous() && isAllMembers(t) {
		if !isTwoSided(t) && (t.Width != 2 || len(t.Columns) != 2 || len(t.Sample) < 100 || !areTwoModes(t, t.Columns[0], t.Columns[1])) {
			return nil
		}
		return []reading{{columns: []int{1, 0}, score: likely + possible}, {columns: []int{0, 1}, score: likely + possible}}
	}
	candidates := t.With(column.ID, column.Label, column.Text, column.Time)
	slices.SortStableFunc(candidates, func(a, b int) int { return cmp.Compare(promise(t.Columns[b]), promise(t.Columns[a])) })
	candidates = candidates[:min(len(candidates), 10)]
	for _, edge := range candidates {
		for _, node := range candidates {
			if columns := []int{edge, node}; edge != node && t.Columns[node].Role != column.Time && !slices.Equal(columns, named) {
				readings = append(readings, reading{columns: columns, score: scoreIncidence(t, edge, node)})
			}
		}
	}
	return readings
}

// promise is how much a column looks like either side, by itself.
func promise(c *column.Column) float64 {
	return when(c.Role == column.ID, 0.6) + when(!c.IsDistinct(), 0.3) + when(len(c.Counts) > 6 || len(c.Values) < 20, 0.6) +
		when(column.People.In(c.Name) || column.Groups.In(c.Name), 0.2) - when(column.Details.In(c.Name), 0.5)
}

// scoreIncidence favours two columns that name each row once between them, while neither settles the other.
func scoreIncidence(t *table.Table, edge, node int) float64 {
	rows, pairs, edges, nodes := t.Sample[:min(len(t.Sample), 5000)], map[[2]string]bool{}, map[string]bool{}, map[string]bool{}
	for _, row := range rows {
		pairs[[2]string{row.Cell(edge), row.Cell(node)}], edges[row.Cell(edge)], nodes[row.Cell(node)] = true, true, true
	}
	e, v := t.Columns[edge], t.Columns[node]
	isPerson := func(name string) bool { return column.People.In(name) && !column.Groups.In(name) }
	return float64((promise(e)+promise(v))/2) + float64(len(pairs))/float64(len(rows)) - float64(edge+node)/100 - float64(edge)/1000 +
		when(isPerson(v.Name), 0.5) + when(column.Groups.In(e.Name), 0.3) - when(isPerson(e.Name), 0.2) - when(column.Groups.In(v.Name), 0.2) +
		when((t.Kinship == column.Directed || t.IsAnonymous()) && slices.Equal(t.Pool, []int{node, edge}), 0.1) -
		when(10*len(pairs) <= 11*len(nodes), 0.6) - when(10*len(pairs) <= 11*len(edges), 1.5) - when(v.Role != column.ID, 0.4) -
		when(!e.Numeric && table.Overlap(e, v) > 0.5, 1)
}

var sideWords = map[string]collect.Side{"tail": collect.Tail, "head": collect.Head, "source": collect.Tail, "target": collect.Head, "both": collect.Both}

// readIncidence reads a table of (hyperedge, node) pairs.
func readIncidence(in *Input, into *collect.Collector) error {
	t, usual := in.table, namedIncidences(in.table)
	if usual == nil {
		usual = in.firstTwo()
	}
	widest := max(2, len(t.Names))
	if t.Names == nil && in.Columns != "" {
		widest = len(t.Sample[0].Cells)
	}
	if err := in.needColumns(2, 2, "the columns of the hyperedge and of the node", usual...); err != nil {
		return err
	}
	var edges collect.Pairs
	traits := in.traits(-1, in.columns)
	traits.direction = directionColumn(t, in.columns, sideWords)
	err := in.eachRow(into, in.columns, traits, func(row cells.Row, edge collect.Edge) error {
		about := collect.Incidence{Weight: edge.Weight, Line: row.Line}
		if word := strings.ToLower(row.Cell(traits.direction)); word != "" {
			about.Side = cmp.Or(sideWords[word], collect.Garbled)
		}
		edge.Name, edge.Line, edge.Weight = row.Cell(in.columns[0]), 0, ""
		switch node := row.Cell(in.columns[1]); {
		case len(row.Cells) > widest && !row.InSheet: // in a sheet these are remarks, but here a separator may be part of a name
			return advice.RowError(row, "has %d cells, but the table has %d columns; if it is a hyperedge, pass %s", len(row.Cells), widest, advice.Setting("format", "edges"))
		case edge.Name != "" && node != "":
			edges.Join(edge, node, about)
		case edge.Name != "" && len(t.Names) > 2: // the row may be there for its other columns
			into.Skip(row)
		default:
			return advice.RowError(row, "lacks a hyperedge or a node")
		}
		return nil
	})
	if err != nil {
		return err
	}
	return edges.Flush(into)
}
