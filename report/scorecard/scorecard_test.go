package scorecard_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"fairspread/engine/measure"
	"fairspread/internal/record"
	"fairspread/report/result"
	"fairspread/report/scorecard"
)

// results holds, for each dataset and method, the draws of both AUCs.
func results() result.Set {
	set := result.Set{Simulations: map[result.Setting]record.Simulation{}}
	set.Datasets = map[string]result.Dataset{"x": {Label: "X"}, "y": {Label: "Y"}, "z": {Label: "Z"}}
	for dataset, methods := range map[string]map[string][]float64{
		"x": {"a": {90, 110, 100}, "b": {45, 55, 50}, "c": {90, 110, 100}},
		"y": {"a": {70, 80, 90}, "b": {69, 79, 89}, "c": {140, 160, 180}},
		"z": {"a": {10, 30, 20}, "b": {30, 12, 21}, "c": {20, 60, 40}},
	} {
		for method, draws := range methods {
			curve := measure.Curve{Trapezoid: measure.NewSample(draws), Sum: measure.NewSample(draws).Times(1.5)}
			set.Simulations[result.Setting{Dataset: dataset, Method: method, Process: "p"}] = record.Simulation{Scores: measure.Scores{Influence: curve, Disparity: curve}}
		}
	}
	return set
}

func quantity(statistic string, metric result.Metric, datasets, against, over string) scorecard.Quantity {
	return scorecard.Quantity{
		Name: "q", Statistic: statistic, Metric: metric, Against: strings.Fields(against), Over: over,
		Scope: result.Scope{Datasets: strings.Fields(datasets), Methods: []string{"a"}, Process: "p"},
	}
}

func TestClaimsByHand(t *testing.T) {
	const more, less = result.Influence, result.Disparity
	for _, c := range []struct {
		claim   scorecard.Claim
		shown   string
		verdict result.Verdict
	}{
		// a is 100, 50 and 50 percent of the best.
		{scorecard.Claim{Quantity: quantity("share-of-best", more, "x y z", "b c", ""), Published: new(68.0), Tolerance: 2}, "66.67%", result.Holds},
		{scorecard.Claim{Quantity: quantity("share-of-best", more, "x y z", "b c", "min"), Published: new(53.0), Tolerance: 2}, "50.00%", result.Fails},
		{scorecard.Claim{Quantity: quantity("reduction", less, "x y", "c", ""), AtLeast: new(20.0)}, "25.00%", result.Holds},
		{scorecard.Claim{Quantity: quantity("gain", more, "x", "b", ""), AtLeast: new(101.0)}, "100.00%", result.Fails},
		{scorecard.Claim{Quantity: quantity("gain", more, "z", "b", ""), AtLeast: new(0.0)}, "-4.76%", result.Unclear},
		// On y a leads by 1 in every world, which only pairing can see. On z the gap is noise.
		{scorecard.Claim{Quantity: quantity("ahead", more, "x y z", "b", ""), In: "all"}, "2 of 3", result.Partly},
		{scorecard.Claim{Quantity: quantity("ahead", more, "x y z", "b", ""), In: "most"}, "2 of 3", result.Holds},
		{scorecard.Claim{Quantity: quantity("ahead", less, "x y z", "b", ""), In: "most"}, "0 of 3", result.Fails},
		{scorecard.Claim{Quantity: quantity("not-behind", more, "x y z", "b", ""), In: "all"}, "3 of 3", result.Holds},
		{scorecard.Claim{Quantity: quantity("top-two", more, "x y z", "b c", ""), In: "all"}, "2 of 3", result.Partly},
	} {
		got := scorecard.Spec{Claims: []scorecard.Claim{c.claim}}.Evaluate(results()).Claims[0]
		if !strings.HasPrefix(got.Shown, c.shown) || got.Verdict != c.verdict {
			t.Errorf("%s: got %s and %s, want %s and %s", c.claim.Statistic, got.Shown, got.Verdict, c.shown, c.verdict)
		}
	}
}

