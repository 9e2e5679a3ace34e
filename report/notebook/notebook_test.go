package notebook_test

import (
	"strings"
	"testing"

	"fairspread/internal/fixture"
	"fairspread/report/notebook"
	"fairspread/report/result"
)

var names = notebook.Names{Figures: []string{"one", "two", "extra"}, Tables: []string{"one"}, Values: []string{"value.x"}}

const source = "See {{figure.one}}, {{ table.one }} and {{figure.extra}}: {{value.x}}. Not `{{this}}`.\n\n" +
	"```contents\n```\n\n## A part\n\n```figure two\n```\n~~~ figure one\n~~~\n\n```table one\n```\n\n" +
	"```go\n{{nor this}}\n```\n\n<!-- a note to self -->\n\n<script>alert(1)</script>\n\n[Back](#a-part)\n"

func report(source string) notebook.Report {
	exhibit := func(kind, name, series string) result.Exhibit {
		return result.Exhibit{
			Type: kind, Entry: result.Entry{Name: name, Series: series, Caption: "<i>" + name}, Alt: `"quoted" <alt>`,
			Image: name + ".png", Data: name + ".csv", Files: map[string][]byte{name + ".png": []byte("png"), name + ".csv": []byte("csv")},
		}
	}
	return notebook.Report{
		Title: "<b> {{value.x}} a|b", Source: source, StudyFile: "it's.toml",
		Exhibits: []result.Exhibit{exhibit("figure", "one", ""), exhibit("figure", "two", ""), exhibit("figure", "extra", "X"), exhibit("table", "one", "")},
		Results:  result.Set{Findings: result.Findings{Values: map[string]string{"value.x": "*50%_x*"}}},
	}
}

func TestRendering(t *testing.T) {
	if err := notebook.Check(source, names); err != nil {
		t.Fatal(err)
	}
	page, markdown := string(fixture.Must(report(source).HTML(false))(t)), string(report(source).Markdown())
	for _, want := range []string{
		`<a href="#figure-one">Figure 2</a>, <a href="#table-one">Table 1</a> and <a href="#figure-extra">Figure X1</a>: *50%_x*.`,
		"&lt;b&gt; {{value.x}} a|b</h1>", "<code>{{this}}</code>", "{{nor this}}", `<h2 id="a-part">`, `<a href="#a-part">A part</a>`,
		`<figure id="figure-extra">`, "&lt;i&gt;two", `alt="&#34;quoted&#34; &lt;alt&gt;"`, "&lt;script&gt;",
		`run &#39;it&#39;\&#39;&#39;s.toml&#39; --only figure/one`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	for _, unwanted := range []string{"<script", "<i>", "<b>", "note to self", "```figure"} {
		if strings.Contains(page, unwanted) || strings.Contains(markdown, unwanted) {
			t.Errorf("the report holds %s", unwanted)
		}
	}
	if !strings.Contains(markdown, "[Figure 2](#figure-one)") || !strings.Contains(markdown, "](two.png)") {
		t.Errorf("the Markdown is\n%s", markdown)
	}
	if one := string(fixture.Must(report(source).HTML(true))(t)); strings.Contains(one, `src="one.png"`) || !strings.Contains(one, `src="data:image/png;base64,cG5n"`) {
		t.Error("the self-contained page does not hold its images")
	}
}

func TestMistakesNameTheLine(t *testing.T) {
	for mistake, want := range map[string]string{
		"{{value.y}}":                            `line 3: unknown value or reference "value.y": did you mean "value.x"?`,
		"a\n{{figure.onee}}":                     `line 4: unknown value or reference "figure.onee"`,
		"{{value.x":                              "line 3: {{ is not closed",
		"```figure tow\n```":                     `line 3: unknown figure "tow": did you mean "two"?`,
		"```figrue one\n```":                     `line 3: unknown kind of cell "figrue"`,
		"```figure one\nswallowed":               "line 3: a cell is two lines",
		"```table one\n```\n```table one\n```\n": "line 5: this table is placed a second time",
		"- a\n  ```table one\n  ```":             "line 4: a cell cannot stand inside",
		"```go\nx":                               "line 3: this block is never closed",
		"<!-- x":                                 "line 3: this block is never closed",
		"[a](#tilte)":                            `line 3: unknown anchor "tilte": did you mean "title"?`,
	} {
		if err := notebook.Check("## Title\n\n"+mistake, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", mistake, err, want)
		}
	}
}

func FuzzNotebook(f *testing.F) {
	f.Add(source)
	f.Fuzz(func(t *testing.T, source string) {
		if notebook.Check(source, names) != nil {
			return
		}
		if page := string(fixture.Must(report(source).HTML(false))(t)); strings.Contains(page, "<script") || len(report(source).Markdown()) == 0 {
			t.Fatalf("got %s", page)
		}
	})
}
