package table

import (
	"fmt"
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/report/result"
)

// compared returns the metrics of a table that shows several.
func (s Spec) compared() []result.Metric {
	if len(s.Metrics) > 0 {
		return s.Metrics
	}
	return []result.Metric{result.Influence, result.Disparity}
}

// pairedScopes returns one scope for each process and compared method.
func (s Spec) pairedScopes() (scopes []result.Scope) {
	if len(s.Family) == 0 {
		s.Family = s.Processes
	}
	for _, scope := range s.Each() {
		for _, method := range s.Methods {
			if method != s.Against {
				scopes = append(scopes, scope.With(method))
			}
		}
	}
	return scopes
}

func pairedNeeds(s Spec) (needs result.Needs) {
	for _, scope := range s.pairedScopes() {
		for _, metric := range s.compared() {
			needs.Add(metric.Needs(scope.With(scope.Methods[0], s.Against)))
		}
		needs.Add(result.Needs{Selections: scope.Settings()})
	}
	return needs
}

func pairedGrid(s Spec, set result.Set) grid {
	base := set.Methods[s.Against].Label
	g := grid{
		caption: "Differences in AUC from " + base,
		notes:   []string{"Differences are from " + base + " in the same worlds, with 95% intervals. Bold marks an interval that excludes zero."},
	}
	g.addColumns(left, "Dataset", "Method")
	if len(s.Processes)+len(s.Family) > 0 {
		g.addColumns(left, "Process")
	} else {
		g.context = set.Context(s.Scope)
	}
	leading := len(g.columns)
	for _, metric := range s.compared() {
		g.addColumns(right, metric.Title(), metric.Title()+", %")
	}
	g.addColumns(prose, "Note")
	for _, scope := range s.pairedScopes() {
		start := func(label string) []cell {
			return textCells(label, set.Methods[scope.Methods[0]].Label, set.Processes[scope.Process].String())[:leading]
		}
		gains := map[result.Metric][]measure.Sample{}
		for _, at := range scope.Settings() {
			row := start(set.Datasets[at.Dataset].Label)
			for _, metric := range s.compared() {
				area, ran := set.Area(at, metric)
				baseArea, baseRan := set.Area(scope.At(at.Dataset, s.Against), metric)
				gain, defined := result.Gain(area, baseArea)
				if defined = defined && ran && baseRan; defined {
					gains[metric] = append(gains[metric], gain)
				}
				decimals := sheet.Decimals(baseArea.Mean, 2, decimalsOf(metric))
				row = append(row, differenceCell(area.Minus(baseArea), decimals, ran && baseRan), differenceCell(gain, 2, defined))
			}
			g.rows = append(g.rows, append(row, cell{text: set.Selections[at].Note}))
		}
		if len(scope.Datasets) > 1 {
			row := start(fmt.Sprintf("Mean of %d", len(gains[s.compared()[0]])))
			for _, metric := range s.compared() {
				row = append(row, cell{}, differenceCell(result.Mean(gains[metric]), 2, gains[metric] != nil))
			}
			g.rows = append(g.rows, append(row, cell{}))
		}
	}
	if last := len(g.columns) - 1; !slices.ContainsFunc(g.rows, func(row []cell) bool { return row[last].text != "" }) {
		g.columns = g.columns[:last]
		for i := range g.rows {
			g.rows[i] = g.rows[i][:last]
		}
	}
	return g
}
