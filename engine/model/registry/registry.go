// Package registry names the models that a study or a command can ask for.
package registry

import (
	"slices"

	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/given"
	"fairspread/engine/model/linear"
	"fairspread/engine/model/nonlinear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/model/threshold"
	"fairspread/engine/model/weighted"
)

// All returns every model, with the parameters that the commands take by default. The first is the default model.
func All() []model.Model {
	return []model.Model{
		sicp.Model{Beta: 0.01, Steps: 25},
		reactive.Model{Beta: 0.01, Steps: 25},
		cascade.Model{Beta: 0.01, Steps: 25},
		weighted.Model{Steps: 25},
		linear.Model{Steps: 25},
		threshold.Model{Theta: 0.8, Steps: 25},
		temporal.Model{Beta: 0.01},
		given.Model{Steps: 25},
		nonlinear.Model{Beta: 0.01, Nu: 2, Steps: 25},
	}
}

// Names returns the names of all models.
func Names() (names []string) {
	for _, m := range All() {
		names = append(names, m.Name())
	}
	return names
}

// Lookup returns a model with its default parameters.
func Lookup(name string) (model.Model, bool) {
	if i := slices.Index(Names(), name); i >= 0 {
		return All()[i], true
	}
	return nil, false
}
