package table

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"fairspread/engine/measure/fairness"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// answerGrid lists the seeds of the first method that ran. Its values answer for the first case.
func answerGrid(s Spec, set result.Set) grid {
	g := grid{
		caption: "The seeds to take", context: set.Context(s.Scope), warnings: s.processWarnings(set),
		notes: []string{"A seed adds the nodes that those above it do not reach. The last two columns are of the seeds so far."},
	}
	several := len(s.Cases()) > 1
	if several {
		g.addColumns(left, "Dataset")
	}
	g.addColumns(right, "K")
	g.addColumns(left, "Seed", "Groups")
	g.addColumns(right, "Adds", "Influence", "Worst share")
	anyGiven := false
	for _, c := range s.Cases() {
		at := c.Of(set.FirstThatRan(c))
		anyGiven = anyGiven || set.Simulations[at].Given > 0
		names := words.NameGroups(set.Simulations[at].CommunityLabels)
		for k := range set.Selections[at].IDs {
			row := seedRow(set, at, k, names)
			if several {
				row = append([]cell{{text: set.Label(c), ditto: k > 0}}, row...)
			}
			g.rows = append(g.rows, row)
		}
	}
	if anyGiven {
		g.notes = append(g.notes, "They include what the given seeds reach, which is not told apart from what the first seed adds.")
	}
	g.notes = append(g.notes, s.timesNote(set)...)
	first := s.Cases()[0]
	g.values = s.answer(set, first, set.FirstThatRan(first), reason{
		"it is the first of the table's methods that ran", "To take another method's seeds, put it first in the study and run again.",
	}).values()
	return g
}

func seedRow(set result.Set, at result.Setting, k int, names words.GroupNames) []cell {
	simulation := set.Simulations[at]
	influence, groups := simulation.Influence.Points, simulation.SeedGroups[k]
	adds := words.None
	if k > 0 {
		adds = sheet.Fixed(influence[k].Mean-influence[k-1].Mean, 1)
	} else if simulation.Given == 0 {
		adds = sheet.Fixed(influence[0].Mean, 1)
	}
	return []cell{
		{text: strconv.Itoa(k + 1)}, {text: set.Selections[at].IDs[k]},
		{text: names.Join(groups), inFull: strings.Join(groups, ", ")},
		{text: adds}, {text: sheet.Fixed(influence[k].Mean, 1)}, {text: sheet.Fixed(set.Series(at, fairness.WorstShare).Points[k].Mean, 3)},
	}
}

// An answer is one method's seeds in words.
type answer struct{ headline, method, seeds, rule, reach, nodes, worstGroup, worstShare, cost, alike, better, why, instead string }

func (a answer) values() map[string]string {
	values := map[string]string{
		"headline": a.headline, "method": a.method, "seeds": a.seeds, "rule": a.rule, "reach": a.reach, "nodes": a.nodes,
		"worst-group": a.worstGroup, "worst-share": a.worstShare, "cost": a.cost, "alike": a.alike, "better": a.better, "why": a.why, "instead": a.instead,
	}
	for name, value := range values {
		values[name] = cmp.Or(value, words.None)
	}
	return values
}

// A reason is the rule by which a table takes a method, and how to get another.
type reason struct{ rule, instead string }

func (s Spec) answer(set result.Set, c result.Case, method string, taken reason) answer {
	if method == "" {
		return answer{headline: "There are no seeds to take", why: "Every method was skipped."}
	}
	at := c.Of(method)
	simulation, reach := set.Simulations[at], set.Simulations[at].Influence.Last.Estimate()
	a := answer{
		method: set.Methods[method].Label, seeds: listed(set.Selections[at].IDs), rule: taken.rule,
		reach: sheet.Fixed(reach.Mean, 1) + " ± " + sheet.Fixed(reach.CI95, 1), nodes: strconv.Itoa(simulation.Nodes),
		worstGroup: worstServed(simulation).text, worstShare: worstShare(set, at), cost: cost(set, at, c.Of(cmp.Or(s.Against, set.Choose(c).Widest))),
		alike:  "Every other method differs from it measurably, in reach or in the worst share.",
		better: "No other method here reaches as many and does measurably more for its worst-served group.",
	}
	a.headline = "Take the " + words.Count(len(set.Selections[at].IDs), "seed") + " of " + a.method
	if simulation.GroupTimes > 1 {
		a.worstGroup = "that does worst at each time"
	}
	a.why, a.instead = a.method+" is taken because "+taken.rule+".", taken.instead
	if strings.HasPrefix(set.Methods[method].Options, "maximin") {
		a.why = a.method + " seeks the seeds whose worst-served group does best, at little cost in reach."
		a.instead = a.method + "'s option “keep” is the share of Greedy's influence that its seeds must reach. To take another value, set it in the study and run again."
	}
	if note := set.Selections[at].Note; note != "" {
		a.why += " It notes: " + note + "."
	}
	if simulation.Given > 0 {
		a.why += " They are to be taken beside " + words.Count(simulation.Given, "given seed") + ", and every score counts those too."
	}
	if alike := set.Alike(c, method); len(alike) > 0 {
		a.alike = words.List(set.MethodLabels(alike)) + " cannot be told apart from it, in reach or in the worst share."
	}
	if better := set.Better(c, method); len(better) > 0 {
		a.better = "The worst share is measurably higher, at no measurable loss of reach, under " + words.List(set.MethodLabels(better)) + "."
	}
	return a
}

// listed separates ids by semicolons if any has a comma.
func listed(ids []string) string {
	if strings.Contains(strings.Join(ids, ""), ",") {
		return strings.Join(ids, "; ")
	}
	return strings.Join(ids, ", ")
}

func worstShare(set result.Set, at result.Setting) string {
	share, _ := set.Last(at, fairness.WorstShare)
	if times := set.Simulations[at].GroupTimes; times > 1 {
		return fmt.Sprintf("%s (the mean of %d times)", percent(share.Mean), times)
	}
	return percent(share.Mean)
}

// cost ends a sentence on what is given up against a reference, and what for.
func cost(set result.Set, at, reference result.Setting) string {
	label := set.Methods[reference.Method].Label
	sample, defined := set.Price(at, reference)
	price := sample.Estimate()
	gained := fmt.Sprintf("%s, whose worst-served group gets %s.", label, worstShare(set, reference))
	switch {
	case at == reference:
		return "nothing, since these are the seeds of " + label + "."
	case !defined:
		return "it is not known, since " + label + " was skipped."
	case price.Mean > price.CI95:
		return fmt.Sprintf("they reach %.1f%% ± %.1f fewer than the seeds of %s", price.Mean, price.CI95, gained)
	case price.Mean < -price.CI95:
		return fmt.Sprintf("nothing; they reach %.1f%% ± %.1f more than the seeds of %s", -price.Mean, price.CI95, gained)
	}
	return "nothing measurable; they reach as many as the seeds of " + gained
}
