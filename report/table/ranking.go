package table

import (
	"cmp"
	"slices"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

func rankingNeeds(s Spec) result.Needs {
	var needs result.Needs
	for _, metric := range s.compared() {
		needs.Add(metric.Needs(s.Scope))
		needs.Add(metric.Needs(s.Versus.Apply(s.Scope)))
	}
	return needs
}

func rankingGrid(s Spec, set result.Set) grid {
	other := s.Versus.Apply(s.Scope)
	g := grid{
		caption: "Whether the order of the methods survives",
		notes:   []string{"ρ is Spearman's correlation between the two orders of all " + words.Count(len(s.Methods), "method") + "; 1 means the same order."},
	}
	name := func(scope result.Scope) string {
		if s.Versus.Process != "" && len(scope.Family) > 1 {
			return "as in the row"
		}
		if s.Versus.Process != "" {
			return set.Processes[scope.Each()[0].Process].String()
		}
		return set.Partition(scope.At(s.Datasets[0], ""))
	}
	g.addColumns(left, "Measure", "Dataset", "First two, "+name(s.Scope), "First two, "+name(other))
	g.addColumns(right, "ρ")
	for _, metric := range s.compared() {
		for _, c := range s.Cases() {
			agreement := words.None
			if rho, defined := set.Agreement(c.Scope, s.Versus, c.Dataset, metric); defined {
				agreement = sheet.Fixed(rho, 2)
			}
			g.rows = append(g.rows, textCells(metric.Title(), set.Label(c),
				firstTwo(set, c.Scope, c.Dataset, metric), firstTwo(set, s.Versus.Apply(c.Scope), c.Dataset, metric), agreement))
		}
	}
	return g
}

func firstTwo(set result.Set, scope result.Scope, dataset string, metric result.Metric) string {
	places, ran := set.Places(scope, dataset, metric)
	if !ran {
		return words.None
	}
	order := slices.Clone(scope.Methods)
	slices.SortStableFunc(order, func(a, b string) int {
		return cmp.Compare(places[slices.Index(scope.Methods, a)], places[slices.Index(scope.Methods, b)])
	})
	return strings.Join(set.MethodLabels(order[:min(2, len(order))]), ", ")
}
