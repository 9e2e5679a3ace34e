package record

import (
	"math"

	"fairspread/engine/measure"
	"fairspread/engine/method"
)

// Ceiling is what no seeds pass in influence, and what none that reach as many as one list pass in the worst share.
type Ceiling struct {
	Skipped               string `json:",omitempty"`
	Influence, WorstShare float64
	// Limits is [Limits] of the campaign that they keep to.
	Limits string `json:",omitempty"`
}

// Limits words which seeds a ceiling holds for, to follow "no seeds". It is empty if it holds for all.
func Limits(c *method.Campaign) (text string) {
	if c != nil && c.Candidates != nil {
		text = " among the candidates"
	}
	if c != nil && c.Given != nil {
		text += " beside the given ones"
	}
	return text
}

// Standing is what some seeds are shown to achieve, beside its ceiling.
type Standing struct{ Achieved, Ceiling float64 }

// NewStanding takes the lower end of a score's interval, since a lucky score proves nothing.
func NewStanding(score measure.Estimate, ceiling float64) Standing {
	return Standing{max(0, score.Mean-score.CI95), ceiling}
}

// IsLoose reports whether the ceiling is too far above to say much: over half as much again.
func (s Standing) IsLoose() bool { return s.Ceiling > 1.5*s.Achieved && !s.IsNearZero() }

// IsNearZero reports whether a ceiling on a share is far above only as a ratio. It then says much: no seeds serve every group.
func (s Standing) IsNearZero() bool { return s.Ceiling < 0.01 && s.Ceiling >= 1.5*s.Achieved }

// These follow the statement of such a ceiling.
const (
	LooseMeaning    = "either far better seeds exist, or the ceiling is too loose to be of use"
	NearZeroMeaning = "all such seeds leave some group with next to nothing"
)

// Percent is how much of the best possible the seeds are shown to achieve, rounded down.
func (s Standing) Percent() int {
	return int(math.Floor(100 * min(1, (s.Achieved+1e-12)/(s.Ceiling+1e-12))))
}
