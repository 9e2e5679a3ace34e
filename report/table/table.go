// Package table turns results into tables, each as Markdown, HTML, CSV and LaTeX.
package table

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// Spec is a [[table]] entry. Which keys apply depends on its kind.
type Spec struct {
	result.Entry
	result.Scope
	Metric result.Metric `toml:"metric"`
	// Metrics replace influence and disparity in a table that shows several.
	Metrics []result.Metric `toml:"metrics"`
	// Beside are methods that are shown but not ranked.
	Beside []string `toml:"beside"`
	// Against is the method that differences are taken from.
	Against   string        `toml:"against"`
	Processes []string      `toml:"processes"`
	Versus    result.Versus `toml:"versus"`
	// Reported are AUCs that others obtained.
	Reported []Reported `toml:"reported"`
	// Partitions lists, for each dataset, those to describe. The study fills it in.
	Partitions map[string][]string `toml:"-"`
}

type kind struct {
	keys  []string
	needs func(Spec) result.Needs
	build func(Spec, result.Set) grid
}

func findings(Spec) result.Needs { return result.Needs{Findings: true} }

func scoped(more ...string) []string {
	return append([]string{"datasets", "communities", "process", "processes", "methods"}, more...)
}

var kinds = map[string]kind{
	"datasets":   {[]string{"datasets", "communities"}, datasetsNeeds, datasetsGrid},
	"auc":        {scoped("metric", "beside"), areasNeeds, areasGrid},
	"sweep":      {scoped("metric"), func(s Spec) result.Needs { return s.Metric.Needs(s.Scope) }, sweepGrid},
	"paired":     {scoped("against", "metrics"), pairedNeeds, pairedGrid},
	"relative":   {scoped("against", "metric"), relativeNeeds, relativeGrid},
	"ranking":    {scoped("versus", "metrics"), rankingNeeds, rankingGrid},
	"seeds":      {scoped(), seedsNeeds, seedsGrid},
	"fairness":   {scoped("against"), fairnessNeeds, fairnessGrid},
	"choices":    {scoped("against"), choicesNeeds, choicesGrid},
	"answer":     {scoped("against"), choicesNeeds, answerGrid},
	"ceiling":    {scoped("beside"), ceilingNeeds, ceilingGrid},
	"lowest":     {scoped("against"), lowestNeeds, lowestGrid},
	"outside":    {[]string{"communities", "process", "reported"}, outsideNeeds, outsideGrid},
	"scorecard":  {nil, findings, cellsGrid},
	"misses":     {nil, findings, missesGrid},
	"properties": {nil, findings, propertiesGrid},
	"claims":     {nil, findings, claimsGrid},
	"readings":   {nil, findings, readingsGrid},
}

// Keys returns the keys that this kind of table takes, besides those of every entry.
func (s Spec) Keys() []string { return kinds[s.Kind].keys }

// Check reports what the kind needs and lacks.
func (s Spec) Check() error {
	for _, metric := range s.Metrics {
		if err := suggest.Check("metric", string(metric), result.Metrics()); err != nil {
			return err
		}
	}
	switch {
	case (s.Kind == "paired" || s.Kind == "relative" || s.Kind == "lowest") && s.Against == "":
		return errors.New("against is missing: name the method to take differences from")
	case s.Kind == "auc", s.Kind == "sweep", s.Kind == "relative":
		return suggest.Check("metric", string(s.Metric), result.Metrics())
	case s.Kind == "ceiling" && len(s.Methods) > 0 && len(s.ranked()) == 0:
		return errors.New("every method is in beside, so none would have a ceiling")
	case s.Kind == "outside":
		return s.checkReported()
	case s.Kind == "ranking" && s.Versus == result.Versus{}:
		return errors.New(`versus is missing: give a process or communities to compare with, as in versus = { communities = "detected" }`)
	}
	return suggest.Check("kind", s.Kind, slices.Sorted(maps.Keys(kinds)))
}

// CheckAgainst reports what the kind needs of the study's declarations, and lacks.
func (s Spec) CheckAgainst(study result.Study) (err error) {
	if s.Kind == "sweep" {
		_, err = study.Sweep(s.Scope)
	}
	return err
}

// ValueNames returns the last parts of the names of what a notebook can print of the table.
func (s Spec) ValueNames() []string {
	switch s.Kind {
	case "choices", "answer":
		return slices.Sorted(maps.Keys(answer{}.values()))
	case "ceiling":
		return s.ceilingValueNames()
	case "lowest":
		return s.Methods
	}
	return nil
}

// Needs returns the results that the table is made from.
func (s Spec) Needs() result.Needs { return kinds[s.Kind].needs(s) }

// Render builds the table.
func (s Spec) Render(set result.Set) (result.Exhibit, error) {
	g, needs := kinds[s.Kind].build(s, set), s.Needs()
	s.Caption = result.Sentences(s.Caption, g.caption, g.context)
	// A file of its own says why it has dashes. A report says so once, for all its tables.
	skips, alone := set.Skipped(needs.Settings()), g
	alone.notes = slices.Concat(g.notes, result.Notices(skips))
	markdown, err := g.markdown()
	if err != nil {
		return result.Exhibit{}, err
	}
	base := "tables/" + s.FileName()
	return result.Exhibit{
		Type: "table", Entry: s.Entry, Parameters: set.Parameters(needs), Data: base + ".csv",
		Markdown: markdown, HTML: g.html(), Rows: len(g.rows), Values: g.values, Warnings: g.warnings, Skips: skips,
		Files: map[string][]byte{
			base + ".md":   []byte(markdownFile(s.Caption, markdown+markdownNotes(result.Notices(skips)))),
			base + ".html": []byte(htmlFile(s.Caption, alone.html())),
			base + ".csv":  g.csv(),
			base + ".tex":  []byte(alone.latex(s.Name, s.Caption)),
		},
	}, nil
}

func lower(metric result.Metric) string { return strings.ToLower(metric.Title()) }
