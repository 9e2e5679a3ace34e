package notebook

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"path"

	"github.com/yuin/goldmark/ast"
)

var (
	//go:embed page.html
	pageTemplates string
	//go:embed page.css
	pageStyle string
)

// HTML returns the report as a page that needs no network. It links to the
// images and CSV files beside it, or if selfContained holds them itself.
func (r Report) HTML(selfContained bool) ([]byte, error) {
	p := r.layOut()
	templates, err := template.New("").Funcs(template.FuncMap{
		"base": path.Base,
		// Tables arrive as HTML in which all of the users' text is escaped.
		"markup": func(table string) template.HTML { return template.HTML(table) },
		"address": func(e numbered, name string) template.URL {
			if !selfContained {
				return template.URL(name)
			}
			kind := map[string]string{".png": "image/png", ".csv": "text/csv;charset=utf-8"}[path.Ext(name)]
			return template.URL("data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(e.Files[name]))
		},
		"claims":      func() []listedClaim { return p.claims },
		"claimsNote":  func() string { return claimsNote },
		"linksImages": func() bool { return !selfContained },
	}).Parse(pageTemplates)
	if err != nil {
		return nil, err
	}
	if err := p.placeCells(templates); err != nil {
		return nil, err
	}
	for _, h := range p.headings() {
		h.node.SetAttributeString("id", []byte(h.anchor))
	}
	var body, out bytes.Buffer
	if err := newMarkdown().Renderer().Render(&body, []byte(p.source), p.root); err != nil {
		return nil, err
	}
	err = templates.ExecuteTemplate(&out, "page", struct {
		Title string
		Style template.CSS
		Body  template.HTML
	}{r.Title, template.CSS(pageStyle), template.HTML(body.String())})
	return out.Bytes(), err
}

// placeCells replaces each cell in the syntax tree by finished HTML.
func (p page) placeCells(templates *template.Template) error {
	for node := p.root.FirstChild(); node != nil; node = node.NextSibling() {
		var markup bytes.Buffer
		var err error
		switch e, isExhibit := p.exhibits[p.cellOf(node)]; {
		case isExhibit:
			err = templates.ExecuteTemplate(&markup, e.Type, e)
		case p.isCell(node, verdictCell):
			err = templates.ExecuteTemplate(&markup, verdictCell, p.tiles)
		case p.isCell(node, contentsCell):
			markup.WriteString("<nav aria-label=\"Contents\">\n")
			err = newMarkdown().Convert([]byte(p.contents), &markup)
			markup.WriteString("</nav>\n")
		default:
			continue
		}
		if err != nil {
			return err
		}
		finished := ast.NewString(markup.Bytes())
		finished.SetCode(true) // which makes goldmark copy it as it is
		p.root.ReplaceChild(p.root, node, finished)
		node = finished
	}
	return nil
}
