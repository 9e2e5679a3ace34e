package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var endNames = [][2]string{{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"u", "v"}, {"i", "j"}, {"node1", "node2"}, {"id1", "id2"}, {"sender", "receiver"}}

// ends returns the columns that a header gives to the two ends of an edge, or nil.
func ends(names []string) []int {
	for _, pair := range endNames {
		one := slices.IndexFunc(names, func(name string) bool { return column.Is(name, pair[0]) })
		two := slices.IndexFunc(names, func(name string) bool { return column.Is(name, pair[1]) })
		isThirdMember := func(name string) bool { return column.Is(name, "k", "node3", "id3") }
		if one >= 0 && two >= 0 && !slices.ContainsFunc(names, isThirdMember) {
			return []int{one, two}
		}
	}
	return nil
}

// graphHeader finds a header that names both ends. Single letters could be ids, so they must not recur.
func (in *Input) graphHeader() (cells.Row, bool) {
	header, found := in.findHeader(func(names []string) bool { return ends(names) != nil })
	if t := in.asTable(); found && in.Header == "" {
		rows := t.sampleBelow(header)
		fits := all(rows, func(row cells.Row) bool { return len(row.Cells) > 1 && len(row.Cells) <= len(header.Cells) })
		found = len(rows) > 0 && fits && t.isNeverRepeated(cells.Row{Line: header.Line, Cells: []string{header.Cells[ends(header.Cells)[0]]}})
	}
	return header, found
}

// withDictionary is NetworkX's line: two ends, and their attributes.
var withDictionary = regexp.MustCompile(`^(\S+)[ \t]+(\S+)[ \t]+(\{.*\})$`)

func (in *Input) hasDictionaries() bool {
	lines := in.lines(sampleSize, "#")
	return len(lines) > 0 && all(lines, withDictionary.MatchString)
}

func isGraph(in *Input) (bool, error) {
	if header, found := in.graphHeader(); found || in.hasDictionaries() {
		return len(header.Cells) != 2, nil
	}
	t, header := in.asTable(), in.plainHeader()
	rows := t.sampleBelow(header)
	if width(rows) < 3 || width(rows) > 4 {
		return false, nil
	}
	isWeighted := func(row cells.Row) bool {
		_, isNumber := cells.Float(column.Cell(row, 2))
		return isNumber && len(row.Cells) == width(rows[:1]) && cells.AllNumbers(row.Cells[3:]) && !slices.ContainsFunc(row.Cells[:2], isFraction)
	}
	if !all(rows, isWeighted) {
		return false, nil
	}
	// A weight is written unlike the ids: with decimals where they have none, or as a number where they are names.
	standsOut := count(rows, func(row cells.Row) bool {
		_, isNumber := cells.Float(row.Cells[0])
		_, isSecondNumber := cells.Float(row.Cells[1])
		return isFraction(row.Cells[2]) || !isNumber && !isSecondNumber || strings.Contains(row.Cells[2], ".") && !strings.Contains(row.Cells[0]+row.Cells[1], ".")
	})
	if 2*standsOut > len(rows) && !t.areApart(header, width(rows)) || slices.ContainsFunc(rows, func(row cells.Row) bool { return isFraction(row.Cells[2]) }) {
		return t.every(header, isWeighted), nil
	}
	if weights := len(values(rows, 2)); 2*standsOut > len(rows) || 3*weights <= len(rows) && 2*weights <= len(values(rows, 0, 1)) && mostAreSmall(rows, 2) {
		in.doubts.Addf("the third column is read as nodes; if it holds weights, pass %s", advice.Setting("format", "graph"))
	}
	return false, nil
}

func mostAreSmall(rows []cells.Row, i int) bool {
	return 2*count(rows, func(row cells.Row) bool { return len(column.Cell(row, i)) == 1 }) > len(rows)
}

// graphColumns returns the header, and the columns of the two ends.
func (in *Input) graphColumns() (cells.Row, []int, error) {
	if strings.Contains(in.Columns, ",") {
		return in.chooseColumns()
	}
	if header, found := in.graphHeader(); found {
		return header, ends(header.Cells), nil
	}
	return in.plainHeader(), []int{0, 1}, nil
}

// readGraph reads two ends a line, and of the rest only a time.
func readGraph(in *Input, into *collect.Collector) error {
	if in.hasDictionaries() {
		return readDictionaries(in, into)
	}
	t, err := in.settled()
	if err != nil {
		return err
	}
	header, chosen, err := in.graphColumns()
	if err != nil {
		return err
	}
	time := slices.IndexFunc(header.Cells, column.IsTime)
	in.noteHeader(header, into, chosen[0], chosen[1], time)
	for row, err := range t.below(header) {
		one, two := column.Cell(row, chosen[0]), column.Cell(row, chosen[1])
		if err == nil && (one == "" || two == "") {
			err = advice.RowError(row, "lacks one of an edge's two ends")
		}
		if err == nil {
			err = into.Add(collect.Edge{Line: row.Line, Time: column.Cell(row, time)}, one, two)
		}
		if err != nil {
			return err
		}
		if header.Line == 0 && len(row.Cells) > 2 {
			into.Addf("all but the two ends of each edge is ignored, such as its weight")
		}
	}
	return nil
}

func readDictionaries(in *Input, into *collect.Collector) error {
	for number, line := range contentLines(cells.Tidy(in.Text), "#") {
		parts := withDictionary.FindStringSubmatch(line)
		if parts == nil {
			return fmt.Errorf("line %d: %s is not two ends and their attributes in braces", number, text.Quote(line))
		}
		attributes, _ := literal.Parse(parts[3], number) // they may hold any of Python's objects, and only a time is wanted
		if err := into.Add(collect.Edge{Line: number, Time: collect.TimeIn(attributes)}, parts[1], parts[2]); err != nil {
			return err
		}
		if parts[3] != "{}" {
			into.Addf("the edges' attributes are ignored, such as their weights")
		}
	}
	return nil
}
