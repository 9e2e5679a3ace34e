package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/internal/cells"
)

// taggedLine is a line that starts with # and no space: a comment, or a row whose first id is a tag.
var taggedLine = regexp.MustCompile(`(?m)^ *#[^\s#].*`)

// quoteTags keeps such lines from being comments if the file shows that they are
// rows: their tags occur inside rows, or they fit a table. It reports whether they are.
func (t *table) quoteTags() bool {
	if !strings.HasPrefix(t.text, "#") && !strings.Contains(t.text, "\n#") {
		return false
	}
	lines := taggedLine.FindAllString(t.text, -1)
	if lines == nil {
		return false
	}
	sample := cells.Leading(t.text, t.Separator, sampleSize)
	separator := t.Separator
	if len(sample) == 0 || t.ambiguity != nil {
		layout, _ := cells.Survey(strings.ReplaceAll(t.text, "#", "_"), "")
		separator = cmp.Or(layout.Separator, cells.Any)
	}
	quoted := taggedLine.ReplaceAllStringFunc(t.text, func(line string) string {
		row := cells.Leading(strings.Replace(line, "#", "_", 1), separator, 1)
		if line = strings.TrimLeft(line, " "); row == nil || cells.IsSpreadsheetError(line) {
			return line
		}
		return cells.Quote(line[:len(row[0].Cells[0])]) + line[len(row[0].Cells[0]):]
	})
	if !t.areRows(quoted, separator, sample) {
		return false
	}
	t.text, t.skippedTag = quoted, 0
	return true
}

func (t *table) areRows(quoted string, separator cells.Separator, untagged []cells.Row) bool {
	leading, inside, fitting := map[string]int{}, map[string]bool{}, 0
	header := slices.IndexFunc(untagged, func(row cells.Row) bool { return namesIncidences(row.Cells) })
	tableWidth := width(untagged[max(0, header):])
	for row := range cells.ValidRows(quoted, separator) {
		for _, cell := range row.Cells[1:] {
			if strings.HasPrefix(cell, "#") {
				inside[cell] = true
			}
		}
		tag := row.Cells[0]
		if !strings.HasPrefix(tag, "#") {
			continue
		}
		leading[tag]++
		inBody := len(untagged) > 0 && row.Line > untagged[0].Line
		if inBody && len(row.Cells) > 1 && separator != cells.Space && t.skippedTag == 0 {
			t.skippedTag = row.Line
		}
		underHeader := header >= 0 && row.Line > untagged[header].Line
		if len(row.Cells) == tableWidth && !cells.IsNumber(tag[1:]) && (underHeader || leading[tag] > 1 && separator != cells.Space) {
			fitting++
		}
	}
	for tag := range leading {
		if inside[tag] {
			return true
		}
	}
	return fitting > 0
}

func (t *table) warnOfSkippedTag(into *collect.Collector) {
	if t.skippedTag > 0 {
		into.Addf("line %d starts with #, and is skipped as a comment; if it is a row, put its first cell in quotes", t.skippedTag)
	}
}
