package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// refuseMisfit refuses a reading that leads only because the table is in no form that is read.
func refuseMisfit(t *table.Table, r reading) error {
	switch {
	case r.format == "matrix" && isAdjacency(t):
		return fmt.Errorf("the matrix is square and symmetric, as a graph's adjacency matrix is: %s. If each column is a hyperedge, pass %s", asEdgeList, advice.Setting("format", "matrix"))
	case r.format == "graph":
		return refuseAllPairs(t, r.columns)
	case r.format != "edges" || r.columns != nil:
		return nil
	}
	if i := slices.IndexFunc(t.Sample, holdsList); i >= 0 {
		return advice.RowError(t.Sample[i], "holds a list in brackets, among other things. Leave only the lists, or put such ids in quotes; %s", orPlain)
	}
	joined := table.Count(t.Sample, func(row cells.Row) bool { return strings.ContainsAny(row.Cells[0], " \t,;|/:+&-") })
	if t.Width == 1 && 2*joined > len(t.Sample) && t.Every(func(row cells.Row) bool { return len(row.Cells) == 1 }) {
		return advice.RowError(t.Sample[len(t.Sample)-1], "is one id, as is every line, so nothing could spread. The ids seem to hold a separator: choose it with %s, or replace it by commas",
			advice.Setting("separator", "NAME"))
	}
	return nil
}

// refuseAllPairs finds a survey's table of every pair, in which a zero says that there is no tie.
func refuseAllPairs(t *table.Table, ends []int) error {
	n := len(column.Union(t.Columns[ends[0]], t.Columns[ends[1]]).Counts)
	for i, c := range t.Columns {
		if !slices.Contains(ends, i) && n > 5 && 2*len(t.Sample) >= n*(n-1) && 5*c.Counts["0"] > len(t.Sample) && c.Numeric && len(t.Columns) == 3 {
			return fmt.Errorf("there is a row for every pair, and column %s is often 0, which may mean no tie: delete those rows, or keep them as edges with %s",
				text.Quote(t.Spell(i)), advice.Setting("format", "graph"))
		}
	}
	return nil
}

var bracketedList = regexp.MustCompile(`(^|[\s:=,;])[\[({][^\[({]*[^\[({\s],\s*[^\[({]*[\])}]([\s,;]|$)`)

// holdsList finds a list that would be cut into ids with brackets, or taken for one id.
func holdsList(row cells.Row) bool {
	isBracketed := func(cell string) bool {
		return cell != "" && strings.ContainsAny(cell[:1], "[({") && (!strings.ContainsAny(cell, "])}") || cell[0] == '[' && strings.Contains(cell, ","))
	}
	return !row.Digits && slices.ContainsFunc(row.Cells, isBracketed) && !strings.Contains(row.Text, `"`) && bracketedList.MatchString(row.Text)
}
