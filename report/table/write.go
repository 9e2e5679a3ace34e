package table

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"
	"sync"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/internal/escape"
	"fairspread/report/result"
)

// Left alone, the library measures σ and ± by the locale, and pads accordingly.
var ignoreLocale = sync.OnceFunc(func() { twwidth.SetEastAsian(false) })

// styled writes a cell in a language, given its escaping and its markup for bold and for a star.
func (c cell) styled(escaped func(string) string, bold, star string) string {
	if c.ditto {
		return ""
	}
	text := escaped(c.text)
	if c.bold {
		text = fmt.Sprintf(bold, text)
	}
	if c.starred {
		text += star
	}
	if c.interval != "" {
		text += escaped(" ± " + c.interval)
	}
	return text
}

func (g grid) markdown() (string, error) {
	ignoreLocale()
	var header []string
	var alignments tw.Alignment
	for _, c := range g.columns {
		header, alignments = append(header, escape.Markdown(c.title)), append(alignments, tw.AlignLeft)
		if c.align == right {
			alignments[len(alignments)-1] = tw.AlignRight
		}
	}
	var out strings.Builder
	writer := tablewriter.NewTable(&out, tablewriter.WithRenderer(renderer.NewMarkdown()), tablewriter.WithAlignment(alignments),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone))
	writer.Header(header)
	for _, row := range g.rows {
		var cells []string
		for _, c := range row {
			cells = append(cells, strings.ReplaceAll(c.styled(escape.Markdown, "**%s**", `\*`), "\t", " "))
		}
		if err := writer.Append(cells); err != nil {
			return "", err
		}
	}
	if err := writer.Render(); err != nil {
		return "", err
	}
	return out.String() + markdownNotes(g.notes), nil
}

func markdownNotes(notes []string) (text string) {
	for _, note := range notes {
		text += "\n" + escape.Markdown(note) + "\n"
	}
	return text
}

func markdownFile(caption, table string) string { return escape.Markdown(caption) + "\n\n" + table }

var htmlClasses = map[alignment]string{right: ` class="number"`, prose: ` class="prose"`}

func (g grid) html() string {
	var out strings.Builder
	out.WriteString("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>")
	for _, c := range g.columns {
		fmt.Fprintf(&out, `<th scope="col"%s>%s</th>`, htmlClasses[c.align], html.EscapeString(c.title))
	}
	out.WriteString("</tr></thead>\n<tbody>\n")
	for _, row := range g.rows {
		out.WriteString("<tr>")
		for i, c := range row {
			content := c.styled(html.EscapeString, "<strong>%s</strong>", `<span class="star">*</span>`)
			if c.verdict != "" {
				content = fmt.Sprintf(`<span class="verdict %s">%s</span>`, c.verdict, content)
			}
			fmt.Fprintf(&out, "<td%s>%s</td>", htmlClasses[g.columns[i].align], content)
		}
		out.WriteString("</tr>\n")
	}
	out.WriteString("</tbody></table></div>\n")
	for _, note := range g.notes {
		fmt.Fprintf(&out, "<p class=\"note\">%s</p>\n", html.EscapeString(note))
	}
	return out.String()
}

func htmlFile(caption, table string) string {
	return fmt.Sprintf(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>%[1]s</title>
<style>body{font-family:sans-serif}table{border-collapse:collapse}td,th{padding:.2em .6em;text-align:left;border-bottom:1px solid #ccc}.number{text-align:right}</style>
<p>%[1]s</p>
%s</html>
`, html.EscapeString(caption), table)
}

// csv gives intervals columns of their own, and leaves out all marks.
func (g grid) csv() []byte {
	hasInterval := func(i int) bool {
		return slices.ContainsFunc(g.rows, func(row []cell) bool { return row[i].interval != "" })
	}
	var header []string
	for i, c := range g.columns {
		if header = append(header, c.title); hasInterval(i) {
			header = append(header, c.title+" ci95")
		}
	}
	s := sheet.New(header...)
	for _, row := range g.rows {
		var cells []string
		for i, c := range row {
			if g.columns[i].align == right {
				c.text = strings.TrimPrefix(strings.TrimPrefix(c.text, "+"), words.None)
			}
			if cells = append(cells, cmp.Or(c.inFull, c.text)); hasInterval(i) {
				cells = append(cells, c.interval)
			}
		}
		s.Add(cells...)
	}
	return s.Bytes()
}

// latex needs no package, except longtable for a table of more than a page.
func (g grid) latex(name, caption string) string {
	const rowsToAPage = 45
	var layout, body strings.Builder
	var header []string
	for _, c := range g.columns {
		layout.WriteString(map[alignment]string{left: "l", right: "r", prose: `p{0.25\linewidth}`}[c.align])
		title := escape.LaTeX(c.title)
		if c.align == right && strings.Contains(title, " ") {
			title = `\shortstack[r]{` + strings.ReplaceAll(title, " ", `\\`) + "}" // numbers are narrower than their titles
		}
		header = append(header, `\textbf{`+title+"}")
	}
	body.WriteString("\\hline\n" + strings.Join(header, " & ") + " \\\\\n\\hline\n")
	for _, row := range g.rows {
		var cells []string
		for _, c := range row {
			cells = append(cells, c.styled(escape.LaTeX, `\textbf{%s}`, `\rlap{*}`))
		}
		body.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	body.WriteString("\\hline\n")
	title := fmt.Sprintf(`\caption{%s}\label{tab:%s}`, escape.LaTeX(result.Sentences(caption, "", g.notes...)), name)
	if len(g.rows) > rowsToAPage {
		return fmt.Sprintf("%% Needs \\usepackage{longtable}.\n\\begin{longtable}{%s}\n%s \\\\\n%s\\end{longtable}\n", &layout, title, &body)
	}
	return fmt.Sprintf("\\begin{table*}\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n%s\n\\begin{tabular}{%s}\n%s\\end{tabular}\n\\end{table*}\n", title, &layout, &body)
}
