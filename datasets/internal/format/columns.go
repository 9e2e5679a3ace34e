package format

import (
	"cmp"
	"slices"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
)

// isColumns looks for names above columns that are filled from the top, to different lengths.
func isColumns(in *Input) (bool, error) {
	t := in.asTable()
	if len(t.sample) < 3 || in.Header == "no" || t.Separator == cells.Space {
		return false, nil
	}
	header := t.firstRow()
	ended, hasGap := make([]bool, len(header.Cells)), false
	for _, row := range t.sampleBelow(header) {
		if len(row.Cells) > len(ended) || slices.Contains(header.Cells, "") {
			return false, nil
		}
		for i := range ended {
			empty := column.Cell(row, i) == ""
			if ended[i] && !empty {
				return false, nil
			}
			ended[i], hasGap = empty, hasGap || empty && i < len(row.Cells)
		}
	}
	if !slices.Contains(ended, true) || isEdgesHeader(t.text, header) || !t.isNeverRepeated(header) {
		return false, nil
	}
	if !hasGap && t.HeadingRows == 0 {
		in.doubts.Addf("the rows only get shorter, and the first has ids of its own; if it names a hyperedge down each column, pass %s", advice.Setting("format", "columns"))
	}
	return hasGap, nil
}

// readColumns reads one hyperedge down each column, under its name.
func readColumns(in *Input, into *collect.Collector) error {
	t, err := in.settled()
	if err != nil || len(t.sample) == 0 {
		return err
	}
	header := t.firstRow()
	if in.Header == "no" {
		header = cells.Row{}
	}
	var members [][]string
	for row, err := range t.below(header) {
		if err == nil && into.Counting {
			err, row.Cells = into.Count(count(row.Cells, func(cell string) bool { return cell != "" })), nil
		}
		if err != nil {
			return err
		}
		members = append(members, make([][]string, max(0, len(row.Cells)-len(members)))...)
		for i := range row.Cells {
			if id := column.Cell(row, i); id != "" {
				members[i] = append(members[i], id)
			}
		}
	}
	for i, ids := range members {
		if err := into.Add(collect.Edge{Name: cmp.Or(column.Cell(header, i), strconv.Itoa(i+1))}, ids...); err != nil {
			return err
		}
	}
	return nil
}
