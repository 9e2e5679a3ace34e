package table

import (
	"fairspread/report/result"
)

func sweepGrid(s Spec, set result.Set) grid {
	sweep, _ := set.Sweep(s.Scope) // CheckAgainst has seen it
	g := grid{
		caption: "Area under the " + lower(s.Metric) + " curve, by " + sweep.Key, context: set.Context(s.Scope),
		notes: []string{"± is a 95% interval."},
	}
	g.addColumns(left, "Dataset")
	g.addColumns(right, sweep.Key)
	for _, line := range sweep.Lines {
		g.addColumns(right, line.Label)
	}
	for _, dataset := range s.Datasets {
		for i, value := range sweep.Values {
			row := []cell{{text: set.Datasets[dataset].Label, ditto: i > 0}, {text: value}}
			for _, line := range sweep.Lines {
				area, ran := line.Area(set, dataset, i, s.Metric)
				row = append(row, estimateCell(area, ran, 2))
			}
			g.rows = append(g.rows, row)
		}
	}
	return g
}
