package table

import (
	"fmt"
	"slices"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// A grid is a table before it is written in any language.
type grid struct {
	// caption is used if the study gives none; context follows either.
	caption, context string
	columns          []column
	rows             [][]cell
	notes            []string
	// values and warnings are for the report around it.
	values   map[string]string
	warnings []string
}

type column struct {
	title string
	align alignment
}

type alignment int

const (
	left alignment = iota
	right
	prose // left, and long enough to wrap
)

func (g *grid) addColumns(align alignment, titles ...string) {
	for _, title := range titles {
		g.columns = append(g.columns, column{title, align})
	}
}

type cell struct {
	// interval is the half-width that follows a ±.
	text, interval string
	// inFull, if set, stands for the text in CSV.
	inFull        string
	bold, starred bool
	// ditto says that it repeats the cell above, and so is written only in CSV.
	ditto   bool
	verdict result.Verdict
}

func textCells(texts ...string) []cell {
	var row []cell
	for _, text := range texts {
		row = append(row, cell{text: text})
	}
	return row
}

func verdictCell(verdict result.Verdict) cell {
	return cell{text: string(verdict), verdict: verdict, bold: verdict == result.Miss || verdict == result.Fails}
}

// estimateCell gives at least so many decimals, and enough to show the interval.
func estimateCell(sample measure.Sample, defined bool, decimals int) cell {
	if !defined {
		return cell{text: words.None}
	}
	e := sample.Estimate()
	if e.CI95 < 1e-9 {
		return cell{text: sheet.Fixed(e.Mean, sheet.Decimals(e.Mean, 2, decimals))}
	}
	decimals = sheet.Decimals(e.CI95, 1, decimals)
	return cell{text: sheet.Fixed(e.Mean, decimals), interval: sheet.Fixed(e.CI95, decimals)}
}

func differenceCell(difference measure.Sample, decimals int, defined bool) cell {
	if !defined {
		return cell{text: words.None}
	}
	e := difference.Estimate()
	return cell{text: words.Signed(e.Mean, decimals), interval: sheet.Fixed(e.CI95, decimals), bold: max(e.Mean, -e.Mean) > e.CI95}
}

// decimalsOf gives fewer to influence, which counts nodes, than to the shares.
func decimalsOf(metric result.Metric) int {
	if metric == result.Influence {
		return 1
	}
	return 3
}

func percent(share float64) string {
	return sheet.Fixed(100*share, sheet.Decimals(100*share, 2, 1)) + "%"
}

// percentRange has no answer unless every case has one.
func percentRange(percents []int, cases int) string {
	switch {
	case len(percents) < cases:
		return words.None
	case slices.Min(percents) == slices.Max(percents):
		return fmt.Sprintf("%d%%", percents[0])
	}
	return fmt.Sprintf("%d%% to %d%%", slices.Min(percents), slices.Max(percents))
}
