package table

import (
	"fmt"
	"slices"
	"strconv"

	"fairspread/engine/measure/fairness"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

var bounded = []result.Metric{result.Influence, fairness.WorstShare}

// ceilingNeeds spares the methods beside the others their ceiling on the worst share, which is the costly one.
func ceilingNeeds(s Spec) result.Needs {
	return result.Needs{Simulations: s.With(s.shown()...).Settings(), Ceilings: s.With(s.ranked()...).Settings(), Metrics: []result.Metric{fairness.WorstShare}}
}

func (s Spec) shown() []string { return slices.Concat(s.ranked(), s.Beside) }

// ceilingGrid shows each method beside what no method can pass.
func ceilingGrid(s Spec, set result.Set) grid {
	g := grid{
		caption: "Each method beside what no method can pass", context: fmt.Sprintf("K = %d. %s", set.Budget, set.Context(s.Scope)),
		notes: []string{fmt.Sprintf("With 95%% confidence in each row, no %s%s pass the ceiling on influence, and none that reach as many as the method's pass "+
			"its ceiling on the worst share. The best seeds may lie well below a ceiling. ± is a 95%% interval.", words.Count(set.Budget, "seed"), set.Limits(s.Cases()...))},
		values: s.ceilingValues(set),
	}
	g.addColumns(left, "Dataset", "Method")
	g.addColumns(right, "Influence", "Its ceiling", "% of best", "Worst share", "Share's ceiling", "% of best share")
	anyLoose, anyNearZero := false, false
	for _, c := range s.Cases() {
		for i, method := range s.shown() {
			row := []cell{{text: set.Label(c), ditto: i > 0}, {text: set.Methods[method].Label}}
			for _, metric := range bounded {
				sample, ran := set.Last(c.Of(method), metric)
				standing, known := set.Standing(c, method, metric)
				row = append(append(row, estimateCell(sample, ran, decimalsOf(metric))), standingCells(standing, known, metric)...)
				anyLoose, anyNearZero = anyLoose || known && standing.IsLoose(), anyNearZero || known && standing.IsNearZero()
			}
			g.rows = append(g.rows, row)
		}
	}
	if len(s.Beside) > 0 {
		g.notes[0] += " No ceiling on the worst share was sought for " + words.List(set.MethodLabels(s.Beside)) + "."
	}
	if g.notes = append(g.notes, s.timesNote(set)...); anyLoose {
		g.notes = append(g.notes, "“Loose” marks a ceiling over half as much again as the method has. That proves little: "+record.LooseMeaning+".")
	}
	if anyNearZero {
		g.notes = append(g.notes, "“Near 0” marks a ceiling under 1% that the method does not come near: "+record.NearZeroMeaning+".")
	}
	return g
}

func standingCells(s record.Standing, known bool, metric result.Metric) []cell {
	if !known {
		return textCells(words.None, words.None)
	}
	cells := textCells(sheet.Fixed(s.Ceiling, sheet.Decimals(s.Ceiling, 2, decimalsOf(metric))), strconv.Itoa(s.Percent()))
	if s.IsLoose() {
		cells[1] = cell{text: "loose", inFull: cells[1].text}
	} else if s.IsNearZero() {
		cells[1] = cell{text: "near 0", inFull: cells[1].text}
	}
	return cells
}

func (s Spec) ceilingValueNames() (names []string) {
	for _, metric := range bounded {
		names = append(names, string(metric))
		for _, method := range s.shown() {
			names = append(names, method+"."+string(metric))
		}
	}
	return names
}

// ceilingValues has a sentence on each metric for the first case and method, and each method's range over the cases.
func (s Spec) ceilingValues(set result.Set) map[string]string {
	values := map[string]string{}
	for _, metric := range bounded {
		values[string(metric)] = standingSentence(set, s.Cases()[0], s.shown()[0], metric)
		for _, method := range s.shown() {
			var percents []int
			for _, c := range s.Cases() {
				if standing, known := set.Standing(c, method, metric); known {
					percents = append(percents, standing.Percent())
				}
			}
			values[method+"."+string(metric)] = percentRange(percents, len(s.Cases()))
		}
	}
	return values
}

func standingSentence(set result.Set, c result.Case, method string, metric result.Metric) string {
	standing, known := set.Standing(c, method, metric)
	if !known {
		return "The best possible " + lower(metric) + " is not known."
	}
	none := "No " + words.Count(set.Budget, "seed") + set.Limits(c)
	if set.Budget == 1 {
		none = "No single seeds" + set.Limits(c)
	}
	limit := none + " reach more than " + sheet.Fixed(standing.Ceiling, 1) + " nodes"
	if metric == fairness.WorstShare {
		limit = none + " that reach as many give their worst-served group more than " + percent(standing.Ceiling)
		if set.Simulations[c.Of(method)].GroupTimes > 1 {
			limit += " on average over the groups' times"
		}
	}
	if standing.IsNearZero() {
		return limit + ", so " + record.NearZeroMeaning + "."
	}
	if standing.IsLoose() {
		return limit + ", which proves little: " + record.LooseMeaning + "."
	}
	return fmt.Sprintf("%s, so these have at least %d%% of the best possible %s.", limit, standing.Percent(), lower(metric))
}
