package result

import (
	"reflect"
	"testing"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/internal/record"
)

func TestTheRuleKeepsInfluenceAndThenLiftsTheWorstServed(t *testing.T) {
	set := Set{Simulations: map[Setting]record.Simulation{}}
	c := Case{Scope: Scope{Methods: []string{"skipped", "wide", "timid", "twin", "kind", "even"}}}
	at := func(draws ...float64) measure.Curve { return measure.Curve{Last: measure.NewSample(draws)} }
	for method, curves := range map[string][3]measure.Curve{
		"wide":  {at(100, 100), at(0.1, 0.1), at(0.5, 0.5)},
		"timid": {at(89, 89), at(0.9, 0.9), at(0, 0)}, // the fairest, but under 90%
		"kind":  {at(91, 91), at(0.5, 0.5), at(0.3, 0.3)},
		"twin":  {at(90, 92), at(0.4, 0.58), at(0.3, 0.3)},
		"even":  {at(95, 95), at(0.2, 0.2), at(0.1, 0.1)},
	} {
		set.Simulations[c.Of(method)] = record.Simulation{Scores: measure.Scores{
			Influence: curves[0], Fairness: map[string]measure.Curve{fairness.WorstShare: curves[1]}, Disparity: curves[2],
		}}
	}
	set.Simulations[c.Of("skipped")] = record.Simulation{Skipped: "too costly"}
	if got, want := set.Choose(c), (Choice{"kind", "even", "wide", []string{"twin"}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if c.Methods = c.Methods[:1]; set.Choose(c).Recommended != "" {
		t.Error("a skipped method is recommended")
	}
}
