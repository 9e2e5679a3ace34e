package figure

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"fairspread/report/data"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

var axisLabels = map[result.Metric]string{
	result.Influence: "Influence σ(S)", result.Disparity: "Disparity J(S)",
	result.Closeness: result.Closeness.Title(), result.SeedDisparity: result.SeedDisparity.Title(),
}

// curvesPicture plots a metric against the budget, with a panel for each dataset.
func curvesPicture(s Spec, set result.Set) (picture, error) {
	var panels []*plot.Plot
	var leaders []string
	for _, dataset := range s.Datasets {
		panels = append(panels, curvesPanel(s, set, dataset))
		if places, ran := set.Places(s.Scope, dataset, s.Metric); ran {
			best := s.Methods[slices.Index(places, slices.Min(places))]
			leaders = append(leaders, set.Methods[best].Label+" on "+set.Datasets[dataset].Label)
		}
	}
	csv := data.NewCurves()
	for _, at := range s.Settings() {
		data.AddCurve(csv, set, at, s.Metric)
	}
	p := arrange(panels, columnsFor(len(panels)), methodLegend(set, s.Methods, true))
	p.caption, p.csv = s.Metric.Title()+" against the number of seeds", csv.Bytes()
	p.context = set.Processes[s.Process].String() + "."
	if s.Metric.IsSimulated() {
		p.context += " Bands are 95% intervals, and often no wider than the lines."
	}
	p.alt = fmt.Sprintf("Line charts of %s against the number of seeds, for %s.", strings.ToLower(s.Metric.Title()), words.List(set.MethodLabels(s.Methods)))
	if leaders != nil {
		extreme := map[float64]string{1: "highest", -1: "lowest"}[s.Metric.Merit()]
		p.alt += fmt.Sprintf(" The %s curve overall is that of %s.", extreme, words.List(leaders))
	}
	return p, nil
}

func curvesPanel(s Spec, set result.Set, dataset string) *plot.Plot {
	p := newPanel(set.Datasets[dataset].Label, "Seeds K", axisLabels[s.Metric])
	for _, method := range s.Methods {
		series := set.Series(s.At(dataset, method), s.Metric)
		addBand(p, series.FirstK, series.Points, faded(styleOf(set.Methods[method].Style).color, 70))
	}
	// Markers are staggered, so that curves that coincide can all be seen.
	// The first method is drawn last, on top.
	every := max(1, (set.Budget+3)/6)
	for i, method := range slices.Backward(s.Methods) {
		series, look := set.Series(s.At(dataset, method), s.Metric), styleOf(set.Methods[method].Style)
		var line, marked plotter.XYs
		for j, point := range series.Points {
			line = append(line, plotter.XY{X: float64(series.FirstK + j), Y: point.Mean})
			if j%every == i%every {
				marked = append(marked, line[j])
			}
		}
		addLine(p, line, look.line())
		addMarkers(p, marked, look.glyph(2.2))
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0.5, float64(set.Budget)+0.5, roundTicks{whole: true}
	widen(&p.Y, 0.03)
	return p
}
