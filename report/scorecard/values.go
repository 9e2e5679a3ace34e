package scorecard

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// ValueNames returns the names that a notebook may print, before anything is computed.
func (s Spec) ValueNames() []string {
	var blank result.Findings
	for _, cell := range s.Cells {
		blank.Cells = append(blank.Cells, result.Cell{Setting: cell.Setting, Metric: cell.Metric})
	}
	for _, property := range s.Properties {
		blank.Properties = append(blank.Properties, result.Property{Dataset: property.Dataset, Column: result.Column{Name: property.Column}})
	}
	for _, claim := range s.Claims {
		blank.Claims = append(blank.Claims, result.Claim{Name: claim.Name})
	}
	for _, reading := range s.Readings {
		blank.Readings = append(blank.Readings, reading.outline())
	}
	return slices.Sorted(maps.Keys(s.values(blank, func(Quantity) string { return "" })))
}

func (s Spec) values(found result.Findings, show func(Quantity) string) map[string]string {
	values := map[string]string{}
	for _, value := range s.Values {
		values["value."+value.Name] = show(value)
	}
	for _, claim := range found.Claims {
		addClaimValues(claim, values)
	}
	for _, reading := range found.Readings {
		addReadingValues(reading, values)
	}
	for _, cell := range found.Cells {
		name := strings.Join([]string{"cell", cell.Dataset, cell.Method, cell.Process, string(cell.Metric)}, ".")
		values[name], values[name+".published"] = sheet.Fixed(cell.Reproduced.Mean, 2), sheet.Fixed(cell.Published, 2)
		if values[name+".range"] = sheet.Fixed(cell.Luck.Low, 2) + " to " + sheet.Fixed(cell.Luck.High, 2); cell.Verdict == result.Untested {
			values[name], values[name+".range"] = words.None, words.None
		}
	}
	for _, property := range found.Properties {
		name := "property." + property.Dataset + "." + property.Column.Name
		values[name], values[name+".published"] = sheet.Fixed(property.Reproduced, property.Column.Decimals), property.Printed()
	}
	if len(found.Cells) > 0 {
		matched := slices.DeleteFunc(slices.Clone(found.Cells), func(c result.Cell) bool { return c.Verdict != result.Match })
		values["cells.matched"], values["cells.total"] = strconv.Itoa(len(matched)), strconv.Itoa(len(found.Cells))
		values["cells.within-luck"], values["cells.unexplained"] = strconv.Itoa(found.Excused(result.WithinLuck)), strconv.Itoa(found.Excused(result.Unexplained))
		values["cells.repeats"] = strconv.Itoa(found.Repeats())
	}
	if len(found.Properties) > 0 {
		matched := slices.DeleteFunc(slices.Clone(found.Properties), func(p result.Property) bool { return p.Verdict != result.Match })
		values["properties.matched"], values["properties.total"] = strconv.Itoa(len(matched)), strconv.Itoa(len(found.Properties))
	}
	return values
}
