package format

import (
	"cmp"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/text"
)

// listMarks returns what separates the nodes in the columns of tails and of heads, or "" where each cell is one. It warns of each guess.
func (in *Input) listMarks(into *collect.Collector) (marks [2]column.Mark) {
	ends := column.Union(in.table.Column(in.columns[0]), in.table.Column(in.columns[1]))
	for i, number := range in.columns {
		c, name := in.table.Column(number), text.Quote(in.table.Spell(number))
		for _, mark := range []string{";", "|", ","} {
			example := slices.IndexFunc(c.Values, func(value string) bool { return strings.Contains(value, mark) })
			switch {
			case marks[i] != "" || example < 0:
			case string(c.Mark) == mark || c.Mark == "" && separatesNodes(mark, c, ends):
				marks[i] = column.Mark(mark)
				into.Addf("column %s is read as lists of nodes, such as %s", name, text.Quote(c.Values[example]))
			case c.Mark == "":
				into.Addf("each cell of column %s is read as one node, even %s; for several on a side, use a row for each member and a column that says tail or head", name, text.Quote(c.Values[example]))
			}
		}
		marks[i] = cmp.Or(marks[i], c.Mark)
	}
	return marks
}

// separatesNodes reports whether most of what a mark separates stands alone in another cell, or all are single words. Commas are also in names, and need the first.
func separatesNodes(mark string, c, ends *column.Column) bool {
	parts, known, areWords := 0, 0, mark != ","
	for _, value := range c.Values {
		if !strings.Contains(value, mark) {
			continue
		}
		for part := range strings.SplitSeq(value, mark) {
			part = strings.TrimSpace(part)
			parts, known, areWords = parts+1, known+min(1, ends.Counts[part]), areWords && !strings.Contains(part, " ")
		}
	}
	return areWords || 2*known > parts
}

// addListedSides adds a hyperedge whose tail or head is a list in a cell.
func addListedSides(edge collect.Edge, ends [2]string, marks [2]column.Mark, into *collect.Collector) (err error) {
	sides := [2][]string{{ends[0]}, {ends[1]}}
	for i, mark := range marks {
		if mark != "" {
			if sides[i], err = mark.Split(ends[i], edge.Line); err != nil {
				return err
			}
		}
	}
	if edge.Order != collect.Unordered {
		edge.Incidences = collect.FromTo(len(sides[0]), len(sides[1]))
	}
	return into.Add(edge, slices.Concat(sides[0], sides[1])...)
}
