package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"fairspread/engine/hypergraph"
)

// MostWeight returns the highest weight that a model takes: 1 if it has a method
// WeightsAreChances(), and else infinity.
func MostWeight(m Model) float64 {
	if _, areChances := m.(interface{ WeightsAreChances() }); areChances {
		return 1
	}
	return math.Inf(1)
}

// CheckTime reports why groups cannot be measured at a time. That is a step, or for a model without steps a time among those of the events.
func CheckTime(m Model, h *hypergraph.Hypergraph, time float64) error {
	plain := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	if steps, hasSteps := Value(m, "steps"); hasSteps {
		if time >= 0 && time <= steps && time == math.Trunc(time) {
			return nil
		}
		return fmt.Errorf("the time is %s, but under %s it must be a step from 0 to %s", plain(time), m.Name(), plain(steps))
	}
	if h.Times() == nil {
		return fmt.Errorf("the time is %s, but %s has no steps, and the hyperedges have no times", plain(time), m.Name())
	}
	// The end of the last day is a time like the events'. One that is far later is on another clock.
	if first, last := slices.Min(h.Times()), slices.Max(h.Times()); !(time >= first && time <= last+(last-first)) {
		return fmt.Errorf("the time is %s, but under %s it must be like those of the events, which run from %s to %s", plain(time), m.Name(), plain(first), plain(last))
	}
	return nil
}
