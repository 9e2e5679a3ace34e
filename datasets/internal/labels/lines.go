package labels

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

type line struct {
	number int
	text   string
}

// readText reads pairs with a colon, one label a line, or a table.
func (l *labelling) readText(doc source.Document) error {
	filled, withBlanks, colons := l.lines(doc)
	if 2*colons > len(filled) && cmp.Or(l.Format, Pairs) == Pairs && l.NodeColumn+l.Time == "" {
		l.readColonPairs(filled)
		return nil
	}
	t := table.Profile(doc, table.Hints{Layout: table.Layout{Separator: cells.Separator(l.Separator)}, Wanted: l.wanted(), IsNode: l.knows})
	if t.Doubt != nil && l.Format != Lines {
		return fmt.Errorf("%s; choose with %s or --%sseparator %s", t.Doubt.Why, Flags.Setting("separator", string(t.Doubt.Choices[0].Separator)), Flags, t.Doubt.Choices[1].Separator)
	}
	c := l.takeCensus(t)
	times, err := l.findTimes(t)
	if err != nil {
		return err
	}
	form, node, err := l.findForm(t, c, len(filled), times.column)
	if l.Format = form; err != nil {
		return err
	} else if form == Lines {
		return l.readByNumber(filled, withBlanks)
	}
	if l.Separator = string(t.Found.Separator); t.MayMix() {
		l.Separator = ""
	}
	for _, row := range t.Above {
		if !slices.Equal(row.Cells, t.Names) {
			l.Addf("%s: %s is skipped as a heading", row.Place(), text.Quote(row.Text))
		}
	}
	if form == Lists {
		return l.readLists(t, c)
	}
	return l.readPairs(t, c, node, times)
}

// wanted returns the columns that the user has named.
func (l *labelling) wanted() []string {
	return strings.FieldsFunc(l.Attribute+","+l.NodeColumn+","+l.Time, func(r rune) bool { return r == ',' })
}

// lines returns those that are no comments, without and with the blank ones, and counts those such as "node: label".
func (l *labelling) lines(doc source.Document) (filled, withBlanks []line, colons int) {
	all := strings.Split(strings.TrimSuffix(doc.Text, "\n"), "\n")
	for _, row := range doc.Sheet {
		all = append(all, make([]string, max(0, row.Line-len(all)))...)
		all[row.Line-1] = row.Text
	}
	for number, content := range all {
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
	return filled, withBlanks, colons
}

// startsWithTag reports whether a line that starts with # starts with a node's id.
func (l *labelling) startsWithTag(content string) bool {
	return l.knows(content[:max(0, strings.IndexAny(content, ",;:\t "))])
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
	for _, line := range lines {
		id, label, found := l.cutAtColon(line.text)
		if !found {
			id, label, _ = strings.Cut(line.text, ":")
		}
		if found || line != lines[0] || !column.IsID(id) { // or else it is a header
			l.assignAll(id, label)
		}
	}
}

// assignAll takes "3,7" as two labels. Text may hold a comma of its own, unless the user says that commas separate.
func (l *labelling) assignAll(id, labels string) {
	row := cells.Split(labels, cells.Separator(cmp.Or(l.Separator, string(cells.Any))))
	if row == nil || l.Separator == "" && !cells.AllNumbers(row) {
		l.assign(id, "", unquote(strings.TrimRight(labels, ",; \t")))
		return
	}
	for _, label := range row {
		l.assign(id, "", label)
	}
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
