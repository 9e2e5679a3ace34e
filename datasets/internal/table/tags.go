package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fairspread/internal/cells"
)

// hasTaggedLine looks for a line that starts with # and no space: a comment, or a row whose first id is a tag.
func hasTaggedLine(text string) bool {
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '#')
		if next < 0 {
			return false
		}
		if at += next; cells.IsTag(text[at:]) && strings.HasSuffix("\n"+strings.TrimRight(text[max(0, at-20):at], " "), "\n") {
			return true
		}
	}
}

// findTags takes such lines for rows if the file shows that they are: their tags are nodes, or they fit a table.
func (t *Table) findTags() {
	if !hasTaggedLine(t.text) {
		return
	}
	leading, inside, skipped := map[string]int{}, map[string]bool{}, 0
	var first []string
	for row, err := range (cells.Dialect{Separator: t.Found.Separator, Tags: true}).Rows(t.text) {
		if err != nil {
			break // the reader reports it
		}
		for _, cell := range row.Cells[1:] {
			if cells.IsTag(cell) {
				inside[cell] = true
			}
		}
		tag := row.Cell(0)
		if !cells.IsTag(tag) || row.Text[0] == '"' {
			if len(first) < 2 {
				first = slices.Clone(row.Cells)
			}
			continue
		}
		marked := t.Found.Separator != cells.Space && len(row.Cells) > 1
		if leading[tag]++; first != nil && marked {
			skipped = cmp.Or(skipped, row.Line)
		}
		if fitsBelow(first, row, leading[tag] > 1 && marked) {
			inside[tag] = true
		}
	}
	t.dialect.Tags = slices.ContainsFunc(slices.Collect(maps.Keys(leading)), func(tag string) bool { return inside[tag] || t.isNode(tag) })
	if !t.dialect.Tags && skipped > 0 {
		t.Notes.Addf("line %d starts with #, and is skipped as a comment; if it is a row, put its first cell in quotes", skipped)
	}
}

func fitsBelow(first []string, row cells.Row, isRepeated bool) bool {
	return len(row.Cells) == len(first) && !cells.IsNumber(row.Cells[0][1:]) && (isRepeated || namesIncidences(first))
}
