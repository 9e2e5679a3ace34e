package table

import (
	"bytes"
	"encoding/csv"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"pgregory.net/rapid"

	"fairspread/engine/measure"
	"fairspread/internal/fixture"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
	"fairspread/report/result"
)

func TestBestIsBoldSecondIsStarredAndTiesShare(t *testing.T) {
	set := result.Set{Simulations: map[result.Setting]record.Simulation{}}
	spec := Spec{Entry: result.Entry{Name: "t", Kind: "auc"}, Beside: []string{"f"}, Scope: result.Scope{Datasets: []string{"x"}, Methods: strings.Fields("a b c d e")}}
	for method, area := range map[string]float64{"a": 1.0791, "b": 1.0789, "c": 1.32, "d": 2, "f": 0.5} {
		curve := measure.Curve{Trapezoid: measure.Sample{Mean: area}}
		set.Simulations[spec.At("x", method)] = record.Simulation{Scores: measure.Scores{Influence: curve, Disparity: curve}}
	}
	set.Simulations[spec.At("x", "e")] = record.Simulation{Skipped: "too many paths"}
	for metric, want := range map[result.Metric]string{
		result.Disparity: `| **1.079** | **1.079** | 1.320\* | 2.000 | – | 0.500 |`,
		result.Influence: `| 1.079 | 1.079 | 1.320\* | **2.000** | – | 0.500 |`,
	} {
		spec.Metric = metric
		got := strings.Join(strings.Fields(fixture.Must(spec.Render(set))(t).Markdown), " ")
		if !strings.Contains(got, want) || !strings.Contains(got, "too many paths") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

var htmlCell = regexp.MustCompile(`<t[dh](?: [^>]*)?>(.*?)</t[dh]>`)

func TestTextStaysTextInEveryFormat(t *testing.T) {
	pieces := strings.Fields("a|b <b> 50%_x =1+1 *x* _y_ `z` [l](u) ![i] &amp; \\ \\| ~~s~~ # $m$ σ(S) http://a.b www.a.b - + 1. @ ' \" , { } ^")
	awkward := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 3), func(parts []string) string { return strings.Join(parts, " ") })
	fixture.Check(t, func(t *rapid.T) {
		label := awkward.Draw(t, "label")
		g := grid{columns: []column{{label, left}, {"n", right}}, rows: [][]cell{textCells(label, "1")}}

		var fromMarkdown bytes.Buffer
		fixture.Must(0, goldmark.New(goldmark.WithExtensions(extension.GFM)).Convert([]byte(fixture.Must(g.markdown())(t)), &fromMarkdown))(t)
		for _, page := range []string{fromMarkdown.String(), g.html()} {
			found := htmlCell.FindAllStringSubmatch(page, -1)
			if len(found) != 4 || strings.Contains(found[0][1]+found[2][1], "<") || html.UnescapeString(found[0][1]) != label || html.UnescapeString(found[2][1]) != label {
				t.Fatalf("%q became %s", label, page)
			}
		}
		written := fixture.Must(csv.NewReader(bytes.NewReader(g.csv())).ReadAll())(t)[1][0]
		if sheet.Unguard(written) != label || strings.ContainsAny(written[:1], "=+-@") {
			t.Fatalf("%q became %q in CSV", label, written)
		}
	})
}

func TestLaTeXIsEscaped(t *testing.T) {
	g := grid{columns: []column{{"σ", left}}, rows: [][]cell{textCells(`[a]|b <b> 50%_x & \input{#} ~^$`)}}
	const want = `{[}a{]}\textbar{}b \textless{}b\textgreater{} 50\%\_x \& \textbackslash{}input\{\#\} \textasciitilde{}\textasciicircum{}\$ \\`
	if got := g.latex("t", "100%"); !strings.Contains(got, want) || !strings.Contains(got, `\caption{100\%.}`) || !strings.Contains(got, `$\sigma$`) {
		t.Errorf("got %s", got)
	}
}
