package figure

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"fairspread/engine/measure"
	"fairspread/internal/order"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

const (
	// mostGroups is how many a panel can show legibly. The CSV has them all.
	mostGroups           = 30
	groupLabel vg.Length = 100
)

// sharesPicture shows who is left out: each group's infected share at the full budget.
func sharesPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("community", "size", "share", "ci95")
	var panels []*plot.Plot
	rows := 1
	for _, c := range s.Cases() {
		p, shown := sharesPanel(set, c, csv)
		panels, rows = append(panels, p), max(rows, shown)
	}
	tile := vg.Point{X: 1.3 * panelWidth, Y: max(panelHeight, 55+vg.Length(rows)*vg.Length(max(10, 2.5*float64(len(s.Methods)))))}
	if len(panels) <= 2 {
		tile.X = 3 * panelWidth / vg.Length(len(panels))
	}
	p := arrangeTiles(panels, min(3, len(panels)), tile, methodLegend(set, s.Methods, false))
	p.caption, p.csv = "The infected share of each group", csv.Bytes()
	alike := "of one colour"
	if slices.ContainsFunc(s.Settings(), func(at result.Setting) bool { return set.Simulations[at].GroupTimes > 1 }) {
		alike += " and one time"
	}
	p.context = fmt.Sprintf("K = %d. %s Each group has its size in brackets. Under a perfectly fair method, all marks %s would be in line.", set.Budget, set.Context(s.Scope), alike)
	p.alt = "Dot plots of the infected share of each group under " + words.List(set.MethodLabels(s.Methods)) +
		", on " + words.List(set.DatasetLabels(s.Datasets)) + "."
	return p, nil
}

// sharesPanel has a row for each group, the largest on top, and returns their number.
func sharesPanel(set result.Set, c result.Case, csv *sheet.Sheet) (*plot.Plot, int) {
	p := newPanel(set.Label(c), "Infected, %", "")
	var ticks plot.ConstantTicks
	for i, method := range c.Methods {
		look, simulation := styleOf(set.Methods[method].Style), set.Simulations[c.Of(method)]
		var points plotter.XYs
		names := words.NameGroups(simulation.CommunityLabels)
		for place, group := range order.LargestFirst(simulation.CommunitySizes) {
			label, size, share := simulation.CommunityLabels[group], strconv.Itoa(simulation.CommunitySizes[group]), simulation.Shares[group]
			if csv.Add(data.Row(set, c.Of(method), label, size, sheet.Number(share.Mean), sheet.Number(share.CI95))...); place >= mostGroups {
				p.X.Label.Text = fmt.Sprintf("Infected, %%, in the largest %d of %d", mostGroups, place+1)
				continue
			}
			if place == len(ticks) {
				ticks = append(ticks, plot.Tick{Value: -float64(place), Label: fitted(names[label], lettering(8), groupLabel) + " (" + size + ")"})
			}
			y := -float64(place) - 0.6*((float64(i)+0.5)/float64(len(c.Methods))-0.5)
			addWhiskers(p, measure.Estimate{Mean: 100 * share.Mean, CI95: 100 * share.CI95}, measure.Estimate{Mean: y}, look.color)
			points = append(points, plotter.XY{X: 100 * share.Mean, Y: y})
		}
		addMarkers(p, points, look.glyph(2.2))
	}
	p.X.Min = min(p.X.Min, 0)
	widen(&p.X, 0.03)
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.4-float64(max(1, len(ticks))), 0.6, ticks
	return p, len(ticks)
}
