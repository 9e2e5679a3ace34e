package table

import (
	"fmt"
	"math"

	"fairspread/engine/measure"
	"fairspread/report/result"
)

// lowestGrid has a row for each dataset and a column for each method.
func lowestGrid(s Spec, set result.Set) grid {
	base := set.Methods[s.Against].Label
	g := grid{
		caption: fmt.Sprintf("The influence of each list in percent of that of %s, under the process where that is lowest", base),
		context: fmt.Sprintf("K = %d. %s", set.Budget, set.Context(s.Scope)), notes: []string{"± is a 95% interval under that process."},
		values: s.lowestValues(set),
	}
	g.addColumns(left, "Dataset")
	g.addColumns(right, set.MethodLabels(s.Methods)...)
	for _, dataset := range s.Datasets {
		row := textCells(set.Datasets[dataset].Label)
		for _, method := range s.Methods {
			share, known := s.lowestShare(set, dataset, method)
			row = append(row, estimateCell(share, known, 1))
		}
		g.rows = append(g.rows, row)
	}
	return g
}

func lowestNeeds(s Spec) result.Needs {
	s.Metric = result.Influence
	return relativeNeeds(s)
}

// lowestShare is in percent. It is unknown if a method was skipped under any process.
func (s Spec) lowestShare(set result.Set, dataset, method string) (lowest measure.Sample, known bool) {
	for i, scope := range s.Each() {
		own, ran := set.Last(scope.At(dataset, method), result.Influence)
		base, baseRan := set.Last(scope.At(dataset, s.Against), result.Influence)
		share, defined := own.Over(base)
		if !ran || !baseRan || !defined {
			return lowest, false
		}
		if i == 0 || share.Mean < lowest.Mean {
			lowest = share
		}
	}
	return lowest.Times(100), true
}

// lowestValues has each method's range over the datasets.
func (s Spec) lowestValues(set result.Set) map[string]string {
	values := map[string]string{}
	for _, method := range s.Methods {
		var percents []int
		for _, dataset := range s.Datasets {
			if share, known := s.lowestShare(set, dataset, method); known {
				percents = append(percents, int(math.Round(share.Mean)))
			}
		}
		values[method] = percentRange(percents, len(s.Datasets))
	}
	return values
}
