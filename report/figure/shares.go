package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/report/data"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

// mostCommunities is how many a panel can show legibly. The CSV has them all.
const mostCommunities = 40

// sharesPicture shows who is left out: each community's infected share at the full budget.
func sharesPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("community", "size", "share", "ci95")
	var panels []*plot.Plot
	for _, dataset := range s.Datasets {
		p := newPanel(set.Datasets[dataset].Label, "Community, largest first", "Infected, %")
		shown, all := 1, 0
		for i, method := range s.Methods {
			at, look := s.At(dataset, method), styleOf(set.Methods[method].Style)
			simulation := set.Simulations[at]
			var points plotter.XYs
			for place, c := range largestFirst(simulation.CommunitySizes) {
				share := simulation.Shares[c]
				csv.Add(data.Row(set, at, simulation.CommunityLabels[c], strconv.Itoa(simulation.CommunitySizes[c]), sheet.Number(share.Mean), sheet.Number(share.CI95))...)
				if all = max(all, place+1); place >= mostCommunities {
					continue
				}
				x := float64(place+1) + 0.7*((float64(i)+0.5)/float64(len(s.Methods))-0.5)
				addLine(p, plotter.XYs{{X: x}, {X: x, Y: 100 * share.Mean}}, style{color: faded(look.color, 130)}.line())
				addWhiskers(p, measure.Estimate{Mean: x}, measure.Estimate{Mean: 100 * share.Mean, CI95: 100 * share.CI95}, look.color)
				points, shown = append(points, plotter.XY{X: x, Y: 100 * share.Mean}), max(shown, place+1)
			}
			addMarkers(p, points, look.glyph(vg.Length(max(1.5, min(2.5, 45/float64(shown))))))
		}
		if all > shown {
			p.X.Label.Text = fmt.Sprintf("The largest %d of %d communities", shown, all)
		}
		widen(&p.Y, 0.04)
		p.X.Min, p.X.Max, p.Y.Min, p.X.Tick.Marker = 0.4, float64(shown)+0.6, 0, roundTicks{whole: true}
		panels = append(panels, p)
	}
	p := arrange(panels, min(2, len(panels)), methodLegend(set, s.Methods, false))
	p.caption, p.csv = "The infected share of each community", csv.Bytes()
	p.context = fmt.Sprintf("K = %d, %v. Under a perfectly fair method all stems of one colour would be equally tall.", set.Budget, set.Processes[s.Process])
	p.alt = "Stem plots of the infected share of each community under " + words.List(set.MethodLabels(s.Methods)) +
		", on " + words.List(set.DatasetLabels(s.Datasets)) + "."
	return p, nil
}

func largestFirst(sizes []int) []int {
	order := make([]int, len(sizes))
	for c := range order {
		order[c] = c
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	return order
}
