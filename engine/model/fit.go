package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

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
func CheckTime(m Model, h *hypergraph.Hypergraph, at float64) error {
	if steps, hasSteps := Value(m, "steps"); hasSteps {
		if at >= 0 && at <= steps && at == math.Trunc(at) {
			return nil
		}
		return fmt.Errorf("the time is %s, but under %s it must be a step from 0 to %s", plain(at), m.Name(), plain(steps))
	}
	if h.Times() == nil {
		return fmt.Errorf("the time is %s, but %s has no steps, and the hyperedges have no times", plain(at), m.Name())
	}
	// The end of the last day is a time like the events'. One that is far later is on another clock.
	if first, last := slices.Min(h.Times()), slices.Max(h.Times()); !(at >= first && at <= last+(last-first)) {
		return fmt.Errorf("the time is %s, but under %s it must be like those of the events, which run from %s to %s", withDate(at), m.Name(), withDate(first), withDate(last))
	}
	return nil
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// withDate adds the date to a number that could be one: dates are read as seconds since 1970.
func withDate(seconds float64) string {
	if seconds < 1e8 || seconds > 1e10 {
		return plain(seconds)
	}
	return plain(seconds) + time.Unix(int64(seconds), 0).UTC().Format(" (2006-01-02T15:04:05)")
}
