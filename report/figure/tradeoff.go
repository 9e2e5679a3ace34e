package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

// tradeOffPicture places each method by its two areas, and draws any sweep over λ as a curve.
func tradeOffPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("lambda", "influence", "influence_ci95", "disparity", "disparity_ci95")
	var panels []*plot.Plot
	for _, c := range s.Cases() {
		panels = append(panels, tradeOffPanel(set, c, csv))
	}
	legend := methodLegend(set, s.Methods, false)
	for _, method := range s.Methods {
		if slices.ContainsFunc(s.With(method).Settings(), func(at result.Setting) bool { return set.Selections[at].Sweep != nil }) {
			look := styleOf(set.Methods[method].Style)
			legend = append(legend, legendEntry{set.Methods[method].Label + ", λ sweep", look.line(), sweepGlyph(look)})
		}
	}
	p := arrange(panels, columnsFor(len(panels)), legend)
	p.caption, p.csv = "Influence against disparity; up and to the left is better", csv.Bytes()
	p.context = set.Context(s.Scope) + " Whiskers are 95% intervals."
	if len(legend) > len(s.Methods) {
		p.context += " The sweep is scored in the validation worlds (per run, by the trapezoid), and leaves a panel where influence collapses."
	}
	p.alt = "Scatter plots of influence AUC against disparity AUC, with a point for each of " + words.List(set.MethodLabels(s.Methods)) +
		", on " + words.List(set.DatasetLabels(s.Datasets)) + "."
	return p, nil
}

func sweepGlyph(look style) draw.GlyphStyle { return style{color: look.color}.glyph(1.3) }

// sweepAt leaves out a sweep that was measured under another process, or among other groups, than the panel shows.
func sweepAt(set result.Set, at result.Setting) []method.TradeOff {
	if m := set.Methods[at.Method]; cmp.Or(m.ChosenUnder, at.Process) != at.Process || cmp.Or(m.ChosenAmong, at.Communities) != at.Communities {
		return nil
	}
	return set.Selections[at].Sweep
}

func tradeOffPanel(set result.Set, c result.Case, csv *sheet.Sheet) *plot.Plot {
	p := newPanel(set.Label(c), "Disparity AUC", "Influence AUC")
	var points, swept plotter.XYs
	for _, method := range slices.Backward(c.Methods) {
		at, look := c.Of(method), styleOf(set.Methods[method].Style)
		record := func(lambda string, influence, disparity measure.Estimate) plotter.XY {
			csv.Add(data.Row(set, at, lambda,
				sheet.Number(influence.Mean), sheet.Number(influence.CI95), sheet.Number(disparity.Mean), sheet.Number(disparity.CI95))...)
			return plotter.XY{X: disparity.Mean, Y: influence.Mean}
		}
		var sweep plotter.XYs
		for _, point := range sweepAt(set, at) {
			sweep = append(sweep, record(sheet.Number(point.Lambda), point.Influence, point.Disparity))
		}
		addLine(p, sweep, look.line())
		addMarkers(p, sweep, sweepGlyph(look))
		swept = append(swept, sweep...)

		influence, ran := set.Area(at, result.Influence)
		if disparity, _ := set.Area(at, result.Disparity); ran {
			point := record("", influence.Estimate(), disparity.Estimate())
			addWhiskers(p, disparity.Estimate(), influence.Estimate(), look.color)
			addMarkers(p, plotter.XYs{point}, look.glyph(3))
			points = append(points, point)
		}
	}
	// A sweep may end where influence collapses, far from every method. It runs off the panel there.
	_, _, lowest, highest := plotter.XYRange(points)
	near := slices.DeleteFunc(slices.Clone(swept), func(point plotter.XY) bool { return point.Y < lowest-(highest-lowest)/2 })
	if len(near) < len(swept) {
		p.X.Min, _, p.Y.Min, _ = plotter.XYRange(slices.Concat(points, near))
	}
	widen(&p.X, 0.08)
	widen(&p.Y, 0.08)
	return p
}
