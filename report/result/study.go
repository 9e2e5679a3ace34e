// Package result is the report's view of a study: what was declared, what a
// figure or table asks for, and what was computed.
package result

import (
	"cmp"
	"fmt"
	"path"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
)

// Study holds the declarations that a figure or table refers to, by name.
type Study struct {
	Budget, Runs int
	Seed         uint64
	Definitions
	Datasets  map[string]Dataset
	Methods   map[string]Method
	Processes map[string]Process
}

// Definitions settles the two measures that can be read in two ways.
type Definitions struct {
	AUC measure.Rule `toml:"auc"`
	// Disparity is PerRun or OfMeans.
	Disparity string `toml:"disparity"`
}

// The two readings of disparity.
const (
	PerRun  = "per-run"
	OfMeans = "of-means"
)

// Dataset is how a dataset is shown.
type Dataset struct {
	Label     string
	Generated bool
	// Communities is the partition that is used when none is named.
	Communities string
}

// Method is how a method is shown.
type Method struct {
	Label string
	// Options is its kind and options, as text.
	Options string
	// Style numbers its colour and marker.
	Style int
}

// Process is a named pair (β, T).
type Process struct {
	Name  string  `toml:"name"`
	Beta  float64 `toml:"beta"`
	Steps int     `toml:"steps"`
}

func (p Process) String() string { return fmt.Sprintf("β = %s, T = %d", sheet.Exact(p.Beta), p.Steps) }

// Setting is the coordinates of a result. Empty Communities means the dataset's default.
type Setting struct{ Dataset, Method, Communities, Process string }

func (s Setting) String() string { return path.Join(s.Dataset, s.Method, s.Communities, s.Process) }

// Partition returns the name of the partition that a setting uses.
func (s Study) Partition(at Setting) string {
	return cmp.Or(at.Communities, s.Datasets[at.Dataset].Communities)
}

// MethodLabels returns the labels of the named methods.
func (s Study) MethodLabels(names []string) []string {
	var labels []string
	for _, name := range names {
		labels = append(labels, s.Methods[name].Label)
	}
	return labels
}

// DatasetLabels returns the labels of the named datasets.
func (s Study) DatasetLabels(names []string) []string {
	var labels []string
	for _, name := range names {
		labels = append(labels, s.Datasets[name].Label)
	}
	return labels
}

// Scope is the part of a study that a figure, table or claim covers.
type Scope struct {
	Datasets    []string `toml:"datasets"`
	Methods     []string `toml:"methods"`
	Process     string   `toml:"process"`
	Communities string   `toml:"communities"`
}

// At returns the setting of one dataset and method.
func (s Scope) At(dataset, method string) Setting {
	return Setting{dataset, method, s.Communities, s.Process}
}

// Settings returns every dataset with every method.
func (s Scope) Settings() []Setting {
	var settings []Setting
	for _, dataset := range s.Datasets {
		for _, method := range s.Methods {
			settings = append(settings, s.At(dataset, method))
		}
	}
	return settings
}

// With returns the scope with other methods.
func (s Scope) With(methods ...string) Scope {
	s.Methods = methods
	return s
}

// Under returns the scope with another process.
func (s Scope) Under(process string) Scope {
	s.Process = process
	return s
}

// Versus is a second process or partition to compare a scope with.
type Versus struct {
	Process     string `toml:"process"`
	Communities string `toml:"communities"`
}

// Apply returns the scope with whatever v names in place of its own.
func (v Versus) Apply(s Scope) Scope {
	s.Process, s.Communities = cmp.Or(v.Process, s.Process), cmp.Or(v.Communities, s.Communities)
	return s
}

// AUCRules returns the values that AUC may have.
func AUCRules() []string { return []string{string(measure.Trapezoid), string(measure.Sum)} }

// DisparityReadings returns the values that Disparity may have.
func DisparityReadings() []string { return []string{PerRun, OfMeans} }
