package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"fairspread/internal/sheet"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

// ranked returns the methods that compete for bold and star.
func (s Spec) ranked() []string {
	return slices.DeleteFunc(slices.Clone(s.Methods), func(method string) bool { return slices.Contains(s.Beside, method) })
}

func areasNeeds(s Spec) result.Needs {
	return s.Metric.Needs(s.With(slices.Concat(s.ranked(), s.Beside)...))
}

func areasGrid(s Spec, set result.Set) grid {
	ranked, best := s.ranked(), "lowest"
	if s.Metric.Merit() > 0 {
		best = "highest"
	}
	g := grid{caption: "Area under the " + lower(s.Metric) + " curve", context: set.Processes[s.Process].String() + "."}
	methods := slices.Concat(ranked, s.Beside)
	g.addColumns(left, "Dataset")
	g.addColumns(right, set.MethodLabels(methods)...)
	widest := 0.0
	for _, dataset := range s.Datasets {
		var row []cell
		for _, method := range methods {
			area, ran := set.Area(s.At(dataset, method), s.Metric)
			if !ran {
				row = append(row, cell{text: words.None})
				continue
			}
			row = append(row, cell{text: sheet.Fixed(area.Mean, 2)})
			if area.Mean > 0 {
				widest = max(widest, 100*area.Estimate().CI95/area.Mean)
			}
		}
		markBest(row[:len(ranked)], s.Metric.Merit())
		g.rows = append(g.rows, append(textCells(set.Datasets[dataset].Label), row...))
	}
	note := fmt.Sprintf("The %s value of a row is bold and the second is starred.", best)
	if len(s.Beside) > 0 {
		note += " Left out of the ranking: " + words.List(set.MethodLabels(s.Beside)) + "."
	}
	if widest > 0 {
		note += " All 95% intervals are within ±" + sheet.Fixed(math.Ceil(widest*10)/10, 1) + "%."
	}
	g.notes = []string{note}
	return g
}

// markBest ranks the values as they are printed, so that equal ones share a mark.
func markBest(row []cell, merit float64) {
	merits := map[string]float64{}
	var distinct []string
	for _, c := range row {
		if value, err := strconv.ParseFloat(c.text, 64); err == nil && !slices.Contains(distinct, c.text) {
			merits[c.text], distinct = merit*value, append(distinct, c.text)
		}
	}
	slices.SortFunc(distinct, func(a, b string) int { return cmp.Compare(merits[b], merits[a]) })
	for i, c := range row {
		place := slices.Index(distinct, c.text)
		row[i].bold, row[i].starred = place == 0, place == 1
	}
}
