package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

var ceilingLine = draw.LineStyle{Color: grey, Width: 1, Dashes: []vg.Length{4, 2}}

// plotted returns the methods that are only on the line, and then those with a marker of their own, the first last.
func (s Spec) plotted() []string {
	all := slices.Concat(s.Methods, slices.DeleteFunc(slices.Clone(s.Along), func(method string) bool { return slices.Contains(s.Methods, method) }))
	slices.Reverse(all)
	return all
}

func decisionNeeds(s Spec) result.Needs {
	needs := result.Metric(fairness.WorstShare).Needs(s.With(s.plotted()...))
	if s.Ceiling {
		needs.Ceilings = s.With(s.Along...).Settings()
	}
	return needs
}

// decisionPicture shows what each rise in the worst share costs in influence, at the full budget.
func decisionPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("influence", "influence_ci95", "worst_share", "worst_share_ci95", "influence_ceiling", "worst_share_ceiling")
	var panels []*plot.Plot
	var loose, distant []string
	anyCeiling, anyLine := false, false
	for _, c := range s.Cases() {
		c.Methods = s.Along
		anyLine = anyLine || set.FirstThatRan(c) != ""
		c.Methods = s.plotted()
		panel, ceiling := s.decisionPanel(set, c, csv), s.ceilingSteps(set, c)
		addLine(panel, ceiling, ceilingLine)
		if far := s.farBehind(set, c); far != nil {
			distant = append(distant, words.List(set.MethodLabels(far))+" on "+set.Label(c))
		}
		widen(&panel.X, 0.1)
		widen(&panel.Y, 0.1)
		if panels, anyCeiling = append(panels, panel), anyCeiling || ceiling != nil; ceiling != nil && s.isLoose(set, c) {
			loose = append(loose, set.Label(c))
		}
		if ceiling != nil { // the ceiling on influence goes down to the axis
			last := ceiling[len(ceiling)-1]
			addLine(panel, plotter.XYs{last, {X: last.X, Y: panel.Y.Min}}, ceilingLine)
		}
	}
	legend := methodLegend(set, s.Methods, false)
	if anyLine && len(s.Along) > 1 {
		legend = append(legend, legendEntry{s.lineLabel(set), s.lineStyle(set).line(), lineGlyph(s.lineStyle(set))})
	}
	context := fmt.Sprintf("K = %d. %s Whiskers are 95%% intervals.", set.Budget, set.Context(s.Scope))
	if anyCeiling {
		legend = append(legend, legendEntry{label: "Ceiling", line: ceilingLine})
		context += " No seeds" + set.Limits(s.Cases()...) + " lie above the dashed ceiling or to its right, with 95% confidence for each step."
	}
	if loose != nil {
		context += " On " + words.List(loose) + " it is so far above that it may be too loose to be of use."
	}
	if distant != nil {
		context += " Too far to the left to be shown: " + strings.Join(distant, "; ") + "."
	}
	p := arrange(panels, columnsFor(len(panels)), legend)
	p.caption, p.context, p.csv = "Worst share against influence; up and to the right is better", context, csv.Bytes()
	p.alt = "Scatter plots of the worst-served group's share against influence, with a point for each of " + words.List(set.MethodLabels(s.Methods)) +
		", on " + words.List(set.DatasetLabels(s.Datasets)) + "."
	return p, nil
}

// farBehind returns the methods that reach so few that showing them would squeeze the others into a corner.
func (s Spec) farBehind(set result.Set, c result.Case) (methods []string) {
	const leastShown = 0.85
	least := math.Inf(1)
	for _, method := range s.Along {
		if influence, ran := set.Last(c.Of(method), result.Influence); ran {
			least = min(least, influence.Mean)
		}
	}
	for _, method := range s.Methods {
		if influence, ran := set.Last(c.Of(method), result.Influence); ran && !math.IsInf(least, 1) && influence.Mean < leastShown*least {
			methods = append(methods, method)
		}
	}
	return methods
}

func lineGlyph(look style) draw.GlyphStyle { return style{color: look.color}.glyph(2) }

