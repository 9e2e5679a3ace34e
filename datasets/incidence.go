package datasets

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// incidenceTable is a table of (hyperedge, node) pairs.
type incidenceTable struct {
	source     string
	separator  cells.Separator
	header     cells.Row
	edge, node int
}

// columnWord reduces "Hyperedge IDs" and "hyperedge_id" alike to "hyperedge".
func columnWord(column string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, column)
	word = strings.TrimSuffix(word, "s")
	for _, suffix := range []string{"uid", "id", "name"} {
		if stem, found := strings.CutSuffix(word, suffix); found && stem != "" {
			return stem
		}
	}
	return word
}

func isEdgeColumn(column string) bool {
	return slices.Contains([]string{"edge", "hyperedge", "hyperlink", "simplex", "group", "event", "team", "meeting"}, columnWord(column))
}

func isNodeColumn(column string) bool {
	return slices.Contains([]string{"node", "vertex", "vertice", "member", "person", "participant", "user"}, columnWord(column))
}

// findIncidenceTable returns nil if the text is not an incidence table.
func findIncidenceTable(source string, layout cells.Layout, options Options) (*incidenceTable, error) {
	table := &incidenceTable{source: source, separator: layout.Separator, edge: 0, node: 1}
	top := leadingRows(source, layout.Separator)
	if options.Header != "no" && table.findHeader(top, options) {
		return table, nil
	}
	headingRows := min(layout.HeadingRows, len(top))
	switch {
	case len(top) == 0:
		return nil, nil
	case options.Columns != "":
		return nil, fmt.Errorf("line %d: the header %s does not name both of the columns %q", top[0].Line, text.Quote(top[0].Text), options.Columns)
	case options.Format == "incidence":
		if options.Header == "yes" || options.Header == "" && headingRows > 0 {
			table.header = top[max(1, headingRows)-1]
		}
		return table, nil
	case options.Header != "":
		return nil, nil
	}
	header := top[max(1, headingRows)-1]
	if len(header.Cells) == 2 && !isEdgesHeader(source, header) && isUnknownPairHeader(table, header, headingRows > 0) {
		return nil, fmt.Errorf("line %d: under the header %s each row could be a (hyperedge, node) pair or a hyperedge of two nodes; choose with %s or --format edges",
			header.Line, text.Quote(header.Text), setting("format", "incidence"))
	}
	return nil, nil
}

// findHeader looks for a row that names both columns.
func (t *incidenceTable) findHeader(top []cells.Row, options Options) bool {
	isEdge, isNode := isEdgeColumn, isNodeColumn
	if edge, node, named := strings.Cut(options.Columns, ","); named {
		isEdge = func(column string) bool { return strings.EqualFold(column, cells.Trim(edge)) }
		isNode = func(column string) bool { return strings.EqualFold(column, cells.Trim(node)) }
	}
	for _, row := range top {
		edge, node := slices.IndexFunc(row.Cells, isEdge), slices.IndexFunc(row.Cells, isNode)
		// Between spaces, a title such as "Edges and nodes" would pass for a header.
		isTitle := t.separator == cells.Space && options.Format == "" && options.Columns == "" && (max(edge, node) > 1 || len(row.Cells) > 3)
		if edge >= 0 && node >= 0 && edge != node && !isTitle {
			t.header, t.edge, t.node = row, edge, node
			return true
		}
	}
	return false
}

// isUnknownPairHeader reports whether a table of two columns has a header that
// does not say what they are.
func isUnknownPairHeader(t *incidenceTable, header cells.Row, overNumbers bool) bool {
	if !overNumbers && !slices.ContainsFunc(header.Cells, isEdgeColumn) && !slices.ContainsFunc(header.Cells, isNodeColumn) {
		return false
	}
	for row := range cells.ValidRows(t.source, t.separator) {
		if row.Line > header.Line && len(row.Cells) != 2 {
			return false
		}
	}
	return true
}

func (t *incidenceTable) read(into *collector) error {
	for i, column := range t.header.Cells {
		if i != t.edge && i != t.node && column != "" {
			into.warnings.addf("the column %s is ignored", text.Quote(column))
		}
	}
	width := max(2, len(t.header.Cells))
	var edges groups
	for row, err := range cells.Rows(t.source, t.separator) {
		switch {
		case err != nil:
			return err
		case row.Line <= t.header.Line, slices.Equal(row.Cells, t.header.Cells):
			continue // files that were joined repeat the header
		case len(row.Cells) > width:
			return fmt.Errorf("line %d: %s has %d cells, but the table has %d columns; if it is a hyperedge, pass %s",
				row.Line, text.Quote(row.Text), len(row.Cells), width, setting("format", "edges"))
		case len(row.Cells) <= max(t.edge, t.node) || row.Cells[t.edge] == "" || row.Cells[t.node] == "":
			return fmt.Errorf("line %d: %s lacks a hyperedge or a node", row.Line, text.Quote(row.Text))
		case into.counting:
			if err := into.count(1); err != nil {
				return err
			}
			continue
		}
		if t.header.Line == 0 && edges.index == nil && !cells.AllNumbers(row.Cells) && into.options.Header == "" {
			into.warnings.addf("line %d: %s is read as a pair; if it is a header, pass %s", row.Line, text.Quote(row.Text), setting("header", "yes"))
		}
		edges.add(cells.Whole(row.Cells[t.edge]), cells.Whole(row.Cells[t.node]))
	}
	return edges.flush(into)
}
