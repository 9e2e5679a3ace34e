package labels

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

type line struct {
	number int
	text   string
}

// readText tells the text forms apart by which of them names the hypergraph's nodes.
func (l *labelling) readText(doc source.Document) error {
	var filled, withBlanks []line
	colons := 0
	for number, content := range strings.Split(strings.TrimSuffix(doc.Text, "\n"), "\n") {
		if content = cells.Trim(content); strings.HasPrefix(content, "#") && !l.startsWithTag(content) || strings.HasPrefix(content, "% ") {
			continue
		}
		if withBlanks = append(withBlanks, line{number + 1, content}); strings.Trim(content, ",; \t") != "" {
			filled = append(filled, line{number + 1, content})
		}
		if _, _, found := l.cutAtColon(content); found {
			colons++
		}
	}
	if 2*colons > len(filled) && cmp.Or(l.Format, Pairs) == Pairs {
		l.readColonPairs(filled)
		return nil
	}
	doc.Text = joinLines(filled)
	form, t, err := l.findForm(doc, len(filled))
	switch {
	case err != nil:
		return err
	case form == Pairs:
		return l.readPairs(t)
	case form == Lists:
		return l.readLists(t)
	}
	return l.readByNumber(filled, withBlanks)
}

// startsWithTag reports whether a line that starts with # starts with a node's id.
func (l *labelling) startsWithTag(content string) bool {
	return l.knows(content[:max(0, strings.IndexAny(content, ",;:\t "))])
}

// joinLines puts each line back at its number, with a first id such as #tag in quotes.
func joinLines(lines []line) string {
	var joined strings.Builder
	written := 0
	for _, line := range lines {
		if end := strings.IndexAny(line.text, ",;\t "); line.text[0] == '#' && end > 0 {
			line.text = cells.Quote(line.text[:end]) + line.text[end:]
		}
		joined.WriteString(strings.Repeat("\n", line.number-written-1) + line.text + "\n")
		written = line.number
	}
	return joined.String()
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

func (l *labelling) readColonPairs(lines []line) {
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
		l.assignAll(id, label)
	}
}

// assignAll takes "3,7" as two labels. Text may hold a comma of its own, unless the user says that commas separate.
func (l *labelling) assignAll(id, labels string) {
	row := cells.Leading(labels, cells.Separator(cmp.Or(l.Separator, string(cells.Any))), 1)
	if row == nil || l.Separator == "" && !cells.AllNumbers(row[0].Cells) {
		l.assign(id, "", unquote(strings.TrimRight(labels, ",; \t")))
		return
	}
	for _, label := range row[0].Cells {
		l.assign(id, "", label)
	}
}

// skipHeading reports whether a leading row, whose first cell is no node, is a title or a header.
func (l *labelling) skipHeading(index, line int, row, firstCell string) bool {
	if index >= cells.MaxHeadingRows || cells.IsNumber(firstCell) {
		return false
	}
	if !column.IsID(firstCell) {
		l.Addf("line %d: %s is skipped as a heading", line, text.Quote(row))
	}
	return true
}

// numberedIDs returns the ids that lines stand for: from 1, or from 0 if there is a node 0.
func (l *labelling) numberedIDs() (lowest, highest int, byNumber map[int]string, err error) {
	lowest, byNumber = 1, map[int]string{}
	for v := range hypergraph.Node(l.graph.NumNodes()) {
		id := l.graph.ID(v)
		number, err := strconv.Atoi(id)
		if err != nil || number < 0 {
			return 0, 0, nil, fmt.Errorf("no line names a node such as %s, and labels can go by line number only if the ids are numbers: %s", text.Quote(id), anotherHypergraph)
		}
		byNumber[number], lowest, highest = id, min(lowest, number), max(highest, number)
	}
	return lowest, highest, byNumber, nil
}

// readByNumber reads Benson's form, in which line i labels node i. A blank line is a node
// without a label, unless the count comes out right without it.
func (l *labelling) readByNumber(lines, withBlanks []line) error {
	lowest, highest, ids, err := l.numberedIDs()
	if err != nil {
		return err
	}
	wanted := highest - lowest + 1
	if len(lines) < wanted && len(withBlanks) >= wanted {
		lines = withBlanks
	}
	if len(lines) > wanted && isLabelHeader(lines) {
		lines = lines[1:]
	}
	if len(lines) < wanted {
		return fmt.Errorf("it has %d labels, one a line, but the nodes run from %d to %d: %s", len(lines), lowest, highest, anotherHypergraph)
	}
	if len(lines) > wanted {
		l.Addf("it has %d labels, one a line, but the nodes run from %d to %d; the last %d are ignored", len(lines), lowest, highest, len(lines)-wanted)
	}
	l.findListSeparator(lines)
	for i, line := range lines[:wanted] {
		if id, isNode := ids[lowest+i]; isNode {
			l.assignAll(id, line.text)
		}
	}
	return nil
}

// findListSeparator takes lines such as "red,blue" for lists, if their parts are also lines on their own.
func (l *labelling) findListSeparator(lines []line) {
	whole := map[string]bool{}
	for _, line := range lines {
		whole[line.text] = true
	}
	for _, line := range lines {
		if at := strings.IndexAny(line.text, ",;|\t"); at > 0 && l.Separator == "" && whole[line.text[:at]] && whole[cells.Trim(line.text[at+1:])] {
			l.Separator = string(map[byte]cells.Separator{',': cells.Comma, ';': cells.Semicolon, '|': cells.Pipe, '\t': cells.Tab}[line.text[at]])
		}
	}
}

func isLabelHeader(lines []line) bool {
	first := unquote(lines[0].text)
	return column.Is(first, "community", "communitie", "label", "group", "clas", "class", "cluster", "department") ||
		first != "" && !cells.IsNumber(first) && cells.IsNumber(unquote(lines[1].text))
}
