package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/engine/measure/fairness"
	"fairspread/internal/sheet"
	"fairspread/report/internal/words"
	"fairspread/report/result"
)

// reference is the method that prices are taken from, and that the process is judged by.
func (s Spec) reference() string { return cmp.Or(s.Against, s.Methods[0]) }

func choicesNeeds(s Spec) result.Needs {
	needs := fairnessNeeds(s)
	needs.Selections, needs.Advice = s.Settings(), s.With(s.reference()).Settings()
	return needs
}

// choicesGrid shows the few methods that are best at something. Its values answer for the first case.
func choicesGrid(s Spec, set result.Set) grid {
	var reasons []string
	g := s.outcomesGrid(set, func(c result.Case) (methods []string) {
		choice := set.Choose(c)
		for _, role := range [][2]string{{choice.Recommended, "recommended"}, {choice.Widest, "reaches most"}, {choice.MostEven, "most even"}, {s.Against, ""}} {
			switch i := slices.Index(methods, role[0]); {
			case role[0] == "":
			case i < 0:
				methods, reasons = append(methods, role[0]), append(reasons, cmp.Or(role[1], "the reference"))
			case role[1] != "":
				reasons[len(reasons)-len(methods)+i] += ", " + role[1]
			}
		}
		return methods
	})
	g.addColumns(left, "Why")
	for i, reason := range reasons {
		g.rows[i] = append(g.rows[i], cell{text: reason})
	}
	g.caption, g.values = "The sensible choices", s.answer(set, s.Cases()[0]).values()
	for _, c := range s.Cases() {
		if advice := set.Advice[c.Of(s.reference())].Sentence("%s = %s"); advice != "" {
			g.warnings = append(g.warnings, "On "+set.Label(c)+", "+advice+".")
		}
	}
	return g
}

// An answer is the recommendation in words.
type answer struct{ method, seeds, rule, reach, nodes, worstGroup, worstShare, cost, alike string }

func (a answer) values() map[string]string {
	values := map[string]string{
		"method": a.method, "seeds": a.seeds, "rule": a.rule, "reach": a.reach, "nodes": a.nodes,
		"worst-group": a.worstGroup, "worst-share": a.worstShare, "cost": a.cost, "alike": a.alike,
	}
	for name, value := range values {
		values[name] = cmp.Or(value, words.None)
	}
	return values
}

func (s Spec) answer(set result.Set, c result.Case) answer {
	choice := set.Choose(c)
	if choice.Recommended == "" {
		return answer{}
	}
	at := c.Of(choice.Recommended)
	simulation, reach := set.Simulations[at], set.Simulations[at].Influence.Last.Estimate()
	a := answer{
		method: set.Methods[at.Method].Label, seeds: listed(set.Selections[at].IDs),
		rule:  fmt.Sprintf("of the methods that reach at least %.0f%% of the most that any does, it does most for its worst-served group", 100*result.KeptInfluence),
		reach: sheet.Fixed(reach.Mean, 1) + " ± " + sheet.Fixed(reach.CI95, 1), nodes: strconv.Itoa(simulation.Nodes),
		worstGroup: worstServed(simulation), worstShare: worstShare(set, at), cost: cost(set, at, c.Of(cmp.Or(s.Against, choice.Widest))),
		alike: "Every other method differs from it measurably, in reach or in the worst share.",
	}
	if len(choice.Alike) > 0 {
		a.alike = words.List(set.MethodLabels(choice.Alike)) + " cannot be told apart from it, in reach or in the worst share."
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
