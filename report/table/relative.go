package table

import (
	"fmt"
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/words"
	"fairspread/report/result"
)

func relativeNeeds(s Spec) result.Needs {
	return s.Metric.Needs(s.With(append(slices.Clip(s.Methods), s.Against)...))
}

// relativeGrid has a row for each method and a column for each process.
func relativeGrid(s Spec, set result.Set) grid {
	base := set.Methods[s.Against].Label
	g := grid{
		caption: fmt.Sprintf("The %s AUC under each process, in percent above or below that of %s", lower(s.Metric), base), context: set.Context(s.Scope),
		notes: []string{fmt.Sprintf("Each is a mean over %s, with a 95%% interval. Bold marks an interval that excludes zero. "+
			"A dash means that a method was skipped, or that %s has 0 on a dataset.", words.Count(len(s.Datasets), "dataset"), base)},
	}
	g.addColumns(left, "Method")
	for _, scope := range s.Each() {
		g.addColumns(right, scope.Process)
	}
	for _, method := range s.Methods {
		if method == s.Against {
			continue
		}
		row := textCells(set.Methods[method].Label)
		for _, scope := range s.Each() {
			var gains []measure.Sample
			for _, dataset := range s.Datasets {
				area, ran := set.Area(scope.At(dataset, method), s.Metric)
				baseArea, baseRan := set.Area(scope.At(dataset, s.Against), s.Metric)
				if gain, defined := result.Gain(area, baseArea); defined && ran && baseRan {
					gains = append(gains, gain)
				}
			}
			mean := differenceCell(result.Mean(gains), 1, len(gains) == len(s.Datasets))
			if result.Mean(gains).Estimate().CI95 == 0 {
				mean.interval = ""
			}
			row = append(row, mean)
		}
		g.rows = append(g.rows, row)
	}
	return g
}
