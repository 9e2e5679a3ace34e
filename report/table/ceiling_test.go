package table

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/internal/fixture"
	"fairspread/internal/record"
	"fairspread/report/result"
)

func outcome(influence, worstShare float64) record.Simulation {
	return record.Simulation{Scores: measure.Scores{
		Influence: measure.Curve{Last: measure.Sample{Mean: influence}},
		Fairness:  map[string]measure.Curve{fairness.WorstShare: {Last: measure.Sample{Mean: worstShare}}},
	}}
}

func TestCeilingsRoundDownAndSayWhenTheyAreLoose(t *testing.T) {
	spec := Spec{Entry: result.Entry{Name: "t", Kind: "ceiling"}, Beside: []string{"b"}, Scope: result.Scope{Datasets: []string{"x", "y"}, Methods: []string{"a", "b"}}}
	set := result.Set{
		Simulations: map[result.Setting]record.Simulation{
			spec.At("x", "a"): outcome(89.9, 0.2), spec.At("x", "b"): outcome(95, 0),
			spec.At("y", "a"): outcome(40, 0.375), spec.At("y", "b"): {Skipped: "too costly"},
		},
		Ceilings: map[result.Setting]record.Ceiling{spec.At("x", "a"): {Influence: 100, WorstShare: 0.5}, spec.At("y", "a"): {Influence: 50, WorstShare: 0.5}},
	}
	if asked := spec.Needs().Ceilings; !slices.Equal(asked, spec.With("a").Settings()) {
		t.Errorf("it asks for the ceilings of %v", asked)
	}
	table := fixture.Must(spec.Render(set))(t)
	for name, want := range map[string]string{"a.influence": "80% to 89%", "a.worst-share": "40% to 75%", "b.influence": "–", "b.worst-share": "–"} {
		if table.Values[name] != want {
			t.Errorf("%s is %q, want %q", name, table.Values[name], want)
		}
	}
	text := strings.Join(strings.Fields(table.Markdown+table.Values["influence"]+table.Values["worst-share"]), " ")
	for _, want := range []string{"| 89.9 | 100.0 | 89 | 0.200 | 0.500 | loose |", "| 95.0 | 100.0 | 95 | 0.000 | – | – |", "at least 89%", "50.0%, which proves little"} {
		if !strings.Contains(text, want) {
			t.Errorf("got %s, want %s", text, want)
		}
	}
	if !slices.Equal(slices.Sorted(maps.Keys(table.Values)), slices.Sorted(slices.Values(spec.ValueNames()))) {
		t.Errorf("it announces %v and has %v", spec.ValueNames(), table.Values)
	}
}

func TestACeilingNearZeroIsNotCalledLoose(t *testing.T) {
	spec := Spec{Entry: result.Entry{Name: "t", Kind: "ceiling"}, Scope: result.Scope{Datasets: []string{"x"}, Methods: []string{"a"}}}
	table := fixture.Must(spec.Render(result.Set{
		Simulations: map[result.Setting]record.Simulation{spec.At("x", "a"): outcome(90, 0)},
		Ceilings:    map[result.Setting]record.Ceiling{spec.At("x", "a"): {Influence: 100, WorstShare: 0.002}},
	}))(t)
	if text := table.Markdown + table.Values["worst-share"]; strings.Contains(text, "loose") || !strings.Contains(text, "near 0") || !strings.Contains(text, "0.20%, so all such seeds") {
		t.Errorf("got %s", text)
	}
}

func TestLowestTakesTheWorstProcessOfEachDataset(t *testing.T) {
	spec := Spec{Entry: result.Entry{Name: "t", Kind: "lowest"}, Against: "own", Scope: result.Scope{Datasets: []string{"x", "y"}, Methods: []string{"a"}, Family: []string{"p", "q"}}}
	set := result.Set{Simulations: map[result.Setting]record.Simulation{}}
	for i, influences := range [][2]float64{{9, 10}, {60, 100}, {7, 10}, {99, 100}} {
		c := spec.Cases()[i]
		set.Simulations[c.Of("a")], set.Simulations[c.Of("own")] = outcome(influences[0], 0), outcome(influences[1], 0)
	}
	if got := fixture.Must(spec.Render(set))(t).Values["a"]; got != "60% to 70%" {
		t.Errorf("got %s", got)
	}
}
