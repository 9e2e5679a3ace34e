package notebook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"fairspread/internal/suggest"
)

// Names lists what a notebook may refer to.
type Names struct{ Figures, Tables, Values []string }

// Check reports every mistake in a notebook, each with its line.
func Check(source string, names Names) error {
	o := parse(source)
	exhibits := map[string][]string{figureCell: names.Figures, tableCell: names.Tables}
	known, anchors, placed := slices.Clone(names.Values), []string{}, map[string]bool{}
	for _, kind := range []string{figureCell, tableCell} {
		for _, name := range exhibits[kind] {
			known, anchors = append(known, kind+"."+name), append(anchors, anchorOf(kind, name))
		}
	}
	for _, m := range o.marks {
		var err error
		switch {
		case m.kind == "" && !m.isRawHTML:
			err = suggest.Check("value or reference", m.name, known)
		case m.kind != "" && placed[m.id()]:
			err = fmt.Errorf("this %s is placed a second time", m.kind)
		case m.kind == figureCell || m.kind == tableCell:
			err = suggest.Check(m.kind, m.name, exhibits[m.kind])
		}
		if placed[m.id()] = true; err != nil {
			o.failf(m.start, "%w", err)
		}
	}
	// Cells are added at the end, where an open block would swallow them.
	extended := parse(source + "\n\nend")
	if last := extended.root.LastChild(); last.Kind() != ast.KindParagraph && o.problems == nil {
		o.failf(max(0, last.Pos()), "this block is never closed")
	}
	for _, h := range o.headings() {
		anchors = append(anchors, h.anchor)
	}
	for node := range descendants(o.root) {
		if link, isLink := node.(*ast.Link); isLink && strings.HasPrefix(string(link.Destination), "#") {
			if err := suggest.Check("anchor", string(link.Destination[1:]), anchors); err != nil {
				o.failf(max(0, strings.Index(source, string(link.Destination))), "%w", err)
			}
		}
	}
	return errors.Join(o.problems...)
}

func anchorOf(kind, name string) string { return kind + "-" + name }
