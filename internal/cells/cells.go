// Package cells splits untidy tables into rows of cells.
//
// It differs from encoding/csv in what users need: runs of spaces as a
// separator, several separators in one file, padding around quotes, and
// comments after the last cell.
package cells

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// Separator says where cells end.
type Separator string

// The separators. Space and Any take a run of them as one, and so never give an empty cell.
const (
	Comma     Separator = "comma"
	Semicolon Separator = "semicolon"
	Tab       Separator = "tab"
	Space     Separator = "space"
	Pipe      Separator = "pipe"
	Any       Separator = "any"
)

// maxCells bounds the memory that one line can claim.
const maxCells = 2_000_000

// Row is a line that holds something. Cells are trimmed and unquoted, and
// empty ones at the end are dropped. The slice is reused for the next row.
type Row struct {
	Line  int
	Cells []string
	// Text is the row as it stands in the file.
	Text string
	// uses holds the separators other than spaces that it contains.
	uses marks
}

type marks uint8

const (
	commaMark marks = 1 << iota
	semicolonMark
	tabMark
)

// Rows returns the rows of text, skipping blank lines and # comments.
// It stops after an error.
func Rows(text string, separator Separator) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := newScanner(text, separator)
		var row Row
		for s.at < len(text) {
			start := s.at
			row = Row{Line: s.line, Cells: row.Cells[:0]}
			if s.scanDigits(&row) {
				row.Text, s.at, s.line = text[start:s.at], s.at+1, s.line+1
				if !yield(row, nil) {
					return
				}
				continue
			}
			if err := s.scanRow(&row); err != nil {
				yield(Row{}, fmt.Errorf("line %d: %w", row.Line, err))
				return
			}
			row.Text = text[start:s.at]
			s.at, s.line = s.at+1, s.line+strings.Count(row.Text, "\n")+1
			if len(row.Cells) > 0 && !isWrapping(row) && !yield(row, nil) {
				return
			}
		}
	}
}

// ValidRows is Rows for a first look at a file: it stops at an error, and
// leaves it for the real reading to report.
func ValidRows(text string, separator Separator) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for row, err := range Rows(text, separator) {
			if err != nil || !yield(row) {
				return
			}
		}
	}
}

// isWrapping recognises Excel's hint at the separator, and the fence around pasted text.
func isWrapping(row Row) bool {
	return strings.HasPrefix(row.Text, "```") || row.Line == 1 && len(row.Text) == len("sep=;") && strings.HasPrefix(row.Text, "sep=")
}

type scanner struct {
	text     string
	at, line int
	ends     [256]bool // the bytes that end an unquoted cell
	runs     bool
}

func newScanner(text string, separator Separator) *scanner {
	s := &scanner{text: text, line: 1, runs: separator == Space || separator == Any}
	ends := map[Separator]string{Comma: ",", Semicolon: ";", Tab: "\t", Pipe: "|", Space: " \t", Any: " \t,;"}[separator]
	for _, b := range []byte(ends + "\n") {
		s.ends[b] = true
	}
	return s
}

func (s *scanner) atLineEnd() bool { return s.at == len(s.text) || s.text[s.at] == '\n' }

var spreadsheetError = regexp.MustCompile(`^#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)`)

// scanDigits is scanRow for the rows that most large files are made of: runs of
// digits with one separator between them. It leaves any other row untouched.
func (s *scanner) scanDigits(row *Row) bool {
	text, cells, uses := s.text, row.Cells, marks(0)
	for at := s.at; len(cells) < maxCells; at++ {
		start := at
		for at < len(text) && text[at]-'0' <= 9 {
			at++
		}
		if at == start || at == len(text) || !s.ends[text[at]] {
			break
		}
		if cells = append(cells, text[start:at]); text[at] == '\n' {
			s.at, row.Cells, row.uses = at, cells, uses
			return true
		}
		uses |= markOf[text[at]]
	}
	return false
}

var markOf = [256]marks{',': commaMark, ';': semicolonMark, '\t': tabMark}

// scanRow reads up to, and not including, the end of the line.
func (s *scanner) scanRow(row *Row) error {
	for {
		s.skipGap(row)
		if s.atLineEnd() {
			break
		}
		if s.text[s.at] == '#' {
			if failure := spreadsheetError.FindString(s.text[s.at:min(len(s.text), s.at+8)]); failure != "" {
				return fmt.Errorf("%s is a spreadsheet's error, and not a value", failure)
			}
		}
		if s.skipComment(row.Cells) {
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
func (s *scanner) skipGap(row *Row) {
	var found marks
	for ; !s.atLineEnd(); s.at++ {
		b := s.text[s.at]
		if s.ends[b] && !s.runs || !s.ends[b] && b != ' ' && b != '\t' {
			break
		}
		found |= markOf[b]
	}
	// A tab at either end of the line, or beside another separator, is padding.
	if found != tabMark || len(row.Cells) == 0 || s.atLineEnd() {
		found &^= tabMark
	}
	row.uses |= found
}

// skipComment passes a comment if one starts here. After the first cell a #
// may be part of a name, so it must follow a space, and either follow only
// numbers or stand alone in the last cell.
func (s *scanner) skipComment(before []string) bool {
	if s.text[s.at] != '#' {
		return false
	}
	rest, _, _ := strings.Cut(s.text[s.at:], "\n")
	if len(before) > 0 {
		if previous := s.text[s.at-1]; previous != ' ' && previous != '\t' {
			return false
		}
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
	for ; s.at < len(s.text) && !s.ends[s.text[s.at]]; s.at++ {
		if end := s.at; s.text[end] == '#' && s.skipComment(append(row.Cells, Trim(s.text[start:end]))) {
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
	return []string{string(Comma), string(Semicolon), string(Tab), string(Space), string(Pipe)}
}

// Leading returns the first rows of a text, as far as they are valid.
func Leading(text string, separator Separator, most int) (rows []Row) {
	for row := range ValidRows(text, separator) {
		if len(rows) == most {
			break
		}
		row.Cells = slices.Clone(row.Cells)
		rows = append(rows, row)
	}
	return rows
}

// IsSpreadsheetError reports whether a cell is such as #N/A.
func IsSpreadsheetError(cell string) bool { return spreadsheetError.MatchString(cell) }
