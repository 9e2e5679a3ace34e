package table

import (
	"fmt"
	"slices"

	"fairspread/engine/measure/fairness"
	"fairspread/internal/record"
	"fairspread/internal/words"
	"fairspread/report/result"
)

func fairnessNeeds(s Spec) result.Needs {
	needs := result.Needs{Simulations: s.Settings()}
	if s.Against != "" {
		needs.Add(result.Needs{Simulations: s.With(s.Against).Settings()})
	}
	for _, m := range fairness.Measures() {
		needs.Metrics = append(needs.Metrics, result.Metric(m.Name))
	}
	return needs
}

func fairnessGrid(s Spec, set result.Set) grid {
	return s.outcomesGrid(set, func(result.Case) []string { return s.Methods })
}

// outcomesGrid shows what some methods of each case buy, and what they cost, at the full budget.
func (s Spec) outcomesGrid(set result.Set, methodsOf func(result.Case) []string) grid {
	g := grid{
		caption: "What each method buys and what it costs", context: fmt.Sprintf("K = %d. %s", set.Budget, set.Context(s.Scope)),
		notes: []string{"The worst share is that of the group reached least, the gap is from there to the group reached most, " +
			"and welfare is the even share that would be as good. ± is a 95% interval."},
	}
	several := len(s.Cases()) > 1
	if several {
		g.addColumns(left, "Dataset")
	}
	g.addColumns(left, "Method")
	if g.addColumns(right, "Influence"); s.Against != "" {
		g.addColumns(right, "Price, %")
		g.notes[0] = "The price of fairness is the share of " + set.Methods[s.Against].Label + "'s influence that is given up. " + g.notes[0]
	}
	g.addColumns(right, "Disparity")
	for _, m := range fairness.Measures() {
		g.addColumns(right, m.Title)
	}
	g.addColumns(left, "Worst served")
	for _, c := range s.Cases() {
		for i, method := range methodsOf(c) {
			row := s.outcomeRow(set, c, method)
			if several {
				row = append([]cell{{text: set.Label(c), ditto: i > 0}}, row...)
			}
			g.rows = append(g.rows, row)
		}
	}
	g.notes = append(g.notes, s.timesNote(set)...)
	return g
}

// timesNote is for a table in which any groups change.
func (s Spec) timesNote(set result.Set) []string {
	if !slices.ContainsFunc(s.Settings(), func(at result.Setting) bool { return set.Simulations[at].GroupTimes > 0 }) {
		return nil
	}
	return []string{"Where groups change, a member counts if it is reached by its group's time, which follows the @. The measures of groups are means over the times."}
}

func (s Spec) outcomeRow(set result.Set, c result.Case, method string) []cell {
	last := func(metric result.Metric, decimals int) cell {
		sample, ran := set.Last(c.Of(method), metric)
		return estimateCell(sample, ran, decimals)
	}
	row := []cell{{text: set.Methods[method].Label}, last(result.Influence, 1)}
	if s.Against != "" {
		price, defined := set.Price(c.Of(method), c.Of(s.Against))
		row = append(row, estimateCell(price, defined, 1))
	}
	row = append(row, last(result.Disparity, 3))
	for _, m := range fairness.Measures() {
		row = append(row, last(result.Metric(m.Name), 3))
	}
	return append(row, worstServed(set.Simulations[c.Of(method)]))
}

// worstServed names the group with the lowest share, the largest of several, and gives its size.
func worstServed(simulation record.Simulation) cell {
	worst, alike := 0, 0
	for c, share := range simulation.Shares {
		if lowest := simulation.Shares[worst].Mean; share.Mean < lowest {
			worst, alike = c, 1
		} else if share.Mean == lowest {
			if alike++; simulation.CommunitySizes[c] > simulation.CommunitySizes[worst] {
				worst = c
			}
		}
	}
	if alike == 0 {
		return cell{text: words.None}
	}
	label, size := simulation.CommunityLabels[worst], " ("+words.Count(simulation.CommunitySizes[worst], "node")+")"
	if alike > 1 {
		size += fmt.Sprintf(" and %d more", alike-1)
	}
	return cell{text: words.NameGroups(simulation.CommunityLabels)[label] + size, inFull: label + size}
}
