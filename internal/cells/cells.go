// Package cells splits untidy tables into rows of cells.
//
// It differs from encoding/csv in what users need: runs of spaces as a
// separator, several separators in one file, padding around quotes, and
// comments after the last cell.
package cells

import (
	"fmt"
	"iter"
	"strings"
)

// Separator says where cells end.
type Separator string

// The separators. Space, Colons and Any take a run of them as one, and so never give an empty cell.
const (
	Comma     Separator = "comma"
	Semicolon Separator = "semicolon"
	Tab       Separator = "tab"
	Space     Separator = "space"
	Pipe      Separator = "pipe"
	Colons    Separator = "colons"
	Any       Separator = "any"
)

// maxCells bounds the memory that one line can claim.
const maxCells = 2_000_000

// Rows returns the rows of text, skipping blank lines and # comments.
// It stops after an error.
func Rows(text string, separator Separator) iter.Seq2[Row, error] {
	return Dialect{Separator: separator}.Rows(text)
}

// Dialect is how a table is written.
type Dialect struct {
	Separator Separator
	// Tags makes a row of a line that starts as #tag does. With a space after the # it is still a comment.
	Tags bool
}

// Rows is as the function of that name.
func (d Dialect) Rows(text string) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := newScanner(text, d)
		var row Row
		for line := 1; s.at < len(text); line++ {
			start := s.at
			row = Row{Line: line, Cells: row.Cells[:0]}
			if row.Digits = s.scanDigits(&row); !row.Digits {
				if err := s.scanRow(&row); err != nil {
					yield(Row{}, fmt.Errorf("line %d: %w", row.Line, err))
					return
				}
				line += strings.Count(text[start:s.at], "\n")
			}
			row.Text, s.at = text[start:s.at], s.at+1
			if (row.Digits || len(row.Cells) > 0 && !isWrapping(row)) && !yield(row, nil) {
				return
			}
		}
	}
}

// Split returns the cells of a text's first row, or nil if it has none that is valid.
func Split(text string, separator Separator) []string {
	for row, err := range Rows(text, separator) {
		if err == nil {
			return row.Cells
		}
	}
	return nil
}

// isWrapping recognises Excel's hint at the separator, and the fence around pasted text.
func isWrapping(row Row) bool {
	return strings.HasPrefix(row.Text, "```") || row.Line == 1 && len(row.Text) == len("sep=;") && strings.HasPrefix(row.Text, "sep=")
}

type scanner struct {
	text       string
	at         int
	ends       [256]bool // the bytes that end an unquoted cell
	runs, tags bool
}

var marks = map[Separator]string{Comma: ",", Semicolon: ";", Tab: "\t", Pipe: "|", Colons: ":", Space: " \t", Any: " \t,;"}

func newScanner(text string, d Dialect) *scanner {
	s := &scanner{text: text, tags: d.Tags, runs: d.Separator == Space || d.Separator == Colons || d.Separator == Any}
	for _, b := range []byte(marks[d.Separator] + "\n") {
		s.ends[b] = true
	}
	return s
}

func (s *scanner) atLineEnd() bool { return s.at == len(s.text) || s.text[s.at] == '\n' }

// scanDigits is scanRow for the rows that most large files are made of: runs of
// digits with one separator between them. It leaves any other row untouched.
func (s *scanner) scanDigits(row *Row) bool {
	text, cells := s.text, row.Cells
	for at := s.at; len(cells) < maxCells; at++ {
		start := at
		for at < len(text) && text[at]-'0' <= 9 {
			at++
		}
		if at == start || at == len(text) || !s.ends[text[at]] {
			break
		}
		if cells = append(cells, text[start:at]); text[at] == '\n' {
			s.at, row.Cells = at, cells
			return true
		}
	}
	return false
}

// scanRow reads up to, and not including, the end of the line.
func (s *scanner) scanRow(row *Row) error {
	for {
		if s.skipGap(); s.atLineEnd() || s.skipComment(row.Cells) {
			break
		}
		cell, err := s.scanCell(row)
		if err != nil {
			return err
		}
		if cell != "" || !s.runs {
			row.Cells = append(row.Cells, cell)
		}
		if len(row.Cells) > maxCells {
			return fmt.Errorf("it has more than the limit of %d cells", maxCells)
		}
		if !s.runs && !s.atLineEnd() && s.ends[s.text[s.at]] {
			s.at++
		}
	}
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	return nil
}

// skipGap passes padding and, where separators come in runs, those too.
func (s *scanner) skipGap() {
	for ; !s.atLineEnd(); s.at++ {
		if b := s.text[s.at]; s.ends[b] && !s.runs || !s.ends[b] && b != ' ' && b != '\t' {
			break
		}
	}
}

// skipComment passes a comment if one starts here. After the first cell a #
// may be part of a name, so it must follow a space, and either follow only
// numbers or stand alone in the last cell.
func (s *scanner) skipComment(before []string) bool {
	if s.text[s.at] != '#' || faultIn(s.text[s.at:]) != "" || len(before) > 0 && s.text[s.at-1] != ' ' && s.text[s.at-1] != '\t' {
		return false
	}
	rest, _, _ := strings.Cut(s.text[s.at:], "\n")
	if len(before) == 0 && s.tags && IsTag(rest) {
		return false
	}
	if len(before) > 0 {
		alone := rest == "#" || rest[1] == ' '
		inLastCell := s.runs || !strings.ContainsFunc(rest, func(r rune) bool { return r < 128 && s.ends[r] })
		if (!alone || !inLastCell) && !AllNumbers(before) {
			return false
		}
	}
	s.at += len(rest)
	return true
}

func (s *scanner) scanCell(row *Row) (string, error) {
	if s.text[s.at] == '"' {
		return s.scanQuoted()
	}
	start := s.at
	if s.text[start] == '[' { // a list is one cell, whatever separates its items
		end := start + 1 + strings.IndexAny(s.text[start+1:], "[]\n")
		if s.text[end] == ']' && (end+1 == len(s.text) || s.ends[s.text[end+1]]) {
			s.at = end
		}
	}
	for ; s.at < len(s.text) && !s.ends[s.text[s.at]]; s.at++ {
		if end := s.at; s.text[end] == '#' && end > start && s.skipComment(append(row.Cells, Trim(s.text[start:end]))) {
			return Trim(s.text[start:end]), nil
		}
	}
	return Trim(s.text[start:s.at]), nil
}

func (s *scanner) scanQuoted() (string, error) {
	start := s.at + 1
	for s.at = start; ; s.at++ {
		length := strings.IndexByte(s.text[s.at:], '"')
		if length < 0 {
			return "", fmt.Errorf("the quote before %.20q is never closed", s.text[start:])
		}
		if s.at += length + 1; s.at == len(s.text) || s.text[s.at] != '"' {
			break
		}
	}
	cell := strings.ReplaceAll(s.text[start:s.at-1], `""`, `"`)
	for !s.atLineEnd() && !s.ends[s.text[s.at]] && s.text[s.at] != '#' {
		if b := s.text[s.at]; b != ' ' && b != '\t' {
			return "", fmt.Errorf("text follows the closing quote of %.20q", cell)
		}
		s.at++
	}
	return Trim(cell), nil
}

// Separators returns the names of those that a user may choose.
func Separators() []string {
	return []string{string(Comma), string(Semicolon), string(Tab), string(Space), string(Pipe), string(Colons)}
}
