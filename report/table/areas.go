package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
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
	g := grid{caption: "Area under the " + lower(s.Metric) + " curve", context: set.Context(s.Scope)}
	methods := slices.Concat(ranked, s.Beside)
	g.addColumns(left, "Dataset")
	g.addColumns(right, set.MethodLabels(methods)...)
	widest := 0.0
	for _, c := range s.Cases() {
		areas := make([]*measure.Sample, len(methods))
		for i, method := range methods {
			if area, ran := set.Area(c.Of(method), s.Metric); ran {
				if areas[i] = &area; area.Mean > 0 {
					widest = max(widest, 100*area.Estimate().CI95/area.Mean)
				}
			}
		}
		row := areaCells(areas)
		markBest(row[:len(ranked)], s.Metric.Merit())
		g.rows = append(g.rows, append(textCells(set.Label(c)), row...))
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

// areaCells prints a row, in which nil stands for a skipped method. It gives two
// decimals, and more if the values are small or if those would hide a measurable difference.
func areaCells(areas []*measure.Sample) (row []cell) {
	ran, decimals := slices.DeleteFunc(slices.Clone(areas), func(area *measure.Sample) bool { return area == nil }), 2
	if !slices.ContainsFunc(ran, func(area *measure.Sample) bool { return area.Mean >= 0.1 }) {
		for _, area := range ran {
			decimals = max(decimals, min(6, sheet.Decimals(area.Mean, 3, 2)))
		}
	}
	for i, a := range ran {
		for _, b := range ran[:i] {
			for decimals < 6 && sheet.Fixed(a.Mean, decimals) == sheet.Fixed(b.Mean, decimals) && math.Abs(a.Mean-b.Mean) > a.Minus(*b).Estimate().CI95 {
				decimals++
			}
		}
	}
	for _, area := range areas {
		if row = append(row, cell{text: words.None}); area != nil {
			row[len(row)-1].text = sheet.Fixed(area.Mean, decimals)
		}
	}
	return row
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
