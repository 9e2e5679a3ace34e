package notebook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"fairspread/internal/words"
	"fairspread/report/internal/escape"
	"fairspread/report/result"
)

// Report is a notebook, which must have passed [Check], and all that it shows.
type Report struct {
	Title string
	// Source is the notebook. Without one the report lists all exhibits.
	Source string
	// StudyFile is the study's file name, for the commands that rebuild an exhibit.
	StudyFile string
	Exhibits  []result.Exhibit
	Results   result.Set
	// Settings are all that were computed, in the study's order.
	Settings []result.Setting
}

// StudyValues returns the values that every notebook can print.
func StudyValues(study result.Study) map[string]string {
	values := map[string]string{
		"study.budget": strconv.Itoa(study.Budget), "study.runs": strconv.Itoa(study.Runs),
		"study.seed": strconv.FormatUint(study.Seed, 10), "study.datasets": strconv.Itoa(len(study.Datasets)),
	}
	for name, process := range study.Processes {
		values["process."+name] = process.String()
	}
	return values
}

// A numbered exhibit has its place in the report.
type numbered struct {
	result.Exhibit
	Label, Anchor, Command string
}

// page is a report in which only the cells remain to be placed.
type page struct {
	*outline
	exhibits map[string]numbered // by the id of their mark
	contents string
	tiles    []tile
	claims   []listedClaim
}

func (r Report) layOut() page {
	o := parse(r.completed())
	p := page{exhibits: map[string]numbered{}}
	var order []numbered
	counts := map[string]int{}
	for _, m := range o.marks {
		i := slices.IndexFunc(r.Exhibits, func(e result.Exhibit) bool { return e.Type == m.kind && e.Name == m.name })
		if i < 0 {
			continue
		}
		e := r.Exhibits[i]
		series := strings.ToUpper(e.Type[:1]) + e.Type[1:] + " " + e.Series
		counts[series]++
		p.exhibits[m.id()] = numbered{
			e, series + strconv.Itoa(counts[series]), anchorOf(e.Type, e.Name),
			fmt.Sprintf("fairspread run %s --only %s/%s", escape.Shell(r.StudyFile), e.Type, e.Name),
		}
		order = append(order, p.exhibits[m.id()])
	}
	p.claims, p.tiles = listClaims(r.Results.Findings, p.exhibits), tiles(r.Results.Findings, order)
	// The contents come second, because a heading may itself hold a value.
	p.outline = parse(o.replace(func(m mark) string { return r.fill(o, m, p, order) }))
	p.contents = contents(slices.DeleteFunc(p.headings(), func(h heading) bool { return p.isCell(h.node.NextSibling(), contentsCell) }), order)
	return p
}

// cellOf returns the id of the mark that a block would be as a cell.
func (o *outline) cellOf(node ast.Node) string {
	block, isFenced := node.(*ast.FencedCodeBlock)
	if !isFenced || block.Info == nil {
		return ""
	}
	kind, name, _ := strings.Cut(strings.Join(strings.Fields(string(block.Info.Value([]byte(o.source)))), " "), " ")
	return mark{kind: kind, name: name}.id()
}

func (o *outline) isCell(node ast.Node, kind string) bool {
	return o.cellOf(node) == mark{kind: kind}.id()
}

// completed adds the title, and a cell for each exhibit that the notebook does not place.
func (r Report) completed() string {
	source, more := r.Source, "Further figures and tables"
	if strings.TrimSpace(source) == "" {
		source, more = "```verdict\n```\n\n```contents\n```\n\n## Summary\n\n```summary\n```\n", "Figures and tables"
	}
	marks := parse(source).marks
	for _, e := range r.Exhibits {
		if slices.ContainsFunc(marks, func(m mark) bool { return m.kind == e.Type && m.name == e.Name }) {
			continue
		}
		if more != "" {
			source, more = source+"\n\n## "+more+"\n", ""
		}
		source += fmt.Sprintf("\n```%s %s\n```\n", e.Type, e.Name)
	}
	return "# " + plain(r.Title) + "\n\n" + generatedNotice(r.Results, r.Settings) + warnings(r.Exhibits) + r.skipNotices() + source
}

// plain escapes users' text so that it is neither Markdown nor an expression.
func plain(text string) string { return strings.ReplaceAll(escape.Markdown(text), "{", `\{`) }

var htmlComment = regexp.MustCompile(`(?s)<!--.*?-->`)

func (r Report) fill(o *outline, m mark, p page, order []numbered) string {
	original := o.source[m.start:m.end]
	switch {
	case m.isRawHTML:
		return plain(htmlComment.ReplaceAllString(original, ""))
	case m.kind == summaryCell:
		return "\n" + summary(r.Results, order, p.claims)
	case m.kind != "":
		return original
	}
	if e, found := p.exhibits[m.name]; found {
		return e.link()
	}
	for _, e := range order {
		if name, isOwn := strings.CutPrefix(m.name, e.Type+"."+e.Name+"."); isOwn && e.Values[name] != "" {
			return plain(e.Values[name])
		}
	}
	if value, found := StudyValues(r.Results.Study)[m.name]; found {
		return plain(value)
	}
	return plain(r.Results.Findings.Values[m.name])
}

func (e numbered) link() string { return fmt.Sprintf("[%s](#%s)", e.Label, e.Anchor) }

var markdownLink = regexp.MustCompile(`\[([^\]]*)\]\([^)]*\)`)

func contents(headings []heading, exhibits []numbered) string {
	var out strings.Builder
	for _, h := range headings {
		if level := h.node.Level; level == 2 || level == 3 && out.Len() > 0 {
			fmt.Fprintf(&out, "%s- [%s](#%s)\n", strings.Repeat("  ", level-2), markdownLink.ReplaceAllString(h.markdown, "$1"), h.anchor)
		}
	}
	for _, kind := range []string{figureCell, tableCell} {
		var links []string
		for _, e := range slices.SortedStableFunc(slices.Values(exhibits), func(a, b numbered) int { return strings.Compare(a.Series, b.Series) }) {
			if _, number, _ := strings.Cut(e.Label, " "); e.Type == kind {
				links = append(links, fmt.Sprintf("[%s](#%s)", number, e.Anchor))
			}
		}
		if links != nil {
			fmt.Fprintf(&out, "\n%ss: %s\n", strings.ToUpper(kind[:1])+kind[1:], strings.Join(links, " · "))
		}
	}
	return "\n" + out.String()
}

func generatedNotice(set result.Set, settings []result.Setting) string {
	var labels []string
	for _, at := range settings {
		if dataset := set.Datasets[at.Dataset]; dataset.Generated && !slices.Contains(labels, dataset.Label) {
			labels = append(labels, dataset.Label)
		}
	}
	if labels == nil {
		return ""
	}
	return "> **Generated data.** Results on " + plain(words.List(labels)) + " come from random hypergraphs with planted communities, and say nothing about real ones.\n\n"
}

func warnings(exhibits []result.Exhibit) (text string) {
	for _, e := range exhibits {
		for _, warning := range e.Warnings {
			if block := "> **Warning.** " + plain(warning) + "\n\n"; !strings.Contains(text, block) {
				text += block
			}
		}
	}
	return text
}

func (r Report) skipNotices() (text string) {
	skips := r.Results.Skipped(r.Settings)
	for _, e := range r.Exhibits {
		skips = append(skips, e.Skips...)
	}
	for _, notice := range result.Notices(skips) {
		text += "> - " + plain(notice) + "\n"
	}
	if text == "" {
		return ""
	}
	return "> **Not computed,** and so left out or shown as a dash:\n>\n" + text + "\n"
}
