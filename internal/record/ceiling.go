package record

import "math"

// Ceiling is what no seeds pass in influence, and what none that reach as many as one list pass in the worst share.
type Ceiling struct {
	Skipped               string `json:",omitempty"`
	Influence, WorstShare float64
}

// Standing is what some seeds achieve, beside its ceiling.
type Standing struct{ Achieved, Ceiling float64 }

// IsLoose reports whether the ceiling is too far above to say much: over half as much again.
func (s Standing) IsLoose() bool { return s.Ceiling > 1.5*s.Achieved }

// Percent is how much of the best possible the seeds are shown to achieve, rounded down.
func (s Standing) Percent() int {
	return int(math.Floor(100 * min(1, (s.Achieved+1e-12)/(s.Ceiling+1e-12))))
}
