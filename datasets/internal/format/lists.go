package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

// brackets stands for lists as JSON or Python write them, among the marks that can separate members.
const brackets = "["

// listMark returns what separates the members in a column's cells, or "" if they are no lists.
func listMark(rows []cells.Row, i int) string {
	var found []string
	for _, row := range rows {
		if cell := column.Cell(row, i); cell != "" {
			found = append(found, cell)
		}
	}
	isList := func(cell string) bool { return literal.Opens(cell) && strings.ContainsAny(cell[len(cell)-1:], "])}") }
	// Tuples of one length are more likely ids, such as the points of a grid.
	isPoint := func(cell string) bool {
		return cell[0] == '(' && strings.Count(cell, ",") == strings.Count(found[0], ",")
	}
	if len(found) > 0 && all(found, isList) {
		if all(found, isPoint) || !slices.ContainsFunc(found, func(cell string) bool { return strings.ContainsAny(cell, ", ") }) {
			return ""
		}
		return brackets
	}
	for _, mark := range []string{";", "|", ","} {
		marked := count(found, func(cell string) bool { return strings.Contains(cell, mark) })
		// Names such as "Lee, Ann" and ids such as sp|P1|A have the same few marks each.
		most := 0
		for _, cell := range found {
			most = max(most, strings.Count(cell, mark))
		}
		varies := count(found, func(cell string) bool { return strings.Count(cell, mark) == most }) < len(found)
		if 3*marked >= max(1, len(found)) && (mark == ";" || mark == "|" && varies || most > 1 && (varies || sharesParts(found, mark))) {
			return mark
		}
	}
	return ""
}

// sharesParts reports whether something is in two cells that differ, at different places.
func sharesParts(lists []string, mark string) bool {
	placeOf := map[string]int{}
	for _, list := range lists {
		for place, part := range strings.Split(list, mark) {
			if earlier, seen := placeOf[cells.Trim(part)]; seen && earlier != place {
				return true
			}
			placeOf[cells.Trim(part)] = place
		}
	}
	return false
}

// listColumns returns a table's header, if it has one, and those of its columns that hold lists.
func (in *Input) listColumns() (header cells.Row, lists []int) {
	t := in.asTable()
	if len(t.sample) == 0 || !slices.ContainsFunc(t.sample, func(row cells.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.ContainsAny(cell, ",;|[{") })
	}) {
		return header, nil
	}
	header, known := in.incidenceHeader()
	if first := t.firstRow(); !known && in.Header != "no" && (in.Header == "yes" || len(t.sample) > 1 && isBare(first) && t.isNeverRepeated(first) && !t.mentions(first)) {
		header = first
	}
	rows, columns := t.sampleBelow(header), len(header.Cells)
	if header.Line == 0 {
		columns = width(rows)
	}
	if !all(rows, func(row cells.Row) bool { return len(row.Cells) <= columns }) {
		return header, nil
	}
	for i := range columns {
		if (!known || column.IsNode(header.Cells[i])) && listMark(rows, i) != "" {
			lists = append(lists, i)
		}
	}
	return header, lists
}

func isBare(row cells.Row) bool { return !strings.ContainsAny(strings.Join(row.Cells, ""), ",;|[{") }

// mentions reports whether the last cell of a row is a member of a list below it, and so no column's name.
func (t *table) mentions(first cells.Row) bool {
	last := len(first.Cells) - 1
	return slices.ContainsFunc(t.sampleBelow(first), func(row cells.Row) bool {
		return slices.ContainsFunc(strings.FieldsFunc(column.Cell(row, last), func(r rune) bool { return strings.ContainsRune(",;|", r) }),
			func(part string) bool { return cells.Trim(part) == first.Cells[last] })
	})
}

func isLists(in *Input) (bool, error) {
	if in.Columns != "" {
		header, chosen, err := in.chooseColumns()
		return len(chosen) == 1 || err == nil && listMark(in.asTable().sampleBelow(header), chosen[1]) != "", nil
	}
	header, lists := in.listColumns()
	t := in.asTable()
	if lists == nil || t.ambiguity != nil && header.Line == 0 {
		return false, nil
	}
	columns := max(len(header.Cells), len(t.sample[len(t.sample)-1].Cells))
	if len(lists) == 1 && (columns <= 2 || column.IsNode(column.Cell(header, lists[0]))) {
		return true, nil
	}
	if header.Line == 0 && len(lists) == columns {
		return false, nil // ids that all hold a mark
	}
	return false, advice.RowError(t.sample[0], "starts a table with lists in its cells; name the column of members with %s, %s",
		advice.Setting("columns", cmp.Or(column.Cell(header, lists[0]), strconv.Itoa(lists[0]+1))), orPlain)
}

// chooseLists returns the header, the column of lists, and the one that names the hyperedges or −1.
func (in *Input) chooseLists() (header cells.Row, members, names int, err error) {
	header, chosen := in.listColumns()
	if in.Columns != "" {
		var named cells.Row
		if named, chosen, err = in.chooseColumns(); named.Line > 0 {
			header = named
		}
	} else if len(chosen) != 1 {
		err = fmt.Errorf("no one column holds lists; name it with %s", advice.Setting("columns", "NAME"))
	}
	if err != nil {
		return header, 0, 0, err
	}
	if members, names = chosen[len(chosen)-1], slices.IndexFunc(header.Cells, column.IsEdge); len(chosen) == 2 {
		names = chosen[0]
	} else if names == members {
		names = -1
	}
	return header, members, names, nil
}

// readLists reads a table in which one column holds each hyperedge's members.
func readLists(in *Input, into *collect.Collector) error {
	t, _ := in.settled() // the header has settled what its cells make ambiguous
	header, members, names, err := in.chooseLists()
	if err != nil {
		return err
	}
	time := slices.IndexFunc(header.Cells, column.IsTime)
	if in.noteHeader(header, into, members, names, time); names < 0 {
		in.found.Columns = strconv.Itoa(members + 1)
	}
	if header.Line == 0 && len(t.sample[0].Cells) > 1 {
		into.Addf("only column %d is read, as lists of members", members+1)
	}
	mark := cmp.Or(listMark(t.sampleBelow(header), members), t.anyMark(header, members))
	for row, err := range t.below(header) {
		var ids []string
		if err == nil {
			ids, err = splitList(column.Cell(row, members), mark, row.Line)
		}
		if err == nil {
			err = into.Add(collect.Edge{Line: row.Line, Name: column.Cell(row, names), Time: column.Cell(row, time)}, ids...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// splitList splits at the column's mark.
func splitList(cell, mark string, line int) (ids []string, err error) {
	if mark == brackets && cell != "" {
		list, err := literal.Parse(cell, line)
		if err != nil {
			return nil, err
		}
		return list.Scalars()
	}
	for part := range strings.SplitSeq(cell, mark) {
		if part = cells.Trim(part); part != "" {
			ids = append(ids, cells.Whole(part))
		}
	}
	return ids, nil
}

// anyMark settles a column that the user says holds lists, though few of its cells look so.
func (t *table) anyMark(header cells.Row, i int) string {
	if t.every(header, func(row cells.Row) bool { return column.Cell(row, i) == "" || literal.Opens(column.Cell(row, i)) }) {
		return brackets
	}
	for _, mark := range []string{";", "|", ","} {
		if !t.every(header, func(row cells.Row) bool { return !strings.Contains(column.Cell(row, i), mark) }) {
			return mark
		}
	}
	return " "
}
