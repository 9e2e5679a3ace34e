package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/report/data"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

// tradeOffPicture places each method by its two areas, and draws any sweep over λ as a curve.
func tradeOffPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("lambda", "influence", "influence_ci95", "disparity", "disparity_ci95")
	record := func(at result.Setting, lambda string, influence, disparity measure.Estimate) {
		csv.Add(data.Row(set, at, lambda, sheet.Number(influence.Mean), sheet.Number(influence.CI95), sheet.Number(disparity.Mean), sheet.Number(disparity.CI95))...)
	}
	var panels []*plot.Plot
	legend := methodLegend(set, s.Methods, false)
	for _, dataset := range s.Datasets {
		p := newPanel(set.Datasets[dataset].Label, "Disparity AUC", "Influence AUC")
		for _, method := range slices.Backward(s.Methods) {
			at, look := s.At(dataset, method), styleOf(set.Methods[method].Style)
			var sweep plotter.XYs
			for _, point := range set.Selections[at].Sweep {
				sweep = append(sweep, plotter.XY{X: point.Disparity.Mean, Y: point.Influence.Mean})
				record(at, sheet.Number(point.Lambda), point.Influence, point.Disparity)
			}
			entry := legendEntry{set.Methods[method].Label + ", λ sweep", look.line(), draw.GlyphStyle{Color: look.color, Radius: 1.3, Shape: marker{}}}
			if sweep != nil && !slices.ContainsFunc(legend, func(e legendEntry) bool { return e.label == entry.label }) {
				legend = append(legend, entry)
			}
			addLine(p, sweep, entry.line)
			addMarkers(p, sweep, entry.glyph)

			influence, ran := set.Area(at, result.Influence)
			if disparity, _ := set.Area(at, result.Disparity); ran {
				addWhiskers(p, disparity.Estimate(), influence.Estimate(), look.color)
				addMarkers(p, plotter.XYs{{X: disparity.Mean, Y: influence.Mean}}, look.glyph(3))
				record(at, "", influence.Estimate(), disparity.Estimate())
			}
		}
		widen(&p.X, 0.06)
		widen(&p.Y, 0.06)
		panels = append(panels, p)
	}
	p := arrange(panels, columnsFor(len(panels)), legend)
	p.caption, p.csv = "Influence against disparity; up and to the left is better", csv.Bytes()
	p.context = set.Processes[s.Process].String() + ". Whiskers are 95% intervals."
	if len(legend) > len(s.Methods) {
		p.context += " The sweep is scored in the validation worlds, as trapezoids of per-run values, and the points in the reporting worlds."
	}
	p.alt = "Scatter plots of influence AUC against disparity AUC, with a point for each of " + words.List(set.MethodLabels(s.Methods)) +
		", on " + words.List(set.DatasetLabels(s.Datasets)) + "."
	return p, nil
}
