package result

import (
	"cmp"
	"fmt"
	"strings"
)

// Scope is the part of a study that a figure, table or claim covers.
type Scope struct {
	Datasets    []string `toml:"datasets"`
	Methods     []string `toml:"methods"`
	Process     string   `toml:"process"`
	Communities string   `toml:"communities"`
	// Family, if set, lists several processes to cover in the place of Process: the members of a sweep, or those that were named.
	Family []string `toml:"-"`
}

// At returns the setting of one dataset and method.
func (s Scope) At(dataset, method string) Setting {
	return Setting{dataset, method, s.Communities, s.Process}
}

// Each returns the scope under each of its processes.
func (s Scope) Each() (scopes []Scope) {
	for _, process := range s.Family {
		scopes = append(scopes, s.Under(process))
	}
	if scopes == nil {
		return []Scope{s}
	}
	return scopes
}

// A Case is one dataset under one process: a panel of a figure, or a row of a table.
type Case struct {
	Scope
	Dataset string
	// several says that its label must name the process.
	several bool
}

// Cases returns every dataset under every process.
func (s Scope) Cases() (cases []Case) {
	for _, dataset := range s.Datasets {
		for _, scope := range s.Each() {
			cases = append(cases, Case{scope, dataset, len(s.Family) > 1})
		}
	}
	return cases
}

// Of returns the setting of one method.
func (c Case) Of(method string) Setting { return c.At(c.Dataset, method) }

// Settings returns every case with every method.
func (s Scope) Settings() (settings []Setting) {
	for _, c := range s.Cases() {
		for _, method := range s.Methods {
			settings = append(settings, c.Of(method))
		}
	}
	return settings
}

// Label names a case by its dataset, and by its process if the scope has several.
func (s Study) Label(c Case) string {
	process := s.Processes[c.Process]
	switch symbol, value := process.Parameter(process.Member.Key); {
	case !c.several:
		return s.Datasets[c.Dataset].Label
	case symbol != "":
		return fmt.Sprintf("%s, %s = %s", s.Datasets[c.Dataset].Label, symbol, value)
	}
	return s.Datasets[c.Dataset].Label + ", " + c.Process
}

// Context is a sentence that gives a scope's processes.
func (s Study) Context(scope Scope) string {
	var parts []string
	for _, one := range scope.Each() {
		if parts = append(parts, s.Processes[one.Process].String()); len(scope.Family) > 1 && s.Processes[one.Process].Member.Family == "" && s.Processes[one.Process].ModelName() != one.Process {
			parts[len(parts)-1] = one.Process + ": " + parts[len(parts)-1]
		}
	}
	if text := strings.Join(parts, "; "); strings.HasPrefix(text, "β") {
		return text + "."
	}
	return "Under " + strings.Join(parts, "; ") + "."
}

// With returns the scope with other methods.
func (s Scope) With(methods ...string) Scope {
	s.Methods = methods
	return s
}

// Under returns the scope with another process.
func (s Scope) Under(process string) Scope {
	s.Process, s.Family = process, nil
	return s
}

// Versus is a second process or partition to compare a scope with.
type Versus struct {
	Process     string `toml:"process"`
	Communities string `toml:"communities"`
}

// Apply returns the scope with whatever v names in place of its own.
func (v Versus) Apply(s Scope) Scope {
	if s.Communities = cmp.Or(v.Communities, s.Communities); v.Process != "" {
		return s.Under(v.Process)
	}
	return s
}
