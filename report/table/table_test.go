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
	for method, area := range map[string]float64{"a": 1.081, "b": 1.079, "c": 1.32, "d": 2, "f": 0.5} {
		// Only the first is noisy, so it cannot be told from the second.
		curve := measure.Curve{Trapezoid: measure.Sample{Mean: area, Draws: []float64{area, area}}}
		if method == "a" {
			curve.Trapezoid.Draws = []float64{area - 0.01, area + 0.01}
		}
		set.Simulations[spec.At("x", method)] = record.Simulation{Scores: measure.Scores{Influence: curve, Disparity: curve}}
	}
	set.Simulations[spec.At("x", "e")] = record.Simulation{Skipped: "too many paths"}
	for metric, want := range map[result.Metric]string{
		result.Disparity: `| **1.08** | **1.08** | 1.32\* | 2.00 | – | 0.50 |`,
		result.Influence: `| 1.08 | 1.08 | 1.32\* | **2.00** | – | 0.50 |`,
	} {
		spec.Metric = metric
		got := strings.Join(strings.Fields(string(fixture.Must(spec.Render(set))(t).Files["tables/t.md"])), " ")
		if !strings.Contains(got, want) || !strings.Contains(got, "too many paths") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSmallOrCloseValuesGetMoreDigits(t *testing.T) {
	for want, areas := range map[string][]*measure.Sample{
		"0.0241 0.0308": {{Mean: 0.02406}, {Mean: 0.03081}}, "1.081 1.079": {{Mean: 1.081}, {Mean: 1.079}},
	} {
		if row := areaCells(areas); row[0].text+" "+row[1].text != want {
			t.Errorf("got %v, want %s", row, want)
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
