package figure

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/internal/fixture"
	"fairspread/internal/record"
	"fairspread/report/result"
)

func TestTheCeilingExtendsOnlyToTheRightAndNeverRises(t *testing.T) {
	scope, set := study(1, 4, 1, 0)
	spec := Spec{Entry: result.Entry{Name: "f", Kind: "decision"}, Scope: scope, Along: []string{"0", "1", "2"}, Ceiling: true}
	set.Ceilings = map[result.Setting]record.Ceiling{}
	for i, at := range scope.Settings() {
		set.Simulations[at] = record.Simulation{Scores: measure.Scores{
			Influence: measure.Curve{Last: measure.Sample{Mean: []float64{90, 80, 95, 10}[i]}},
			Fairness:  map[string]measure.Curve{fairness.WorstShare: {Last: measure.Sample{Mean: 0.1}}},
		}}
		if i < len(spec.Along) {
			set.Ceilings[at] = record.Ceiling{Influence: 100, WorstShare: []float64{0.75, 0.5, 0.25}[i]}
		}
	}
	want := plotter.XYs{{X: 80, Y: 50}, {X: 90, Y: 50}, {X: 95, Y: 50}, {X: 95, Y: 25}, {X: 100, Y: 25}}
	if got := slices.Compact(spec.ceilingSteps(set, scope.Cases()[0])); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	caption := fixture.Must(spec.Render(set))(t).Caption
	if !strings.Contains(caption, "too loose") || !strings.Contains(caption, "to be shown: "+set.Methods["3"].Label) {
		t.Errorf("the caption is %s", caption)
	}
}
