package table

import (
	"fairspread/internal/sheet"
	"fairspread/report/result"
)

func datasetsNeeds(s Spec) result.Needs {
	var needs result.Needs
	for _, dataset := range s.Datasets {
		for _, partition := range s.Partitions[dataset] {
			needs.Summaries = append(needs.Summaries, result.Setting{Dataset: dataset, Communities: partition})
		}
	}
	return needs
}

func datasetsGrid(s Spec, set result.Set) grid {
	g := grid{caption: "The hypergraphs and their communities"}
	g.addColumns(left, "Dataset", "Partition")
	settings := datasetsNeeds(s).Summaries
	columns, values := set.Properties(settings)
	for _, c := range columns {
		g.addColumns(right, c.Title)
	}
	for k, at := range settings {
		row := textCells(set.Datasets[at.Dataset].Label, at.Communities)
		for i, value := range values[k] {
			row = append(row, cell{text: sheet.Fixed(value, columns[i].Decimals)})
		}
		g.rows = append(g.rows, row)
	}
	return g
}
