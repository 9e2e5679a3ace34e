package figure

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

func curvesNeeds(s Spec) result.Needs {
	needs := s.Metric.Needs(s.Scope)
	if s.RelativeTo != "" {
		needs.Add(s.Metric.Needs(s.With(s.RelativeTo)))
	}
	return needs
}

// curvesPicture plots a metric against the budget, with a panel for each case.
func curvesPicture(s Spec, set result.Set) (picture, error) {
	var panels []*plot.Plot
	var leaders []string
	for _, c := range s.Cases() {
		panels = append(panels, curvesPanel(s, set, c))
		if places, ran := set.Places(c.Scope, c.Dataset, s.Metric); ran {
			best := s.Methods[slices.Index(places, slices.Min(places))]
			leaders = append(leaders, set.Methods[best].Label+" on "+set.Label(c))
		}
	}
	p := arrange(panels, columnsFor(len(panels)), methodLegend(set, s.Methods, true))
	p.caption, p.context, p.csv = s.Metric.Title()+" against the number of seeds", set.Context(s.Scope), curvesCSV(s, set)
	if s.RelativeTo != "" {
		p.context += " Each curve is the difference from " + set.Methods[s.RelativeTo].Label + " in percent, in the same outbreaks."
	} else if s.Metric.IsSimulated() {
		p.context += " Bands are 95% intervals, and often no wider than the lines."
	}
	p.alt = fmt.Sprintf("Line charts of %s against the number of seeds, for %s.", strings.ToLower(s.Metric.Title()), words.List(set.MethodLabels(s.Methods)))
	if leaders != nil {
		extreme := map[float64]string{1: "highest", -1: "lowest"}[s.Metric.Merit()]
		p.alt += fmt.Sprintf(" The %s curve overall is that of %s.", extreme, words.List(leaders))
	}
	return p, nil
}

// curve returns the points to draw. A relative curve has none where the reference is 0.
func (s Spec) curve(set result.Set, at result.Setting) (line plotter.XYs) {
	series := set.Series(at, s.Metric)
	at.Method = s.RelativeTo
	reference := set.Series(at, s.Metric).Points
	for i, point := range series.Points {
		if x := float64(series.FirstK + i); s.RelativeTo == "" {
			line = append(line, plotter.XY{X: x, Y: point.Mean})
		} else if i < len(reference) && reference[i].Mean != 0 {
			line = append(line, plotter.XY{X: x, Y: 100 * (point.Mean - reference[i].Mean) / reference[i].Mean})
		}
	}
	return line
}

func curvesCSV(s Spec, set result.Set) []byte {
	absolute, relative := data.NewCurves(), data.NewSheet("k", "metric", "relative_to", "percent")
	for _, at := range s.Settings() {
		if s.RelativeTo == "" {
			data.AddCurve(absolute, set, at, s.Metric)
			continue
		}
		for _, point := range s.curve(set, at) {
			relative.Add(data.Row(set, at, sheet.Number(point.X), string(s.Metric), s.RelativeTo, sheet.Number(point.Y))...)
		}
	}
	if s.RelativeTo == "" {
		return absolute.Bytes()
	}
	return relative.Bytes()
}

func curvesPanel(s Spec, set result.Set, c result.Case) *plot.Plot {
	p := newPanel(set.Label(c), "Seeds K", s.Metric.Axis())
	if s.RelativeTo != "" {
		p.Y.Label.Text = fitted(s.Metric.Title()+", % from "+set.Methods[s.RelativeTo].Label, lettering(9), panelHeight-5*margin)
	} else {
		for _, method := range s.Methods {
			series := set.Series(c.Of(method), s.Metric)
			addBand(p, series.FirstK, series.Points, faded(styleOf(set.Methods[method].Style).color, 70))
		}
	}
	// Markers are staggered, so that curves that coincide can all be seen.
	// The first method is drawn last, on top.
	every := max(1, (set.Budget+3)/6)
	for i, method := range slices.Backward(s.Methods) {
		line, look := s.curve(set, c.Of(method)), styleOf(set.Methods[method].Style)
		var marked plotter.XYs
		for j := i % every; j < len(line); j += every {
			marked = append(marked, line[j])
		}
		addLine(p, line, look.line())
		addMarkers(p, marked, look.glyph(2.2))
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0.5, float64(set.Budget)+0.5, roundTicks{whole: true}
	widen(&p.Y, 0.03)
	return p
}
