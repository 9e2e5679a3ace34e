package result

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/engine/measure/fairness"
	"fairspread/internal/sheet"
)

// Entry is what the declarations of all figures and tables have in common.
type Entry struct {
	Name    string `toml:"name"`
	Kind    string `toml:"kind"`
	Caption string `toml:"caption"`
	// Series is a prefix such as "R". Each series is numbered on its own.
	Series string `toml:"series"`
	// Optional keeps it out of the report: only --only builds it.
	Optional bool `toml:"optional"`
}

// Exhibit is a finished figure or table.
type Exhibit struct {
	// Type is "figure" or "table".
	Type string
	Entry
	Parameters []Parameter
	// Files maps paths in the output folder to their content. Data is the path of the CSV.
	Files map[string][]byte
	Data  string

	// A figure has an Image, which is a path too, and its size on a screen.
	Image, Alt    string
	Width, Height int

	// A table has these, without its caption.
	Markdown, HTML string
	Rows           int
	// Values are what a notebook can print of it, by the last part of their names.
	Values map[string]string `json:",omitempty"`
	// Warnings go to the top of the report.
	Warnings []string `json:",omitempty"`
	// Skips are not in the Caption, Markdown or HTML, since a report gives those of all its exhibits once.
	Skips []Skip `json:",omitempty"`
}

// Parameter is one thing that an exhibit depends on.
type Parameter struct{ Name, Value string }

// Sentences joins a declared caption, or else the default, with further sentences.
func Sentences(declared, fallback string, more ...string) string {
	first := strings.TrimSpace(cmp.Or(declared, fallback))
	if !strings.HasSuffix(first, ".") && !strings.HasSuffix(first, "?") && !strings.HasSuffix(first, "!") {
		first += "."
	}
	return strings.Join(slices.DeleteFunc(append([]string{first}, more...), func(s string) bool { return s == "" }), " ")
}

// Parameters describes the settings behind an exhibit.
func (s Set) Parameters(needs Needs) []Parameter {
	var parameters []Parameter
	add := func(name string, settings []Setting, value func(Setting) string) {
		var values []string
		for _, at := range settings {
			if text := value(at); text != "" && !slices.Contains(values, text) {
				values = append(values, text)
			}
		}
		if values != nil {
			parameters = append(parameters, Parameter{name, strings.Join(values, "; ")})
		}
	}
	settings, simulated := needs.Settings(), needs.Simulations
	if needs.Findings {
		for _, cell := range s.Findings.Cells {
			settings, simulated = append(settings, cell.Setting), append(slices.Clip(simulated), cell.Setting)
		}
	}
	add("Datasets", settings, func(at Setting) string { return s.Datasets[at.Dataset].Label })
	add("Communities", settings, s.Partition)
	add("Process", slices.Concat(simulated, needs.Placements), func(at Setting) string { return s.Processes[at.Process].String() })
	add("Methods", settings, func(at Setting) string {
		if at.Method == "" {
			return ""
		}
		return s.Methods[at.Method].Label + " = " + s.Methods[at.Method].Options
	})
	if len(simulated) > 0 || needs.Findings {
		parameters = append(parameters, Parameter{"Scoring", fmt.Sprintf("budgets 1 to %d, %d runs, seed %d, auc = %s, disparity = %s",
			s.Budget, s.Runs, s.Seed, s.AUC, s.Disparity)})
	}
	if slices.Contains(needs.Metrics, fairness.Welfare) {
		parameters = append(parameters, Parameter{"Welfare", "α = " + sheet.Exact(s.WelfareAlpha)})
	}
	return parameters
}

var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// FileName returns the name of the entry's files, without an extension. It is
// the entry's own, unless Windows keeps that for a device.
func (e Entry) FileName() string {
	if deviceName.MatchString(e.Name) {
		return "_" + e.Name
	}
	return e.Name
}
