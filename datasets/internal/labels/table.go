package labels

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// census counts what tells the forms apart.
type census struct {
	rows, pairs, singles, widest int
	// named counts the nodes that start a row, and strangers the later cells that are no node.
	named, strangers, later int
	ragged                  bool
}

func (l *labelling) takeCensus(t *table.Table) (c census) {
	firsts := map[string]bool{}
	for row, err := range t.Rows() {
		if err != nil {
			break // the reader reports it
		}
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
		c.later, c.strangers = c.later+len(row.Cells)-1, c.strangers+len(slices.DeleteFunc(row.Cells[1:], l.knows))
	}
	c.named = len(firsts)
	return c
}

// findForm tells the forms apart by where they name the hypergraph's nodes. It returns the column of a table's nodes too.
func (l *labelling) findForm(t *table.Table, c census, lines, time int) (form string, node int, err error) {
	if l.NodeColumn != "" {
		columns, err := t.Find(l.NodeColumn)
		return Pairs, append(columns, 0)[0], err
	}
	node, named := t.NodeColumn(time)
	nodes := l.graph.NumNodes()
	switch allNodes := c.strangers == 0 && c.widest > 2; {
	case l.Format != "" || time >= 0:
		return cmp.Or(l.Format, Pairs), node, nil
	case len(t.Names) > 1 && named > 0, node > 0 && 2*named > min(c.rows, len(t.Sample)) && (c.named > 0 || !allNodes):
		return Pairs, node, nil
	case c.named == 0 && c.widest > 2 && 2*c.strangers < c.later:
		return Lists, 0, nil // each starts with its name
	case c.pairs == 0, 2*c.pairs < c.rows && !allNodes, l.hasALineEach(c, lines):
		return Lines, 0, nil
	case allNodes && 2*c.named < nodes:
		return Lists, 0, nil
	case allNodes && c.ragged && l.Attribute == "":
		return "", 0, fmt.Errorf("each line could be a group's members, or a node and its labels; choose with %s or --communities-format pairs", Flags.Setting("format", Lists))
	}
	return Pairs, node, nil
}

// hasALineEach reports whether there is a line for every number, and the lines do not start with those.
func (l *labelling) hasALineEach(c census, lines int) bool {
	lowest, highest, _, notNumbered := l.numberedIDs()
	nodes := l.graph.NumNodes()
	return notNumbered == nil && lines > highest-lowest && (c.singles > 0 && c.named < c.rows-c.singles/2 && c.named < nodes || c.ragged && 2*c.named < nodes)
}

// labelColumns returns the columns' names and those to read, or nil for all that a row has after its node.
func (l *labelling) labelColumns(t *table.Table, c census, node, time int) (names []string, chosen []int, err error) {
	if names = slices.Clone(t.Names); len(names) < 2 {
		hasSpacedLabels := t.Found.Separator == cells.Space && c.strangers > 0
		if names = nil; l.Attribute+l.Time == "" && node == 0 && (c.widest <= 2 || c.ragged || hasSpacedLabels) {
			return nil, nil, nil
		}
		for i := range max(c.widest, node+1) {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	if names[node] = ""; time == node {
		return nil, nil, fmt.Errorf("the column %s cannot hold both the nodes and the times", text.Quote(t.Spell(time)))
	} else if time >= 0 {
		names[time] = ""
	}
	chosen, err = l.choose(names, "column")
	return names, chosen, err
}

func (l *labelling) readPairs(t *table.Table, c census, node int, times timeColumn) error {
	names, chosen, err := l.labelColumns(t, c, node, times.column)
	if err != nil {
		return err
	}
	l.NodeColumn = t.Spell(node)
	l.noteUnreadTimes(t, names, chosen)
	for row, err := range t.Rows(append([]int{node, times.column}, chosen...)...) {
		for i := 1; i < len(row.Cells) && chosen == nil; i++ {
			err = cmp.Or(err, row.Fault(i))
		}
		if err = cmp.Or(err, l.turnTo(row, times)); err != nil {
			return err
		}
		if t.Found.Separator == cells.Space && len(names) <= 2 && node == 0 && !cells.AllNumbers(row.Cells[1:]) {
			row.Cells = []string{row.Cells[0], strings.Join(row.Cells[1:], " ")} // a label with spaces
		}
		if names != nil && len(row.Cells) > len(names) && !row.InSheet {
			return advice.RowError(row, "has %d cells, but the table has %d columns", len(row.Cells), len(names))
		}
		for _, i := range chosen {
			l.assign(row.Cell(node), names[i], row.Cell(i))
		}
		for i := 1; i < len(row.Cells) && chosen == nil; i++ {
			l.assign(row.Cells[0], "", row.Cells[i])
		}
	}
	return nil
}

// readLists reads one group a line, as SNAP writes them. Unless each starts with its name, they are numbered from 1.
func (l *labelling) readLists(t *table.Table, c census) error {
	number := 0
	for row, err := range t.Rows() {
		if number++; err != nil {
			return err
		}
		name, members := strconv.Itoa(number), row.Cells
		if c.named == 0 {
			name, members = strings.TrimSuffix(members[0], ":"), members[1:]
		}
		for i, id := range members {
			if err := row.Fault(i + len(row.Cells) - len(members)); err != nil {
				return err
			}
			if id != "" {
				l.assign(id, "", name)
			}
		}
	}
	return nil
}
