package table

import (
	"strconv"

	"fairspread/internal/words"
	"fairspread/report/result"
)

func seedsNeeds(s Spec) result.Needs { return result.Needs{Selections: s.Settings()} }

func seedsGrid(s Spec, set result.Set) grid {
	g := grid{caption: "The seeds of each method, in order", notes: []string{"The first K rows are what is scored at K. A method that samples outbreaks may choose others for a budget of K."}}
	g.addColumns(left, "Dataset")
	g.addColumns(right, "K")
	g.addColumns(left, set.MethodLabels(s.Methods)...)
	for _, c := range s.Cases() {
		for k := range set.Budget {
			row := []cell{{text: set.Label(c), ditto: k > 0}, {text: strconv.Itoa(k + 1)}}
			for _, method := range s.Methods {
				seed := words.None
				if selection := set.Selections[c.Of(method)]; selection.Skipped == "" {
					seed = selection.IDs[k]
				}
				row = append(row, cell{text: seed})
			}
			g.rows = append(g.rows, row)
		}
	}
	return g
}
