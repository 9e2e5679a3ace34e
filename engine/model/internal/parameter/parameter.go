// Package parameter describes and checks the parameters that several models share.
package parameter

import (
	"fairspread/engine/internal/option"
	"fairspread/engine/model"
)

// MaxSteps is the longest process that is simulated.
const MaxSteps = 10_000

// Beta describes β.
func Beta(value float64) model.Parameter {
	return model.Parameter{Key: "beta", Symbol: "β", Meaning: "chance of infecting a member of a hyperedge", Value: value, Spreads: 1}
}

// Steps describes T.
func Steps(value int) model.Parameter {
	return model.Parameter{Key: "steps", Symbol: "T", Meaning: "number of steps, T", Value: float64(value), Whole: true, Spreads: 1}
}

// CheckBeta reports an error unless β is a chance.
func CheckBeta(value float64) error { return option.Between("beta", value, 0, 1) }

// CheckSteps reports an error unless T is within the limit.
func CheckSteps(value int) error { return option.Between("steps", value, 0, MaxSteps) }

// Recovery describes the chance of recovering.
func Recovery(value float64) model.Parameter {
	return model.Parameter{Key: "recovery", Symbol: "recovery", Meaning: "chance of recovering for good after each step", Value: value, Spreads: -1, Optional: true}
}

// CheckRecovery reports an error unless it is a chance.
func CheckRecovery(value float64) error { return option.Between("recovery", value, 0, 1) }
