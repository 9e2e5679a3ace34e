package labels

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/internal/cells"
)

// A table is a file of labels seen as rows of cells.
type table struct {
	text      string
	separator cells.Separator
	header    cells.Row
	// node is the column of the nodes.
	node int
}

// census counts what tells the forms apart.
type census struct {
	rows, pairs, singles, widest int
	// named counts the nodes that start a row, and strangers the cells that are no node.
	named, strangers int
	ragged           bool
}

func (l *labelling) takeCensus(t table) (c census) {
	firsts := map[string]bool{}
	for row := range cells.ValidRows(t.text, t.separator) {
		c.ragged = c.ragged || c.rows > 0 && len(row.Cells) != c.widest
		c.rows, c.widest = c.rows+1, max(c.widest, len(row.Cells))
		known := l.knows(row.Cells[0])
		if len(row.Cells) == 1 {
			c.singles++
		} else if known || cells.IsNumber(row.Cells[0]) {
			c.pairs++
		}
		if known {
			firsts[row.Cells[0]] = true
		}
		if c.strangers < c.rows {
			c.strangers += len(slices.DeleteFunc(row.Cells, l.knows))
		}
	}
	c.named = len(firsts)
	return c
}

// findForm works out the form, unless the user has chosen it.
func (l *labelling) findForm(doc source.Document, lines int) (string, table, error) {
	layout, err := doc.Survey(l.Separator, Flags)
	t := table{text: doc.Text, separator: layout.Separator}
	lowest, highest, _, notNumbered := l.numberedIDs()
	hasALineEach := notNumbered == nil && lines >= highest-lowest+1
	if l.Format == Lines {
		return Lines, t, nil
	}
	if err != nil || l.Format == Lists {
		return Lists, t, err
	}
	if l.findHeader(&t) || l.Format == Pairs {
		return Pairs, t, nil
	}
	return l.guessForm(t, hasALineEach)
}

func (l *labelling) guessForm(t table, hasALineEach bool) (string, table, error) {
	c, nodes := l.takeCensus(t), l.graph.NumNodes()
	switch allNodes := c.strangers == 0 && c.widest > 2; {
	case hasALineEach && c.singles > 0 && c.named < c.rows-c.singles/2 && c.named < nodes, c.pairs == 0, 2*c.pairs < c.rows && !allNodes:
		return Lines, t, nil
	case hasALineEach && c.ragged && 2*c.named < nodes:
		return Lines, t, nil
	case allNodes && 2*c.named < nodes:
		return Lists, t, nil
	case allNodes && c.ragged && l.Attribute == "":
		return "", t, fmt.Errorf("each line could be a group's members, or a node and its labels; choose with %s or --communities-format pairs", Flags.Setting("format", Lists))
	}
	return Pairs, t, nil
}

// findHeader looks for a row that names the column of nodes.
func (l *labelling) findHeader(t *table) bool {
	for _, row := range cells.Leading(t.text, t.separator, cells.MaxHeadingRows+1) {
		if len(row.Cells) < 2 || slices.ContainsFunc(row.Cells, l.knows) {
			continue
		}
		node := slices.IndexFunc(row.Cells, column.IsNode)
		if node < 0 {
			node = slices.IndexFunc(row.Cells, column.IsID)
		}
		namesAttribute := !cells.IsNumber(row.Cells[0]) && slices.ContainsFunc(row.Cells[1:], func(name string) bool {
			return name != "" && slices.Contains(strings.Split(strings.ToLower(l.Attribute), ","), strings.ToLower(name))
		})
		if node >= 0 || namesAttribute {
			t.header, t.node = row, max(0, node)
			return true
		}
	}
	return false
}

// labelColumns returns the columns' names and those to read, or nil for all that a row has after its node.
func (l *labelling) labelColumns(t table) (names []string, chosen []int, err error) {
	if names = slices.Clone(t.header.Cells); t.header.Line == 0 {
		c := l.takeCensus(t)
		hasSpacedLabels := t.separator == cells.Space && c.strangers > 0
		if l.Attribute == "" && (c.widest <= 2 || c.ragged || hasSpacedLabels) {
			return nil, nil, nil
		}
		for i := range c.widest {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	if len(names) > 0 {
		names[t.node] = ""
	}
	chosen, err = l.choose(names, "column")
	return names, chosen, err
}

func (l *labelling) readPairs(t table) error {
	names, chosen, err := l.labelColumns(t)
	if err != nil {
		return err
	}
	skipped, started := 0, t.header.Line > 0
	for row, err := range cells.Rows(t.text, t.separator) {
		if err != nil {
			return err
		}
		if row.Line <= t.header.Line || slices.Equal(row.Cells, t.header.Cells) {
			continue
		}
		if !started && !l.knows(row.Cells[0]) && l.skipHeading(skipped, row.Line, row.Text, row.Cells[0]) {
			skipped++
			continue
		}
		started = true
		if t.separator == cells.Space && len(names) <= 2 && t.node == 0 && !cells.AllNumbers(row.Cells[1:]) {
			row.Cells = []string{row.Cells[0], strings.Join(row.Cells[1:], " ")} // a label with spaces
		}
		if names != nil && len(row.Cells) > len(names) {
			return advice.RowError(row, "has %d cells, but the table has %d columns", len(row.Cells), len(names))
		}
		l.assignRow(row, t.node, names, chosen)
	}
	return nil
}

func (l *labelling) assignRow(row cells.Row, node int, names []string, chosen []int) {
	for _, i := range chosen {
		l.assign(column.Cell(row, node), names[i], column.Cell(row, i))
	}
	if chosen == nil {
		for _, label := range row.Cells[1:] {
			l.assign(row.Cells[0], "", label)
		}
	}
}

// readLists reads one group a line, as SNAP writes them, and numbers the groups from 1.
func (l *labelling) readLists(t table) error {
	number := 0
	for row, err := range cells.Rows(t.text, t.separator) {
		if number++; err != nil {
			return err
		}
		for _, id := range row.Cells {
			if id != "" {
				l.assign(id, "", strconv.Itoa(number))
			}
		}
	}
	return nil
}
