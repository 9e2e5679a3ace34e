package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/method"
	"fairspread/internal/sheet"
	"fairspread/report/result"
)

var (
	candidateGlyph = draw.GlyphStyle{Color: faded(grey, 120), Radius: 1.3, Shape: marker{corners: diamond}}
	fitLine        = draw.LineStyle{Color: vermilion, Width: 1, Dashes: []vg.Length{4, 2}}
)

// candidatesPicture shows what a method chose from, with a row for each dataset.
func candidatesPicture(s Spec, set result.Set) (picture, error) {
	var panels []*plot.Plot
	var correlations []string
	chosenGlyph := styleOf(set.Methods[s.Methods[0]].Style).glyph(3.5)
	csv := sheet.New("dataset", "k", "node", "influence", "disparity", "chosen")
	for _, c := range s.Cases() {
		at := c.Of(s.Methods[0])
		label, candidates := set.Label(c), set.Candidates[at]
		for _, k := range s.Steps {
			round, r := method.Step{K: k}, "undefined"
			if i := slices.IndexFunc(candidates.Steps, func(step method.Step) bool { return step.K == k }); i >= 0 {
				round = candidates.Steps[i]
			}
			if value, defined := result.Pearson(round.Influence, round.Disparity); defined {
				r = sheet.Fixed(value, 2)
			}
			panel := candidatesPanel(label, round, chosenGlyph)
			panel.Title.Text += fmt.Sprintf("\nK = %d, r = %s", k, r)
			panels, correlations = append(panels, panel), append(correlations, fmt.Sprintf("%s on %s at K = %d", r, label, k))
			for i, v := range round.Candidates {
				csv.Add(at.Dataset, strconv.Itoa(k), candidates.IDs[v], sheet.Number(round.Influence[i]), sheet.Number(round.Disparity[i]),
					strconv.FormatBool(v == round.Chosen))
			}
		}
	}
	p := arrange(panels, min(len(s.Steps), 5), []legendEntry{
		{label: "Candidate", glyph: candidateGlyph}, {label: "Chosen", glyph: chosenGlyph}, {label: "Least-squares line", line: fitLine},
	})
	p.caption, p.csv = "The candidates of "+set.Methods[s.Methods[0]].Label+" in several rounds", csv.Bytes()
	p.context = "Both objectives are scaled to the unit interval in each round; r is Pearson's correlation."
	p.alt = "Scatter plots of the candidates' scaled disparity against their scaled influence. The correlation is " + strings.Join(correlations, ", ") + "."
	return p, nil
}

func candidatesPanel(title string, round method.Step, chosenGlyph draw.GlyphStyle) *plot.Plot {
	p := newPanel(title, "Scaled influence σ*", "Scaled disparity J*")
	var points, chosen plotter.XYs
	for i, v := range round.Candidates {
		if points = append(points, plotter.XY{X: round.Influence[i], Y: round.Disparity[i]}); v == round.Chosen {
			chosen = plotter.XYs{points[i]}
		}
	}
	addMarkers(p, points, candidateGlyph)
	if _, defined := result.Pearson(round.Influence, round.Disparity); defined {
		intercept, slope := stat.LinearRegression(round.Influence, round.Disparity, nil, false)
		// Rounding hides the last bits, in which gonum differs between architectures.
		addLine(p, plotter.XYs{{X: 0, Y: math.Round(intercept*1e6) / 1e6}, {X: 1, Y: math.Round((intercept+slope)*1e6) / 1e6}}, fitLine)
	}
	addMarkers(p, chosen, chosenGlyph)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = -0.04, 1.04, -0.04, 1.04
	return p
}
