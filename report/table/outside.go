package table

import (
	"errors"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/internal/suggest"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// Reported is an AUC that someone else obtained for one of the study's methods.
type Reported struct {
	Dataset string        `toml:"dataset"`
	Method  string        `toml:"method"`
	Metric  result.Metric `toml:"metric"`
	AUC     float64       `toml:"auc"`
}

func (s Spec) checkReported() error {
	if len(s.Reported) == 0 {
		return errors.New(`reported is missing: list entries such as { dataset = "a", method = "b", metric = "influence", auc = 1 }`)
	}
	for _, r := range s.Reported {
		if err := suggest.Check("metric", string(r.Metric), result.Metrics()); err != nil {
			return err
		}
	}
	return nil
}

func outsideNeeds(s Spec) (needs result.Needs) {
	for _, r := range s.Reported {
		s.Datasets = []string{r.Dataset}
		needs.Add(r.Metric.Needs(s.With(r.Method).Under(s.Process)))
	}
	return needs
}

func outsideGrid(s Spec, set result.Set) grid {
	g := grid{caption: "AUCs that others obtained, beside ours", context: set.Context(s.Under(s.Process))}
	g.addColumns(left, "Dataset", "Method", "Measure")
	g.addColumns(right, "Theirs", "Ours", "Difference, %")
	for _, r := range s.Reported {
		ours, ran := set.Area(s.At(r.Dataset, r.Method), r.Metric)
		difference := words.None
		if gain, defined := result.Gain(ours, measure.Sample{Mean: r.AUC}); ran && defined {
			difference = words.Signed(gain.Mean, 1)
		}
		row := textCells(set.Datasets[r.Dataset].Label, set.Methods[r.Method].Label, string(r.Metric), sheet.Exact(r.AUC))
		g.rows = append(g.rows, append(row, estimateCell(ours, ran, decimalsOf(r.Metric)), cell{text: difference}))
	}
	return g
}
