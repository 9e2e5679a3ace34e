// Package result is the report's view of a study: what was declared, what a
// figure or table asks for, and what was computed.
package result

import (
	"cmp"
	"path"
	"strings"

	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/internal/sheet"
)

// Study holds the declarations that a figure or table refers to, by name.
type Study struct {
	Budget, Runs int
	Seed         uint64
	Definitions
	WelfareAlpha float64
	Datasets     map[string]Dataset
	Methods      map[string]Method
	Processes    map[string]Process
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
	Style  int
	Member Member
	// ChosenUnder and ChosenAmong are the processes and the partition that it chooses with, unless it takes those that score it.
	ChosenUnder, ChosenAmong string
}

// Member places a process or a method in a sweep. It is empty outside one.
type Member struct {
	// Family is the entry's name, and Name the member's own.
	Family, Name string
	// Key is what the sweep varies, and Value what it is for this member.
	Key, Value string
}

// Process is a named model with its parameters.
type Process struct {
	Name string `toml:"name"`
	// Beta and Steps are 0 if the model lacks them.
	Beta  float64 `toml:"beta"`
	Steps int     `toml:"steps"`
	// Model is nil for SICP with those.
	Model  *Model `toml:"-"`
	Member Member `toml:"-"`
}

// Model is what a report shows of a model.
type Model struct {
	Name       string
	Parameters []model.Parameter
}

const paperModel = "sicp"

func (p Process) model() Model {
	if p.Model != nil {
		return *p.Model
	}
	return Model{paperModel, []model.Parameter{{Key: "beta", Symbol: "β", Value: p.Beta}, {Key: "steps", Symbol: "T", Value: float64(p.Steps)}}}
}

// ModelName returns the name of the process's model.
func (p Process) ModelName() string { return p.model().Name }

// IsSICP reports whether the model is the paper's, which goes without saying.
func (p Process) IsSICP() bool { return p.ModelName() == paperModel }

// Parameter returns a parameter's symbol and value, which are empty if the model lacks it.
func (p Process) Parameter(key string) (symbol, value string) {
	for _, parameter := range p.model().Parameters {
		if parameter.Key == key {
			return parameter.Symbol, sheet.Exact(parameter.Value)
		}
	}
	return "", ""
}

func (p Process) String() string {
	var parts []string
	if !p.IsSICP() {
		parts = append(parts, p.ModelName())
	}
	for _, parameter := range p.model().Parameters {
		parts = append(parts, parameter.Symbol+" = "+sheet.Exact(parameter.Value))
	}
	return strings.Join(parts, ", ")
}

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

// AUCRules returns the values that AUC may have.
func AUCRules() []string { return []string{string(measure.Trapezoid), string(measure.Sum)} }

// DisparityReadings returns the values that Disparity may have.
func DisparityReadings() []string { return []string{PerRun, OfMeans} }