var names = scorecard.Names{Datasets: []string{"x", "y"}, Methods: []string{"a", "c"}, Processes: []result.Process{{Name: "p", Beta: 0.1, Steps: 5}}}

const printed = `dataset,beta,steps,method,metric,auc
x,0.1,5,a,influence,102
y,0.1,5,a,influence,82
x,0.10,5,c,influence,51
x,0.1,5,a,disparity,97.5
x,0.2,5,a,influence,1
`

func TestCellsReadingsAndPrintedTables(t *testing.T) {
	spec := scorecard.Spec{
		Claims: []scorecard.Claim{{Quantity: quantity("gain", result.Influence, "x", "c", ""), Published: new(0.0)}},
		Readings: []scorecard.Reading{
			{Name: "sum", Scope: quantity("", "", "x y", "", "").Scope, Definitions: result.Definitions{AUC: measure.Sum}},
			{Name: "swap", Scope: quantity("", "", "x y", "", "").Scope, Instead: "b", Claim: "q"},
		},
	}
	spec.Published.Tolerance.Influence = scorecard.Tolerance{Relative: 0.02}
	spec.Published.Tolerance.Disparity = scorecard.Tolerance{Relative: 0.02, Absolute: 0.6}
	if err := spec.ReadCells(printed, names); err != nil {
		t.Fatal(err)
	}
	found := spec.Evaluate(results())
	for name, want := range map[string]string{
		"cells.matched": "2", "cells.total": "4", "claim.q.tables": "100.00%", "claim.q": "0.00%", "reading.swap.claim": "-50.00%",
		"reading.sum.influence": "+50.0%", "reading.sum.shipped-matches": "2 of 3", "reading.sum.matches": "0 of 3", "reading.swap.influence": "-25.6%",
	} {
		if found.Values[name] != want {
			t.Errorf("%s is %q, want %q", name, found.Values[name], want)
		}
	}
	if !slices.Equal(found.Outside, []string{"process β = 0.2, T = 5"}) || !slices.Equal(spec.ValueNames(), slices.Sorted(maps.Keys(found.Values))) {
		t.Errorf("%q is outside, and the announced names are %v", found.Outside, spec.ValueNames())
	}
}

func TestASkippedMethodLeavesAClaimUntested(t *testing.T) {
	set := results()
	set.Simulations[result.Setting{Dataset: "y", Method: "b", Process: "p"}] = record.Simulation{Skipped: "too costly"}
	claim := scorecard.Claim{Quantity: quantity("ahead", result.Influence, "x y", "b", ""), In: "all"}
	if got := (scorecard.Spec{Claims: []scorecard.Claim{claim}}).Evaluate(set).Claims[0]; got.Verdict != result.Untested {
		t.Errorf("got %+v", got)
	}
}

func TestBadPublishedNumbersNameTheLine(t *testing.T) {
	for content, want := range map[string]string{
		printed + "y,0.1,5,c,influence,n/a":    `line 7: auc is "n/a"`,
		printed + "y,0.1,5,c,influence,1,234":  "line 7: it has 7 cells",
		printed + "x,0.1,5,a,influence,3":      "line 7: it repeats line 2",
		strings.Replace(printed, "auc", "", 1): "no header names",
	} {
		if err := new(scorecard.Spec).ReadCells(content, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzPublished(f *testing.F) {
	f.Add(printed)
	f.Add("Table 1\ndataset;nodes;modularity\nx;3;0.4\n")
	f.Fuzz(func(t *testing.T, content string) {
		for _, read := range []func(*scorecard.Spec, string, scorecard.Names) error{(*scorecard.Spec).ReadCells, (*scorecard.Spec).ReadProperties} {
			var spec scorecard.Spec
			if read(&spec, content, names) != nil {
				continue
			}
			if found := spec.Evaluate(results()); len(found.Cells) != len(spec.Cells) || len(found.Properties) != len(spec.Properties) {
				t.Fatal("numbers were lost")
			}
		}
	})
}
