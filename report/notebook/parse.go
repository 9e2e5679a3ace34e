// Package notebook turns a Markdown file with cells into the report.
//
// An empty fenced block such as "```figure influence" is a cell, and places
// that figure. "{{figure.influence}}" refers to it by number, and any other
// "{{name}}" prints a computed value. Neither is looked for inside code.
package notebook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	goldtext "github.com/yuin/goldmark/text"

	"fairspread/internal/suggest"
	"fairspread/internal/text"
)

// The kinds of cell.
const (
	figureCell   = "figure"
	tableCell    = "table"
	summaryCell  = "summary"
	contentsCell = "contents"
	verdictCell  = "verdict"
)

func newMarkdown() goldmark.Markdown {
	return goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough))
}

// A span is a range of bytes of the source.
type span struct{ start, end int }

// A mark is a span that the report replaces: a cell, an expression or raw HTML.
type mark struct {
	span
	// kind is that of a cell. name is a cell's exhibit or an expression's value.
	kind, name string
	isRawHTML  bool
}

// id returns what an exhibit is called in references.
func (m mark) id() string { return m.kind + "." + m.name }

// outline is a parsed notebook.
type outline struct {
	source   string
	root     ast.Node
	marks    []mark
	problems []error
}

func (o *outline) failf(offset int, format string, args ...any) {
	o.problems = append(o.problems, fmt.Errorf("line %d: %w", text.Line(o.source, offset), fmt.Errorf(format, args...)))
}

var (
	expression   = regexp.MustCompile(`\{\{([^{}\n]*)(\}\})?`)
	closingFence = regexp.MustCompile("^\n[ \t]*(```+|~~~+)[ \t]*")
)

func parse(source string) *outline {
	o := &outline{source: source, root: newMarkdown().Parser().Parse(goldtext.NewReader([]byte(source)))}
	var literal []span // code and raw HTML, in which braces mean nothing
	for node := range descendants(o.root) {
		switch node := node.(type) {
		case *ast.FencedCodeBlock:
			literal = append(literal, spans(node.Lines())...)
			o.addCell(node)
		case *ast.CodeBlock:
			literal = append(literal, spans(node.Lines())...)
		case *ast.Text:
			if node.Parent().Kind() == ast.KindCodeSpan {
				literal = append(literal, span{node.Segment.Start, node.Segment.Stop})
			}
		case *ast.RawHTML:
			literal = append(literal, o.addRawHTML(spans(node.Segments))...)
		case *ast.HTMLBlock:
			lines := spans(node.Lines())
			if node.HasClosure() {
				lines = append(lines, span{node.ClosureLine.Start, node.ClosureLine.Stop})
			}
			literal = append(literal, o.addRawHTML(lines)...)
		}
	}
	for _, found := range expression.FindAllStringSubmatchIndex(source, -1) {
		switch {
		case slices.ContainsFunc(literal, func(s span) bool { return s.start <= found[0] && found[0] < s.end }):
		case found[4] < 0:
			o.failf(found[0], "{{ is not closed on its line")
		default:
			o.marks = append(o.marks, mark{span: span{found[0], found[1]}, name: strings.TrimSpace(source[found[2]:found[3]])})
		}
	}
	slices.SortFunc(o.marks, func(a, b mark) int { return a.start - b.start })
	return o
}

func (o *outline) addRawHTML(lines []span) []span {
	if lines != nil {
		whole := span{lines[0].start, lines[len(lines)-1].end}
		whole.end = whole.start + len(strings.TrimRight(o.source[whole.start:whole.end], "\n"))
		o.marks = append(o.marks, mark{span: whole, isRawHTML: true})
	}
	return lines
}

func (o *outline) addCell(block *ast.FencedCodeBlock) {
	if block.Info == nil {
		return
	}
	info, kinds := block.Info.Segment, []string{figureCell, tableCell, summaryCell, contentsCell, verdictCell}
	words := append(strings.Fields(o.source[info.Start:info.Stop]), "")
	if block.Lines().Len() > 0 && !slices.Contains(kinds, words[0]) {
		return // ordinary code
	}
	lineEnd := info.Stop + len(strings.SplitN(o.source[info.Stop:], "\n", 2)[0])
	closing := closingFence.FindString(o.source[lineEnd:])
	arguments := 0
	if words[0] == figureCell || words[0] == tableCell {
		arguments = 1
	}
	switch err := suggest.Check("kind of cell", words[0], kinds); {
	case err != nil:
		o.failf(info.Start, "%w", err)
	case block.Parent() != o.root:
		o.failf(info.Start, "a cell cannot stand inside a list or a quotation")
	case closing == "" || block.Lines().Len() > 0 || len(words) != arguments+2:
		o.failf(info.Start, "a cell is two lines: ```%s%s, and then ```", words[0], strings.Repeat(" NAME", arguments))
	default:
		start := strings.LastIndexByte(o.source[:info.Start], '\n') + 1
		o.marks = append(o.marks, mark{span: span{start, lineEnd + len(closing)}, kind: words[0], name: words[1]})
	}
}

func spans(segments *goldtext.Segments) (all []span) {
	for _, segment := range segments.Sliced(0, segments.Len()) {
		all = append(all, span{segment.Start, segment.Stop})
	}
	return all
}

func descendants(root ast.Node) func(func(ast.Node) bool) {
	return func(yield func(ast.Node) bool) {
		_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // this walk never fails
			if entering && !yield(node) {
				return ast.WalkStop, nil
			}
			return ast.WalkContinue, nil
		})
	}
}

// replace returns the source with each mark replaced.
func (o *outline) replace(with func(mark) string) string {
	var out strings.Builder
	at := 0
	for _, m := range o.marks {
		if m.start >= at {
			out.WriteString(o.source[at:m.start] + with(m))
			at = m.end
		}
	}
	return out.String() + o.source[at:]
}

// A heading has the anchor that git hosts would give it.
type heading struct {
	node             *ast.Heading
	markdown, anchor string
}

var entity = regexp.MustCompile(`&\w+;|\]\([^)]*\)`)

func (o *outline) headings() (all []heading) {
	used := map[string]int{}
	for node := range descendants(o.root) {
		h, isHeading := node.(*ast.Heading)
		if !isHeading {
			continue
		}
		markdown := strings.Join(strings.Fields(string(h.Lines().Value([]byte(o.source)))), " ")
		anchor := strings.Map(func(r rune) rune {
			switch {
			case r == ' ':
				return '-'
			case unicode.IsLetter(r), unicode.IsDigit(r), r == '-', r == '_':
				return unicode.ToLower(r)
			}
			return -1
		}, entity.ReplaceAllString(markdown, ""))
		if used[anchor]++; used[anchor] > 1 || anchor == "" {
			anchor = fmt.Sprintf("%s-%d", anchor, used[anchor]-1)
		}
		all = append(all, heading{h, markdown, anchor})
	}
	return all
}
