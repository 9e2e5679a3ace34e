package table

import (
	"cmp"
	"slices"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

func rankingNeeds(s Spec) result.Needs {
	return result.Needs{Simulations: slices.Concat(s.Settings(), s.Versus.Apply(s.Scope).Settings())}
}

func rankingGrid(s Spec, set result.Set) grid {
	other := s.Versus.Apply(s.Scope)
	g := grid{
		caption: "Whether the order of the methods survives",
		notes:   []string{"ρ is Spearman's correlation between the two orders of all " + words.Count(len(s.Methods), "method") + "; 1 means the same order."},
	}
	name := func(scope result.Scope) string {
		if s.Versus.Process != "" {
			return set.Processes[scope.Process].String()
		}
		return set.Partition(scope.At(s.Datasets[0], ""))
	}
	g.addColumns(left, "Measure", "Dataset", "First two, "+name(s.Scope), "First two, "+name(other))
	g.addColumns(right, "ρ")
	for _, metric := range pairedMetrics {
		for _, dataset := range s.Datasets {
			agreement := words.None
			if rho, defined := set.Agreement(s.Scope, s.Versus, dataset, metric); defined {
				agreement = sheet.Fixed(rho, 2)
			}
			g.rows = append(g.rows, textCells(metric.Title(), set.Datasets[dataset].Label,
				firstTwo(set, s.Scope, dataset, metric), firstTwo(set, other, dataset, metric), agreement))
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
