// Package data writes a study's numbers as tidy CSV files.
package data

import (
	"slices"
	"strconv"

	"fairspread/internal/sheet"
	"fairspread/report/result"
)

// Files returns the files of data/, with rows in the order of needs.
func Files(set result.Set, needs result.Needs) map[string][]byte {
	files := map[string][]byte{
		"data/datasets.csv": summaries(set, needs.Summaries),
		"data/seeds.csv":    seeds(set, needs.Selections),
		"data/auc.csv":      areas(set, needs),
		"data/groups.csv":   groups(set, needs.Simulations),
	}
	curves := NewCurves()
	for _, at := range needs.Selections {
		for _, metric := range needs.Written(at) {
			AddCurve(curves, set, at, metric)
		}
	}
	files["data/curves.csv"] = curves.Bytes()
	if len(set.Findings.Cells) > 0 {
		files["data/scorecard.csv"] = Scorecard(set)
	}
	if len(set.Findings.Claims) > 0 {
		files["data/claims.csv"] = claims(set.Findings.Claims)
	}
	return files
}

// NewSheet starts a sheet whose rows begin and end with a setting.
func NewSheet(columns ...string) *sheet.Sheet {
	return sheet.New(slices.Concat([]string{"dataset", "communities", "beta", "steps", "method"}, columns, []string{"process", "model"})...)
}

// Row returns a row for a sheet from NewSheet.
func Row(set result.Set, at result.Setting, cells ...string) []string {
	process := set.Processes[at.Process]
	_, beta := process.Parameter("beta")
	_, steps := process.Parameter("steps")
	return slices.Concat([]string{at.Dataset, set.Partition(at), beta, steps, at.Method}, cells, []string{at.Process, process.ModelName()})
}

// NewCurves starts a sheet of curves.
func NewCurves() *sheet.Sheet { return NewSheet("k", "metric", "value", "ci95") }

// AddCurve adds one metric at one setting, budget by budget.
func AddCurve(curves *sheet.Sheet, set result.Set, at result.Setting, metric result.Metric) {
	series := set.Series(at, metric)
	for i, point := range series.Points {
		curves.Add(Row(set, at, strconv.Itoa(series.FirstK+i), string(metric), sheet.Number(point.Mean), sheet.Number(point.CI95))...)
	}
}

func summaries(set result.Set, settings []result.Setting) []byte {
	header := []string{"dataset", "communities_name"}
	columns, values := set.Properties(settings)
	for _, column := range columns {
		header = append(header, column.Name)
	}
	s := sheet.New(header...)
	for k, at := range settings {
		row := []string{at.Dataset, set.Partition(at)}
		for _, value := range values[k] {
			row = append(row, sheet.Number(value))
		}
		s.Add(row...)
	}
	return s.Bytes()
}

func seeds(set result.Set, settings []result.Setting) []byte {
	s := NewSheet("k", "node")
	for _, at := range settings {
		for i, id := range set.Selections[at].IDs {
			s.Add(Row(set, at, strconv.Itoa(i+1), id)...)
		}
	}
	return s.Bytes()
}

func areas(set result.Set, needs result.Needs) []byte {
	s := NewSheet("metric", "auc", "ci95")
	for _, at := range needs.Simulations {
		for _, metric := range needs.Written(at) {
			if area, ran := set.Area(at, metric); ran && metric.IsSimulated() {
				s.Add(Row(set, at, string(metric), sheet.Number(area.Mean), sheet.Number(area.Estimate().CI95))...)
			}
		}
	}
	return s.Bytes()
}

func groups(set result.Set, settings []result.Setting) []byte {
	s := sheet.New("dataset", "communities", "process", "method", "group", "size", "share", "ci95")
	for _, at := range settings {
		simulation := set.Simulations[at]
		for c, share := range simulation.Shares {
			s.Add(at.Dataset, set.Partition(at), at.Process, at.Method, simulation.CommunityLabels[c], strconv.Itoa(simulation.CommunitySizes[c]),
				sheet.Number(share.Mean), sheet.Number(share.CI95))
		}
	}
	return s.Bytes()
}

// Scorecard lists every published cell beside its reproduction.
func Scorecard(set result.Set) []byte {
	s := sheet.New("dataset", "beta", "steps", "method", "metric", "published", "reproduced", "difference", "verdict", "low", "high", "repeats_matched", "repeats")
	for _, cell := range set.Findings.Cells {
		process, reproduced, difference, low, high := set.Processes[cell.Process], "", "", "", ""
		if cell.Verdict != result.Untested {
			reproduced, difference = sheet.Number(cell.Reproduced.Mean), sheet.Number(cell.Reproduced.Mean-cell.Published)
			low, high = sheet.Number(cell.Luck.Low), sheet.Number(cell.Luck.High)
		}
		s.Add(cell.Dataset, sheet.Exact(process.Beta), strconv.Itoa(process.Steps), cell.Method, string(cell.Metric),
			sheet.Exact(cell.Published), reproduced, difference, string(cell.Verdict), low, high, strconv.Itoa(cell.Luck.Passed), strconv.Itoa(cell.Luck.Repeats))
	}
	return s.Bytes()
}

func claims(claims []result.Claim) []byte {
	s := sheet.New("claim", "published", "reproduced", "verdict")
	for _, claim := range claims {
		reproduced := sheet.Number(claim.Reproduced)
		if claim.Verdict == result.Untested {
			reproduced = ""
		}
		s.Add(claim.Name, claim.Published, reproduced, string(claim.Verdict))
	}
	return s.Bytes()
}
