package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// readEdges reads one hyperedge a line.
func readEdges(in *Input, into *collect.Collector) error {
	return in.readRows(into, func(row []string) []string { return row })
}

// readRows reads a hyperedge from each row below the heading: those of its cells that members returns.
func (in *Input) readRows(into *collect.Collector, members func(row []string) []string) error {
	t, err := in.settled()
	if err != nil {
		return err
	}
	heading, err := in.findHeading(into)
	if err != nil {
		return err
	}
	if in.found.Header = "yes"; heading.lastLine == 0 {
		in.found.Header = "no"
	}
	separator := t.Separator
	if t.Numeric && t.StrayRows == 0 && in.Options.Separator == "" && separator != cells.Pipe && !heading.namesEdges {
		separator, in.found.Separator = cells.Any, "" // numbers hold no separators, so a file may mix them
	}
	lines := strings.Count(t.text, "\n") + 1
	into.Expect(lines, lines*max(1, width(t.sample)))
	var ids []string
	for row, err := range cells.Rows(t.text, separator) {
		if err != nil {
			return err
		}
		edge := collect.Edge{Line: row.Line}
		if row.Line <= heading.lastLine {
			continue
		}
		if heading.namesEdges {
			edge.Name, row.Cells = row.Cells[0], row.Cells[1:]
		}
		ids = ids[:0]
		for _, cell := range row.Cells {
			if cell != "" {
				ids = append(ids, cells.Whole(cell))
			}
		}
		if err := into.Add(edge, members(ids)...); err != nil {
			return err
		}
	}
	t.warnOfSkippedTag(into)
	return nil
}

// isPlain is the last sign. It refuses what is clearly no plain list, and warns of what may be something else.
func isPlain(in *Input) (bool, error) {
	t := in.asTable()
	if len(t.sample) == 0 || t.ambiguity != nil {
		return true, nil //nolint:nilerr // the reader reports the ambiguity
	}
	if err := cmp.Or(in.refuseBrackets(), in.refuseUnknownHeader(), t.refuseUnsplit()); err != nil {
		return false, err
	}
	rows := t.sampleBelow(in.plainHeader())
	if in.Header == "" && t.HeadingRows == 0 {
		in.doubtFirstRow()
	}
	isList := func(cell string) bool { return strings.HasPrefix(cell, "[") && strings.Contains(cell, ",") }
	if i := slices.IndexFunc(rows, func(row cells.Row) bool { return slices.ContainsFunc(row.Cells, isList) }); i >= 0 {
		in.doubts.Addf("line %d: a list in brackets is read as one id; if a column holds lists of members, pass %s", rows[i].Line, advice.Setting("columns", "NAME"))
	}
	if width(rows) == 2 && len(repeatingColumns(rows)) == 2 && !isEdgesHeader(t.text, t.sample[0]) && t.areApart(in.plainHeader(), 2) {
		in.doubts.Addf("no id is in both columns; if the rows are (hyperedge, node) pairs, pass %s, or --columns 2,1 if the node comes first", advice.Setting("columns", "1,2"))
	}
	return true, nil
}

var bracketedList = regexp.MustCompile(`(^|[\s:=,;])[\[({][^\[({]*[^\[({\s],\s*[^\[({]*[\])}]([\s,;]|$)`)

// refuseBrackets finds lists that the separator would cut, leaving brackets in the ids.
func (in *Input) refuseBrackets() error {
	for _, row := range in.asTable().sampleBelow(in.plainHeader()) {
		isCut := func(cell string) bool {
			return cell != "" && strings.ContainsAny(cell[:1], "[({") && !strings.ContainsAny(cell, "])}")
		}
		if slices.ContainsFunc(row.Cells, isCut) && bracketedList.MatchString(row.Text) {
			return advice.RowError(row, "holds a list in brackets, among other things. Leave only the lists, or put such ids in quotes; %s", orPlain)
		}
	}
	return nil
}

func (in *Input) refuseUnknownHeader() error {
	t := in.asTable()
	header := t.sample[min(max(1, t.HeadingRows), len(t.sample))-1]
	if in.Header == "no" || namesEdges(header.Cells[0]) && header.Cells[0] != "" || !t.hasUnknownHeader(header) {
		return nil
	}
	names := slices.DeleteFunc(slices.Clone(header.Cells), func(name string) bool { return name == "" })
	if len(names) < 2 {
		return nil
	}
	return advice.RowError(header, "heads a table, but does not say which column holds the hyperedges and which the nodes; choose with %s, in that order, %s",
		advice.Setting("columns", names[0]+","+names[1]), orPlain)
}

// refuseUnsplit finds a file in which every line is one id, because its separator is not one of ours.
func (t *table) refuseUnsplit() error {
	joined := count(t.sample, func(row cells.Row) bool { return strings.ContainsAny(row.Cells[0], " \t,;|/:+&-") })
	if width(t.sample) != 1 || 2*joined <= len(t.sample) || !t.every(cells.Row{}, func(row cells.Row) bool { return len(row.Cells) == 1 }) {
		return nil
	}
	return advice.RowError(t.sample[len(t.sample)-1], "is one id, as is every line, so nothing could spread. The ids seem to hold a separator: choose it with %s, or replace it by commas",
		advice.Setting("separator", "NAME"))
}

// doubtFirstRow covers the headers that are themselves numbers. They are valid hyperedges too.
func (in *Input) doubtFirstRow() {
	t := in.asTable()
	first := t.sample[0]
	numbers, valid := counts(first.Cells)
	if len(first.Cells) > 2 && isCount(first.Cells) {
		in.doubts.Addf("line %d: %s is read as a hyperedge; if it numbers the columns, pass %s", first.Line, text.Quote(first.Text), advice.Setting("header", "yes"))
	}
	if !valid || len(numbers) > 3 || slices.Max(numbers) < max(3, len(t.sample)-1) {
		return
	}
	var below int
	if below = strings.Count(t.text, "\n"); below > slices.Max(numbers)+sampleSize {
		return
	}
	below = -1
	for range contentLines(t.text, "#", "```") {
		below++
	}
	if below >= 3 && slices.Contains(numbers, below) {
		in.doubts.Addf("line %d: %s is read as a hyperedge; if it counts the lines below it, pass %s, or --format hmetis",
			first.Line, text.Quote(first.Text), advice.Setting("header", "yes"))
	}
}
