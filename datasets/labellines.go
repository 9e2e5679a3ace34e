package datasets

import (
	"fmt"
	"strconv"
	"strings"

	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// readText tells the text forms apart by which of them names the hypergraph's nodes.
func (l *labelling) readText(source string) error {
	var lines []labelLine
	colons := 0
	for number, line := range strings.Split(source, "\n") {
		if line = cells.Trim(line); strings.Trim(line, ",; \t") != "" && line[0] != '#' {
			lines = append(lines, labelLine{number + 1, line})
			if _, _, found := l.cutAtColon(line); found {
				colons++
			}
		}
	}
	if 2*colons > len(lines) {
		return l.readColonPairs(lines)
	}
	layout, err := survey(source, l.options.Separator)
	if err != nil {
		return err
	}
	if table, found := l.findPairs(source, layout.Separator); found {
		return l.readPairs(source, table)
	}
	return l.readOnePerLine(lines)
}

type labelLine struct {
	number int
	text   string
}

// cutAtColon splits "node: label". An id may itself hold colons.
func (l *labelling) cutAtColon(line string) (id, label string, found bool) {
	for at := strings.LastIndexByte(line, ':'); at > 0; at = strings.LastIndexByte(line[:at], ':') {
		if id := unquote(line[:at]); l.knows(id) {
			return id, unquote(strings.TrimRight(line[at+1:], ",;")), true
		}
	}
	return "", "", false
}

func unquote(cell string) string {
	cell = cells.Trim(cell)
	if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return cells.Trim(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
	}
	return cell
}

func (l *labelling) readColonPairs(lines []labelLine) error {
	started := false
	for i, line := range lines {
		id, label, found := l.cutAtColon(line.text)
		if !found {
			id, label, _ = strings.Cut(line.text, ":")
			if !started && l.skipHeading(i, line.number, line.text, id) {
				continue
			}
		}
		started = true
		if err := l.assign(id, label); err != nil {
			return fmt.Errorf("line %d: %w", line.number, err)
		}
	}
	return nil
}

// skipHeading reports whether a leading row, whose first cell is no node, is a title or a header.
func (l *labelling) skipHeading(index, line int, row, firstCell string) bool {
	if index >= cells.MaxHeadingRows || cells.IsNumber(firstCell) {
		return false
	}
	if !isIDColumn(firstCell) {
		l.warnings.addf("line %d: %s is skipped as a heading", line, text.Quote(row))
	}
	return true
}

// readOnePerLine reads Benson's form, in which line i labels node i.
func (l *labelling) readOnePerLine(lines []labelLine) error {
	lowest, highest := 1, 0
	numbers := make([]int, l.graph.NumNodes())
	for v := range numbers {
		id := l.graph.ID(hypergraph.Node(v))
		number, err := strconv.Atoi(id)
		if err != nil || number < 0 {
			return fmt.Errorf("no line names a node such as %s, and labels can go by line number only if the ids are numbers: %s", text.Quote(id), anotherHypergraph)
		}
		numbers[v], lowest, highest = number, min(lowest, number), max(highest, number)
	}
	if len(lines) == highest-lowest+2 && isLabelHeader(lines) {
		lines = lines[1:]
	}
	if len(lines) != highest-lowest+1 {
		return fmt.Errorf("it has %d labels, one a line, but the nodes run from %d to %d: %s", len(lines), lowest, highest, anotherHypergraph)
	}
	for v, number := range numbers {
		line := lines[number-lowest]
		label := unquote(strings.TrimRight(line.text, ",; \t"))
		if first, second, found := strings.Cut(label, ","); found && cells.IsNumber(first) {
			return fmt.Errorf("line %d: node \"%d\" has two labels, %s and %s", line.number, number, first, text.Quote(second))
		}
		l.labels[v] = tidy(cells.Whole(label))
	}
	return nil
}

func isLabelHeader(lines []labelLine) bool {
	first := unquote(lines[0].text)
	return isLabelColumn(first) || !cells.IsNumber(first) && cells.IsNumber(unquote(lines[1].text))
}
