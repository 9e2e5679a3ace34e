package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

func cellsGrid(_ Spec, set result.Set) grid {
	g := grid{caption: "Every published AUC beside its reproduction", notes: []string{"A cell matches when " + set.Findings.CellRule + "."}}
	g.addColumns(left, "Dataset", "Method", "Measure")
	g.addColumns(right, "β", "T", "Published", "Reproduced", "Difference", "Difference, %")
	g.addColumns(left, "Verdict")
	repeats := set.Findings.Repeats()
	if repeats > 1 {
		g.addColumns(right, "Range", "Repeats that match")
		g.addColumns(left, "The miss is")
		g.notes = append(g.notes, fmt.Sprintf("The range is over %d selections, each with another seed and order of ties. "+
			"The first alone gives the verdict. A miss is within luck if any of them matches.", repeats))
	}
	for _, c := range set.Findings.Cells {
		process := set.Processes[c.Process]
		row := textCells(set.Datasets[c.Dataset].Label, set.Methods[c.Method].Label, string(c.Metric),
			sheet.Exact(process.Beta), strconv.Itoa(process.Steps), sheet.Fixed(c.Published, 2))
		if decimals := decimalsOf(c.Metric); c.Verdict == result.Untested {
			row = append(row, textCells(words.None, words.None, words.None)...)
		} else {
			row = append(row, cell{text: sheet.Fixed(c.Reproduced.Mean, decimals), interval: sheet.Fixed(c.Reproduced.CI95, decimals)},
				cell{text: words.Signed(c.Reproduced.Mean-c.Published, decimals)}, cell{text: words.Signed(c.Percent(), 1)})
		}
		if row = append(row, verdictCell(c.Verdict)); repeats > 1 {
			row = append(row, luckCells(c)...)
		}
		g.rows = append(g.rows, row)
	}
	return g
}

func luckCells(c result.Cell) []cell {
	if c.Verdict == result.Untested {
		return textCells(words.None, words.None, "")
	}
	decimals := decimalsOf(c.Metric)
	return textCells(sheet.Fixed(c.Luck.Low, decimals)+" to "+sheet.Fixed(c.Luck.High, decimals), strconv.Itoa(c.Luck.Passed), c.Excuse())
}

func missesGrid(s Spec, set result.Set) grid {
	set.Findings.Cells = slices.DeleteFunc(slices.Clone(set.Findings.Cells), func(c result.Cell) bool { return c.Verdict == result.Match })
	slices.SortStableFunc(set.Findings.Cells, func(a, b result.Cell) int { return cmp.Compare(a.Excuse(), b.Excuse()) })
	g := cellsGrid(s, set)
	g.caption = "The published AUCs that do not match"
	return g
}

func propertiesGrid(_ Spec, set result.Set) grid {
	g := grid{
		caption: "The published properties of the datasets beside their reproduction",
		notes:   []string{"These are exact, and have no interval. A value matches when " + set.Findings.PropertyRule + "."},
	}
	g.addColumns(left, "Dataset", "Property")
	g.addColumns(right, "Published", "Reproduced", "Difference")
	g.addColumns(left, "Verdict")
	for _, p := range set.Findings.Properties {
		decimals := 2 * min(2, p.Column.Decimals)
		g.rows = append(g.rows, append(textCells(set.Datasets[p.Dataset].Label, p.Column.Title, p.Printed(),
			sheet.Fixed(p.Reproduced, decimals), words.Signed(p.Reproduced-p.Published, decimals)), verdictCell(p.Verdict)))
	}
	return g
}

func claimsGrid(_ Spec, set result.Set) grid {
	g := grid{caption: "The claims, put to the test", notes: []string{
		"± is a 95% interval, paired over the worlds that the methods share. " +
			"“Partly” means in more than half of the settings but not in all, and “unclear” that the interval straddles the bound.",
	}}
	printed := len(set.Findings.Cells) > 0
	g.addColumns(prose, "Claim")
	g.addColumns(left, "Verdict", "Test")
	g.addColumns(right, "Computed")
	if printed {
		g.addColumns(right, "From the printed tables")
	}
	g.addColumns(prose, "Exceptions", "Measured")
	for _, claim := range set.Findings.Claims {
		row := []cell{{text: claim.Text}, verdictCell(claim.Verdict), {text: claim.Test}, {text: claim.Shown}}
		if printed {
			row = append(row, cell{text: claim.FromTables})
		}
		g.rows = append(g.rows, append(row, textCells(words.List(claim.Exceptions), strings.TrimSpace(claim.Measured+". "+claim.Settled))...))
	}
	return g
}

func readingsGrid(_ Spec, set result.Set) grid {
	g := grid{caption: "What each other reading does to the AUCs", notes: []string{
		"Changes are in percent of the shipped AUC, over the datasets and methods that the reading touches. " +
			"Arrows lead from the shipped reading to the other.",
	}}
	g.addColumns(prose, "Other reading")
	g.addColumns(left, "Measure")
	g.addColumns(right, "Mean change", "Least", "Most", "Published cells matched")
	g.addColumns(prose, "Effect on a claim")
	for _, reading := range set.Findings.Readings {
		var effect cell
		if reading.Claim != nil {
			number := 1 + slices.IndexFunc(set.Findings.Claims, func(c result.Claim) bool { return c.Name == reading.Claim.Name })
			change := reading.Claim.Shown + " → " + reading.Reread.Shown
			effect = cell{text: fmt.Sprintf("Claim %d: %s", number, change), inFull: "“" + reading.Claim.Text + "” " + change}
		}
		for i, shift := range reading.Shifts {
			changes, matched := []string{words.None, words.None, words.None}, words.None
			if shift.Compared > 0 {
				changes = []string{words.Signed(shift.Mean, 1), words.Signed(shift.Least, 1), words.Signed(shift.Most, 1)}
			}
			if shift.Of > 0 {
				matched = fmt.Sprintf("%d → %d of %d", shift.Before, shift.After, shift.Of)
			}
			row := append(textCells(reading.Text, string(shift.Metric), changes[0], changes[1], changes[2], matched), effect)
			row[0].ditto, row[len(row)-1].ditto = i > 0, i > 0
			g.rows = append(g.rows, row)
		}
	}
	return g
}
