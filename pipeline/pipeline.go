// Package pipeline runs, plans, verifies and cleans a study.
package pipeline

import (
	"cmp"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"fairspread/datasets/fetch"
	"fairspread/internal/paths"
	"fairspread/internal/suggest"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/fingerprint"
	"fairspread/pipeline/slurm"
	"fairspread/pipeline/stages"
	"fairspread/pipeline/store"
	"fairspread/pipeline/study"
)

// Config says which study to work on, and where and how. None of it can change a result.
type Config struct {
	Study string
	// Source is the root of the program's own source code.
	Source fs.FS
	// Version is the program's, which the servers of data files are told.
	Version string
	// Out and Cache default to out/ and .fairspread/ beside the study.
	Out, Cache string
	Mirror     string
	Offline    bool
	Workers    int
	// Only limits the work to the stages that these patterns select.
	Only []string
	// SelfContained, if set, is where to write the report as one file.
	SelfContained string
	// AllowCommands lets the study run the commands that it names as methods.
	AllowCommands bool
	// Slurm, if set, sends the heavy stages there. It overrides the study's [slurm].
	Slurm *slurm.Config
}

// Project is a study that has been checked and planned.
type Project struct {
	Config
	study  *study.Study
	stages *stages.Stages
	graph  *dag.Graph // the part that was asked for
	cache  dag.Cache
	code   *fingerprint.Program

	downloader *fetch.Downloader
}

// Open loads a study. Its error is a *[study.Error] if the study or a pattern is wrong.
func Open(config Config) (*Project, error) {
	s, err := study.Load(config.Study)
	if err != nil {
		return nil, err
	}
	config.Out, config.Cache = paths.Out(config.Out, s.Path), cmp.Or(config.Cache, s.Resolve(".fairspread"))
	downloads := s.Resolve("datasets/raw")
	if s.Written = []string{config.Out, config.Cache, downloads}; config.SelfContained != "" {
		s.Written = append(s.Written, config.SelfContained)
	}
	downloader := fetch.NewDownloader()
	downloader.Version = config.Version
	code := fingerprint.New(config.Source, config.Cache)
	p := &Project{
		Config: config, study: s, downloader: downloader, code: code,
		stages: stages.Build(s, fetch.Fetcher{Dir: downloads, Mirror: config.Mirror, Offline: config.Offline, Downloader: downloader}),
		cache:  dag.Cache{Store: store.Store{Dir: config.Cache}, Code: code, Name: filepath.Base(config.Study)},
	}
	targets, err := p.targets()
	if err != nil {
		return nil, &study.Error{Mistakes: []string{"--only " + err.Error()}}
	}
	p.graph = p.stages.Graph.Needed(targets)
	return p, nil
}

func (p *Project) targets() ([]string, error) {
	var targets []string
	if len(p.Only) == 0 {
		targets = slices.Clone(p.stages.Targets)
	}
	whole := p.stages.Graph.Needed(p.stages.Targets)
	for _, pattern := range p.Only {
		// What a whole run leaves out is built only if nothing else is meant.
		ids, err := whole.Match(pattern)
		if len(ids) == 0 || p.stages.Graph.Has(pattern) {
			ids, err = p.stages.Graph.Match(pattern)
		}
		if err != nil {
			return nil, err
		}
		if len(ids) == 0 {
			return nil, fmt.Errorf("%q selects no stage: %s", pattern, suggest.Hint(pattern, p.stages.Graph.IDs()))
		}
		targets = append(targets, ids...)
	}
	if p.SelfContained != "" {
		targets = append(targets, stages.OnePage)
	}
	return targets, nil
}

// isPartial reports whether a part of the report is left out.
func (p *Project) isPartial() bool {
	return slices.ContainsFunc(p.stages.Targets, func(id string) bool { return !p.graph.Has(id) })
}

// Plan says what Run would do, and writes nothing.
func (p *Project) Plan() (dag.Plan, error) { return p.cache.Plan(p.graph) }

// Mermaid draws the stage graph, and marks the steps of a plan.
func (p *Project) Mermaid(plan dag.Plan) string { return p.graph.Mermaid(plan.Steps) }
