package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

// sweepPicture plots a metric's AUC against the swept value, with a panel for each dataset.
func sweepPicture(s Spec, set result.Set) (picture, error) {
	sweep, err := set.Sweep(s.Scope)
	if err != nil {
		return picture{}, err
	}
	csv, ticks := data.NewSheet("swept", "value", "metric", "auc", "ci95"), sweepTicks(sweep.Values)
	var panels []*plot.Plot
	for _, dataset := range s.Datasets {
		p := newPanel(set.Datasets[dataset].Label, sweep.Key, s.Metric.Title()+" AUC")
		for _, line := range slices.Backward(sweep.Lines) {
			look := styleOf(line.Style)
			var points plotter.XYs
			for i, tick := range ticks {
				if area, ran := line.Area(set, dataset, i, s.Metric); ran {
					at, e := line.Points[i], area.Estimate()
					at.Dataset, points = dataset, append(points, plotter.XY{X: tick.Value, Y: e.Mean})
					csv.Add(data.Row(set, at, sweep.Key, sweep.Values[i], string(s.Metric), sheet.Number(e.Mean), sheet.Number(e.CI95))...)
					addWhiskers(p, measure.Estimate{Mean: tick.Value}, e, look.color)
				}
			}
			slices.SortFunc(points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
			addLine(p, points, look.line())
			addMarkers(p, points, look.glyph(2.2))
		}
		p.X.Min, p.X.Max, p.X.Tick.Marker = 0, float64(len(ticks)-1), plot.ConstantTicks(ticks)
		widen(&p.X, 0.08)
		widen(&p.Y, 0.05)
		panels = append(panels, p)
	}
	var legend []legendEntry
	var labels []string
	for _, line := range sweep.Lines {
		legend, labels = append(legend, legendEntry{line.Label, styleOf(line.Style).line(), styleOf(line.Style).glyph(3)}), append(labels, line.Label)
	}
	p := arrange(panels, columnsFor(len(panels)), legend)
	p.caption, p.csv = s.Metric.Title()+" AUC against "+sweep.Key, csv.Bytes()
	p.context = set.Context(s.Scope) + " The values are evenly spaced, and whiskers are 95% intervals."
	p.alt = fmt.Sprintf("Line charts of the %s AUC against %s, for %s.", strings.ToLower(s.Metric.Title()), sweep.Key, words.List(labels))
	return p, nil
}

// sweepTicks spaces the values evenly, numbers in increasing order, and labels as many as fit.
func sweepTicks(values []string) (ticks []plot.Tick) {
	order := slices.Clone(values)
	slices.SortStableFunc(order, func(a, b string) int {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return cmp.Compare(x, y)
	})
	every := (len(values) + 5) / 6
	for _, value := range values {
		place := slices.Index(order, value)
		if ticks = append(ticks, plot.Tick{Value: float64(place)}); place%every == 0 {
			ticks[len(ticks)-1].Label = fitted(value, lettering(8), panelWidth/vg.Length(min(6, len(values))))
		}
	}
	return ticks
}
