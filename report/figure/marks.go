package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/measure"
)

// These build gonum's plotters directly: its constructors only check for NaN,
// which a result cannot hold.

func addLine(p *plot.Plot, points plotter.XYs, style draw.LineStyle) {
	if len(points) > 1 {
		p.Add(&plotter.Line{XYs: points, LineStyle: style})
	}
}

func addMarkers(p *plot.Plot, points plotter.XYs, style draw.GlyphStyle) {
	if len(points) > 0 {
		p.Add(&plotter.Scatter{XYs: points, GlyphStyle: style})
	}
}

// addBand shades the intervals of estimates that lie at x = first, first+1, ….
func addBand(p *plot.Plot, first int, estimates []measure.Estimate, shade color.Color) {
	var lower, upper plotter.XYs
	for i, e := range estimates {
		lower, upper = append(lower, plotter.XY{X: float64(first + i), Y: e.Mean - e.CI95}), append(upper, plotter.XY{X: float64(first + i), Y: e.Mean + e.CI95})
	}
	if len(estimates) > 1 && !slices.Equal(lower, upper) {
		slices.Reverse(upper)
		p.Add(&plotter.Polygon{XYs: []plotter.XYs{slices.Concat(lower, upper)}, Color: shade})
	}
}

// addWhiskers draws a point's intervals in both directions.
func addWhiskers(p *plot.Plot, x, y measure.Estimate, shade color.Color) {
	style := draw.LineStyle{Color: shade, Width: 0.7}
	if x.CI95 > 0 {
		addLine(p, plotter.XYs{{X: x.Mean - x.CI95, Y: y.Mean}, {X: x.Mean + x.CI95, Y: y.Mean}}, style)
	}
	if y.CI95 > 0 {
		addLine(p, plotter.XYs{{X: x.Mean, Y: y.Mean - y.CI95}, {X: x.Mean, Y: y.Mean + y.CI95}}, style)
	}
}
