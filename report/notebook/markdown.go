package notebook

import (
	"fmt"
	"regexp"
	"strings"

	"fairspread/report/internal/escape"
)

// A table longer than this starts out folded.
const mostOpenRows = 45

var blankLines = regexp.MustCompile(`\n{3,}(#|<a id|- )`)

// Markdown returns the report as a git host shows it.
func (r Report) Markdown() []byte {
	p := r.layOut()
	text := p.replace(func(m mark) string {
		switch e, isExhibit := p.exhibits[m.id()]; {
		case isExhibit && e.IsClaims():
			e.Markdown = claimsMarkdown(p.claims) + "\n" + escape.Markdown(claimsNote) + "\n"
			return "\n" + e.markdown()
		case isExhibit:
			return "\n" + e.markdown()
		case m.kind == contentsCell:
			return p.contents
		case m.kind == verdictCell:
			return "\n" + tilesMarkdown(p.tiles)
		}
		return p.source[m.start:m.end]
	})
	return []byte(strings.TrimSpace(blankLines.ReplaceAllString(text, "\n\n$1")) + "\n")
}

func (e numbered) markdown() string {
	var out strings.Builder
	caption := fmt.Sprintf("**%s.** %s\n\n", e.Label, escape.Markdown(e.Caption))
	fmt.Fprintf(&out, "<a id=%q></a>\n\n", e.Anchor)
	switch {
	case e.Type == figureCell:
		fmt.Fprintf(&out, "![%s](%s)\n\n%s", escape.Markdown(e.Alt), e.Image, caption)
	case e.IsFolded():
		fmt.Fprintf(&out, "%s<details><summary>Show all %d rows</summary>\n\n%s\n</details>\n\n", caption, e.Rows, e.Markdown)
	default:
		out.WriteString(caption + e.Markdown + "\n")
	}
	out.WriteString("<details><summary>Parameters, data and command</summary>\n\n")
	for _, parameter := range e.Parameters {
		fmt.Fprintf(&out, "- %s: %s\n", parameter.Name, escape.Markdown(parameter.Value))
	}
	fmt.Fprintf(&out, "- Data: [%s](%s)\n\nTo rebuild it:\n\n    %s\n\n</details>\n", escape.Markdown(e.Data), e.Data, strings.ReplaceAll(e.Command, "\n", "\n    "))
	return out.String()
}

// IsFolded reports whether the exhibit is a table too long to show at once.
func (e numbered) IsFolded() bool { return e.Rows > mostOpenRows && !e.IsClaims() }

// IsClaims reports whether it is the table of claims, which a report shows as a list with links.
func (e numbered) IsClaims() bool { return e.Kind == "claims" }
