package datasets

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/labels"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// ReadSeeds reads an ordered list of h's nodes, separated by line ends, commas
// or spaces. A line that is a node's id as it stands is never split.
// Of a table, it reads the column that holds the nodes.
func ReadSeeds(file File, h *hypergraph.Hypergraph) ([]hypergraph.Node, error) {
	doc, err := file.unpack(source.Choice{Guess: func(string) bool { return true }})
	if err != nil {
		return nil, err
	}
	isNode := labels.IsNode(h)
	lines, err := seedLines(doc, isNode)
	if err != nil {
		return nil, advice.InFile(doc.Name, err)
	}
	var seeds []hypergraph.Node
	firstLine := map[hypergraph.Node]int{}
	for i, line := range lines {
		ids, err := splitSeeds(line, isNode)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: a quote is out of place in %s", doc.Name, i+1, text.Quote(line))
		}
		for _, id := range ids {
			v, found := labels.FindNode(h, id)
			switch {
			case !found && len(seeds) == 0 && len(ids) == 1 && (column.IsID(id) || column.Is(id, "seed")):
				continue // a header
			case !found:
				return nil, fmt.Errorf("%s: line %d: seed %s is not a node of the hypergraph", doc.Name, i+1, text.Quote(id))
			case firstLine[v] > 0:
				return nil, fmt.Errorf("%s: line %d: seed %s is repeated from line %d", doc.Name, i+1, text.Quote(id), firstLine[v])
			}
			seeds, firstLine[v] = append(seeds, v), i+1
		}
	}
	if len(seeds) == 0 {
		return nil, advice.InFile(doc.Name, errors.New("the file lists no seeds"))
	}
	return seeds, nil
}

// seedLines returns the file's lines without a header, and of a table only the cells that hold the seeds.
func seedLines(doc source.Document, isNode func(string) bool) ([]string, error) {
	doc.Text = withoutBrackets(doc.Text, isNode)
	lines, t := strings.Split(doc.Text, "\n"), table.Profile(doc, table.Hints{IsNode: isNode})
	node, named := t.NodeColumn()
	isTable := len(t.Names) > 1 && named > 0 || t.Width > 1 && len(t.Sample) > 1 && named > 0 && len(t.With(column.Measure)) == t.Width-1 && !isNode(t.Sample[0].Text)
	if first := t.Column(0); !isTable && t.Width > 1 && first.Counting && len(first.Values) > 2 {
		return nil, advice.RowError(t.First(), "starts a table whose first column counts the rows: put a header such as `rank,node` above it, or write one seed a line")
	}
	if !isTable && doc.Text != "" {
		return lines, nil
	}
	lines = nil
	for row, err := range t.Rows(node) {
		if err != nil {
			return nil, err
		}
		if lines = append(lines, make([]string, row.Line-len(lines))...); isTable {
			row.Cells = []string{row.Cell(node)}
		}
		for _, id := range row.Cells {
			lines[row.Line-1] += cells.Quote(id) + ","
		}
	}
	return lines, nil
}

// splitSeeds splits a line no finer than it takes to give known nodes.
func splitSeeds(line string, isNode func(string) bool) (ids []string, err error) {
	for _, whole := range []string{line, cells.Trim(line)} {
		if isNode(whole) {
			return []string{whole}, nil
		}
	}
	for _, separator := range []cells.Separator{cells.Comma, cells.Semicolon, cells.Tab, cells.Any} {
		ids, err = nil, nil
		for row, rowErr := range cells.Rows(line, separator) {
			ids, err = slices.DeleteFunc(row.Cells, func(id string) bool { return id == "" }), rowErr
		}
		if err == nil && table.Count(ids, isNode) == len(ids) {
			break
		}
	}
	return ids, err
}

// withoutBrackets rewrites a list such as [1, 4, 6] as plain ids, each on the line that it was on.
func withoutBrackets(content string, isNode func(string) bool) string {
	first, _, _ := strings.Cut(content, "\n")
	if isNode(first) || !literal.Opens(content) {
		return content
	}
	list, err := literal.Parse(content, 1)
	if _, notIDs := list.Scalars(); err != nil || notIDs != nil {
		return content
	}
	lines := make([]string, strings.Count(content, "\n")+1)
	for _, item := range list.Items {
		lines[item.Line-1] += cells.Quote(item.Text) + ","
	}
	return strings.Join(lines, "\n")
}
