// Package stages turns a study into a graph of stages.
//
// Each kind of job has its own package under internal/, because a key covers
// all the code that the job's package imports. This package is in no key:
// whatever it decides shows in a job's fields.
package stages

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"fairspread/datasets/fetch"
	"fairspread/engine/method"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/internal/external"
	"fairspread/pipeline/stages/internal/compose"
	"fairspread/pipeline/stages/internal/export"
	"fairspread/pipeline/stages/internal/plot"
	"fairspread/pipeline/stages/internal/tabulate"
	"fairspread/pipeline/store"
	"fairspread/pipeline/study"
	"fairspread/report/result"
)

// Stages is a study's graph, and where in it the outputs are.
type Stages struct {
	// Graph has every stage that can be asked for. A whole run builds Targets.
	Graph   *dag.Graph
	Targets []string
	// Inputs gives, by the id of its fetch stage, each data file's checksum.
	Inputs map[string]Input
	// Sources gives the same for the stages of methods from outside the program.
	Sources  map[string]Sources
	Warnings []string

	exhibits []job.Ref[result.Exhibit]
	bundles  []job.Ref[map[string][]byte]
	onePage  job.Ref[map[string][]byte]
}

// Input is a data file under its name in the manifest.
type Input struct {
	Name string
	Hash store.Hash
	// Path is set for a file that may be edited at any time.
	Path string
}

// Sources are the files of a method from outside the program, and the command that it runs, if any.
type Sources struct {
	Files   []Input
	Command []string
	// Patterns are globs, for the files that would count if they appeared.
	Patterns []string
}

// OnePage is the id of the stage that makes the self-contained report.
const OnePage = "page"

type builder struct {
	*Stages
	study     *study.Study
	fetcher   fetch.Fetcher
	workspace *external.Workspace
	// bound holds, by dataset and method, each that depends on files, so that those are read once.
	bound map[result.Setting]method.Method
	// uses says which processes each dataset and partition must fit.
	uses []result.Setting
}

// Build plans a study. It reads the data files that are on this machine, once:
// the bytes that are hashed for a key are the bytes that the stage gets.
func Build(s *study.Study, fetcher fetch.Fetcher) *Stages {
	all := s.Needs()
	b := builder{&Stages{Graph: &dag.Graph{}, Inputs: map[string]Input{}, Sources: map[string]Sources{}}, s, fetcher, external.NewWorkspace(s.Resolve("."), s.Written), map[result.Setting]method.Method{}, s.Uses(all)}
	rows := result.Needs{
		Summaries: b.inStudyOrder(all.Summaries), Simulations: b.inStudyOrder(all.Simulations), Placements: b.inStudyOrder(all.Placements),
		Selections: b.inStudyOrder(slices.Concat(all.Simulations, all.Placements, all.Selections)), Findings: !s.Scorecard.IsEmpty(), Metrics: all.Metrics,
	}
	b.addSimulations(rows.Simulations)
	if s.Repeats > 1 {
		b.addRepeats(b.inStudyOrder(all.Repeats))
	}
	var shown []job.Ref[result.Exhibit]
	note := func(entry result.Entry, exhibit job.Ref[result.Exhibit]) {
		if b.exhibits = append(b.exhibits, exhibit); !entry.Optional {
			shown = append(shown, exhibit)
		}
	}
	for _, f := range s.Figures {
		note(f.Entry, dag.Add(b.Graph, "figure/"+f.Name, plot.Job{Spec: f, Evidence: b.evidence(f.Needs())}))
	}
	for _, t := range s.Tables {
		note(t.Entry, dag.Add(b.Graph, "table/"+t.Name, tabulate.Job{Spec: t, Evidence: b.evidence(t.Needs())}))
	}
	data := dag.Add(b.Graph, "data", export.Job{Rows: rows, Evidence: b.evidence(rows)})

	page := compose.Job{
		Title: s.Title, Notebook: s.NotebookText, StudyFile: filepath.Base(s.Path), Exhibits: shown,
		Settings: b.inStudyOrder(all.Settings()), Evidence: b.evidence(result.Needs{Selections: rows.Selections, Findings: rows.Findings}),
	}
	page.Evidence.Study = s.Overview(page.Settings)
	report := dag.Add(b.Graph, "report", page)
	page.SelfContained = true
	b.onePage = dag.Add(b.Graph, OnePage, page)
	b.bundles, b.Targets = append(b.bundles, data, report), []string{data.Stage, report.Stage}
	return b.Stages
}

// addSimulations puts all selections first, since scoring waits for all that share its worlds.
func (b builder) addSimulations(settings []result.Setting) {
	for _, at := range settings {
		b.selection(at)
	}
	for _, at := range settings {
		b.simulation(at)
	}
}

func (b builder) addRepeats(settings []result.Setting) {
	for _, at := range settings {
		b.reselection(at)
	}
	for _, at := range settings {
		b.resimulation(at)
	}
}

// inStudyOrder spells out each setting's partition, and sorts them without repeats.
func (b builder) inStudyOrder(settings []result.Setting) []result.Setting {
	settings = result.Distinct(settings)
	for i, at := range settings {
		settings[i] = b.spelledOut(at)
	}
	s := b.study
	slices.SortFunc(settings, func(x, y result.Setting) int {
		return cmp.Or(
			study.Index(s.Datasets, x.Dataset)-study.Index(s.Datasets, y.Dataset), cmp.Compare(y.Communities, x.Communities),
			study.Index(s.Processes, x.Process)-study.Index(s.Processes, y.Process), study.Index(s.Methods, x.Method)-study.Index(s.Methods, y.Method))
	})
	return slices.Compact(settings)
}

func (b builder) spelledOut(at result.Setting) result.Setting {
	at.Communities = cmp.Or(at.Communities, study.Find(b.study.Datasets, at.Dataset).DefaultPartition())
	return at
}

// Files returns the output files of all the stages that were built.
func (s *Stages) Files(outcomes dag.Outcomes) (map[string][]byte, error) {
	files := map[string][]byte{}
	err := collect(outcomes, s.exhibits, files, func(e result.Exhibit) map[string][]byte { return e.Files })
	return files, cmp.Or(err, collect(outcomes, s.bundles, files, func(bundle map[string][]byte) map[string][]byte { return bundle }))
}

// collect decodes on all cores, since with no change that is much of a run.
func collect[T any](outcomes dag.Outcomes, refs []job.Ref[T], into map[string][]byte, files func(T) map[string][]byte) error {
	values, problems := make([]T, len(refs)), make([]error, len(refs))
	var decoders sync.WaitGroup
	for i, ref := range refs {
		if outcomes[ref.Stage] != nil {
			decoders.Go(func() { values[i], problems[i] = dag.Value(outcomes, ref) })
		}
	}
	decoders.Wait()
	for _, value := range values {
		maps.Copy(into, files(value))
	}
	return errors.Join(problems...)
}

// SelfContained returns the output of the stage OnePage.
func (s *Stages) SelfContained(outcomes dag.Outcomes) ([]byte, error) {
	files, err := dag.Value(outcomes, s.onePage)
	return files[compose.HTMLName], err
}
