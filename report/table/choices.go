package table

import (
	"cmp"
	"fmt"
	"slices"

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
	for i, why := range reasons {
		g.rows[i] = append(g.rows[i], cell{text: why})
	}
	first := s.Cases()[0]
	rule := fmt.Sprintf("of the methods that reach at least %.0f%% of the most that any does, it does most for its worst-served group", 100*result.KeptInfluence)
	g.caption, g.values, g.warnings = "The sensible choices", s.answer(set, first, set.Choose(first).Recommended, reason{rule, "The study lists the other methods' seeds in data/seeds.csv."}).values(), s.processWarnings(set)
	return g
}

func (s Spec) processWarnings(set result.Set) (warnings []string) {
	for _, c := range s.Cases() {
		if advice := set.Advice[c.Of(s.reference())].Sentence("%s = %s"); advice != "" {
			warnings = append(warnings, "On "+set.Label(c)+", "+advice+".")
		}
	}
	return warnings
}