func (s Spec) lineStyle(set result.Set) style { return styleOf(set.Methods[s.Along[0]].Style) }

func (s Spec) lineLabel(set result.Set) string {
	for _, name := range s.Along {
		if m := set.Methods[name]; m.Member.Family != "" {
			return "Other values of " + m.Member.Key
		}
	}
	return words.List(set.MethodLabels(s.Along))
}

func (s Spec) decisionPanel(set result.Set, c result.Case, csv *sheet.Sheet) *plot.Plot {
	p := newPanel(set.Label(c), "Influence, in nodes", "Worst share, %")
	places := map[string][2]measure.Estimate{}
	var line []tag
	var joined, marked plotter.XYs
	far := s.farBehind(set, c)
	for _, method := range c.Methods {
		influence, ran := set.Last(c.Of(method), result.Influence)
		share, _ := set.Last(c.Of(method), fairness.WorstShare)
		if !ran {
			continue
		}
		places[method] = [2]measure.Estimate{influence.Estimate(), share.Times(100).Estimate()}
		if slices.Contains(s.Along, method) {
			line = append(line, tag{plotter.XY{X: influence.Mean, Y: 100 * share.Mean}, set.Methods[method].Member.Value})
		}
		ceiling := func(metric result.Metric) string {
			if standing, known := set.Standing(c, method, metric); known {
				return sheet.Number(standing.Ceiling)
			}
			return ""
		}
		csv.Add(data.Row(set, c.Of(method), sheet.Number(influence.Mean), sheet.Number(influence.Estimate().CI95),
			sheet.Number(share.Mean), sheet.Number(share.Estimate().CI95), ceiling(result.Influence), ceiling(fairness.WorstShare))...)
	}
	slices.Reverse(line)
	slices.SortStableFunc(line, func(a, b tag) int { return cmp.Compare(a.X, b.X) })
	for _, point := range line {
		joined = append(joined, point.XY)
	}
	addLine(p, joined, s.lineStyle(set).line())
	for _, method := range c.Methods {
		place, ran := places[method]
		glyph := styleOf(set.Methods[method].Style).glyph(3.5)
		if !slices.Contains(s.Methods, method) {
			glyph = lineGlyph(s.lineStyle(set))
		}
		if ran && !slices.Contains(far, method) {
			addWhiskers(p, place[0], place[1], glyph.Color)
			marked = append(marked, plotter.XY{X: place[0].Mean, Y: place[1].Mean})
			addMarkers(p, plotter.XYs{marked[len(marked)-1]}, glyph)
		}
	}
	p.Add(tags{line, marked})
	return p
}

// ceilingSteps runs from the line's least influence to the ceiling on influence. A ceiling on the
// worst share holds for all seeds that reach more too, so it extends to the right and never rises.
func (s Spec) ceilingSteps(set result.Set, c result.Case) (steps plotter.XYs) {
	var corners plotter.XYs
	end := 0.0
	for _, method := range s.Along {
		if share, known := set.Standing(c, method, fairness.WorstShare); known {
			influence, _ := set.Standing(c, method, result.Influence)
			corners, end = append(corners, plotter.XY{X: influence.Achieved, Y: 100 * share.Ceiling}), max(end, influence.Ceiling, influence.Achieved)
		}
	}
	slices.SortStableFunc(corners, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	for _, corner := range append(corners, plotter.XY{X: end, Y: math.Inf(1)}) {
		if steps != nil {
			height := steps[len(steps)-1].Y
			steps, corner.Y = append(steps, plotter.XY{X: corner.X, Y: height}), min(height, corner.Y)
		}
		if corners != nil {
			steps = append(steps, corner)
		}
	}
	return steps
}

// isLoose reports whether no method on the line comes near its ceiling on the worst share.
func (s Spec) isLoose(set result.Set, c result.Case) bool {
	return !slices.ContainsFunc(s.Along, func(method string) bool {
		standing, known := set.Standing(c, method, fairness.WorstShare)
		return known && !standing.IsLoose()
	})
}
