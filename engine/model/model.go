// Package model defines what a spreading process is. Each model has a folder
// beneath this one and a line in package registry. Package score scores seeds in its worlds.
// Another module can write one too: see the example.
//
// In all of them steps are synchronous, and a node that was ever infected counts as infected.
package model

import (
	"reflect"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
)

// Model is a spreading process: a struct whose fields are its parameters, each with a toml tag.
type Model interface {
	// Name is what studies and commands call the model.
	Name() string
	Parameters() []Parameter
	// Check reports a wrong parameter.
	Check() error
	// HasWorlds says that in each world seeds infect the union of what each infects alone, as in those
	// of [FromArcs]. Whether there is chance in the model is another question: see [Certain].
	HasWorlds() bool
	// Size estimates the nodes and arcs of one world, at a small fraction of the cost of drawing it.
	Size(*hypergraph.Hypergraph) float64
	// Prepare is called by [NewWorlds], with the key that all draws must come from.
	Prepare(h *hypergraph.Hypergraph, key uint64) (Worlds, error)
}

// Parameter is one of a model's fields.
type Parameter struct {
	// Key names it in a study, Symbol in a report, and Meaning in a command's help.
	Key, Symbol, Meaning string
	Value                float64
	// Whole says that it counts something.
	Whole bool
	// Spreads is 1 for a parameter that makes outbreaks larger as it grows, and −1 for one that makes them smaller.
	Spreads int
	// Optional says that it is 0 unless it is given, and is then not shown.
	Optional bool `json:",omitempty"`
}

// Settings returns a model's parameters without the optional ones that are 0.
func Settings(m Model) []Parameter {
	return slices.DeleteFunc(slices.Clone(m.Parameters()), func(p Parameter) bool { return p.Optional && p.Value == 0 })
}

// Value returns a parameter of a model, if it has it.
func Value(m Model, key string) (value float64, has bool) {
	for _, p := range m.Parameters() {
		if p.Key == key {
			return p.Value, true
		}
	}
	return 0, false
}

// Scoring is the purpose of the worlds behind every reported score.
const Scoring = "score"

// NewWorlds prepares a model's worlds on h. Those for different purposes are
// independent, which keeps the worlds that choose seeds apart from those that score them.
func NewWorlds(m Model, h *hypergraph.Hypergraph, seed uint64, purpose string) (Worlds, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	return m.Prepare(h, random.Key(seed, purpose))
}

// With returns a model with one of its parameters changed. A whole-number parameter drops any fraction.
func With(m Model, key string, value float64) Model {
	changed := reflect.New(reflect.TypeOf(m)).Elem()
	changed.Set(reflect.ValueOf(m))
	for field, content := range changed.Fields() {
		if field.Tag.Get("toml") == key {
			content.Set(reflect.ValueOf(value).Convert(field.Type))
		}
	}
	return changed.Interface().(Model)
}
