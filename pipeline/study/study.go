// Package study reads and checks a study file such as paper.toml.
// docs/study.md describes every key.
package study

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"fairspread/datasets"
	"fairspread/datasets/planted"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/internal/paths"
	"fairspread/pipeline/slurm"
	"fairspread/report/figure"
	"fairspread/report/result"
	"fairspread/report/scorecard"
	"fairspread/report/table"
)

// Study is a checked study, with every default filled in.
type Study struct {
	Version      int     `toml:"version"`
	Title        string  `toml:"title"`
	Notebook     string  `toml:"notebook"`
	Seed         uint64  `toml:"seed"`
	Budget       int     `toml:"budget"`
	Runs         int     `toml:"runs"`
	Repeats      int     `toml:"repeats"`
	MaxWork      float64 `toml:"max_work"`
	SVG          bool    `toml:"svg"`
	WelfareAlpha float64 `toml:"welfare_alpha"`
	result.Definitions

	Datasets  []Dataset            `toml:"dataset"`
	Processes []Process            `toml:"process"`
	Methods   []Method             `toml:"method"`
	Figures   []figure.Spec        `toml:"figure"`
	Tables    []table.Spec         `toml:"table"`
	Claims    []scorecard.Claim    `toml:"claim"`
	Values    []scorecard.Quantity `toml:"value"`
	Readings  []scorecard.Reading  `toml:"reading"`
	Published scorecard.Published  `toml:"published"`
	Slurm     slurm.Config         `toml:"slurm"`

	Path         string         `toml:"-"`
	NotebookText string         `toml:"-"`
	Scorecard    scorecard.Spec `toml:"-"`
	// Documents are the study file and the text files that it names, as they were read.
	Documents []Document `toml:"-"`
	// Written are the folders and files that a run writes, which are no part of a command's files.
	Written []string `toml:"-"`
}

// Document is a file that was read along with the study.
type Document struct {
	// Name is Path without any part that is particular to this machine.
	Name, Path string
	Data       []byte
}

// Resolve returns the location of a path that is relative to the study.
func (s *Study) Resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return paths.Join(paths.Dir(s.Path), path)
}

// Dataset is a [[dataset]] entry. It has a Source or is generated.
type Dataset struct {
	Name     string         `toml:"name"`
	Label    string         `toml:"label"`
	Source   Source         `toml:"source"`
	Generate *planted.Model `toml:"generate"`
	// Partner is the other file of a pair in the format "simplices", and Times the pair's times.
	Partner Source `toml:"partner"`
	Times   Source `toml:"times"`
	datasets.Options
	Communities map[string]Partition `toml:"communities"`
	// Candidates lists the only nodes that may be seeds, and Given those that are seeded already.
	Candidates Source `toml:"candidates"`
	Given      Source `toml:"given"`
}

// Source is a file on this machine, or a pinned one on the web.
type Source struct {
	Path   string `toml:"path"`
	URL    string `toml:"url"`
	File   string `toml:"file"`
	SHA256 string `toml:"sha256"`
}

// Name returns what the study calls the file.
func (s Source) Name() string { return cmp.Or(s.Path, s.File) }

// PortableName is Name without any part that is particular to this machine.
func (s Source) PortableName() string {
	if filepath.IsAbs(s.Path) {
		return filepath.Base(s.Path)
	}
	return filepath.ToSlash(s.Name())
}

// The ways to make a partition without a file.
const (
	HLouvain = "h-louvain"
	Planted  = "planted"
)

// detected is the partition that every dataset has without declaring it.
const detected = "detected"

// Partition comes from a method, a file, or with neither from the dataset's own file.
type Partition struct {
	Method string `toml:"method"`
	Source
	datasets.CommunityOptions
	Tau *float64 `toml:"tau"`
	// Windows, if above 0, has communities detected in each of so many equal parts of the events.
	Windows int `toml:"windows"`
}

// Exponent returns the τ that communities are detected and scored with.
func (p Partition) Exponent() float64 {
	if p.Tau == nil {
		return 2
	}
	return *p.Tau
}

// Partition returns one of the dataset's partitions.
func (d Dataset) Partition(name string) (Partition, bool) {
	if partition, declared := d.Communities[name]; declared {
		return partition, true
	}
	return Partition{Method: HLouvain}, name == detected
}

// PartitionNames returns the declared partitions: the given ones before the
// detected ones, and otherwise by name.
func (d Dataset) PartitionNames() []string {
	if len(d.Communities) == 0 {
		return []string{detected}
	}
	var given, found []string
	for _, name := range slices.Sorted(maps.Keys(d.Communities)) {
		if d.Communities[name].Method == HLouvain {
			found = append(found, name)
		} else {
			given = append(given, name)
		}
	}
	return append(given, found...)
}

// DefaultPartition returns the partition that is used where none is named.
func (d Dataset) DefaultPartition() string { return d.PartitionNames()[0] }

// Process is a [[process]] entry, or one member of its sweep. Its other keys are the parameters of its model.
type Process struct {
	result.Process
	Kind       string      `toml:"model"`
	Configured model.Model `toml:"-"`
}

// Method is a [[method]] entry, or one member of its sweep. Its other keys are the options of its kind.
type Method struct {
	Name  string `toml:"name"`
	Label string `toml:"label"`
	Kind  string `toml:"kind"`
	// Style numbers the colour and marker from 1; 0 means its place in the study.
	Style int `toml:"style"`
	// Optional keeps it out of the scopes that do not name it.
	Optional bool `toml:"optional"`
	// ChosenUnder names the process that it chooses under, whichever it is scored under. Of several, it names the first.
	ChosenUnder string `toml:"-"`
	// ChosenUnderAll has them all.
	ChosenUnderAll *oneOrMore    `toml:"chosen_under"`
	Configured     method.Method `toml:"-"`
	Member         result.Member `toml:"-"`
	// ChosenAmong names the partition that it chooses with, whichever it is scored against.
	ChosenAmong string `toml:"chosen_among"`
}

// ProcessesOr returns those that the method chooses under, which are by default the one that it is scored under.
func (m Method) ProcessesOr(scoredUnder string) []string {
	if m.ChosenUnderAll == nil {
		return []string{cmp.Or(m.ChosenUnder, scoredUnder)}
	}
	return *m.ChosenUnderAll
}

func (d Dataset) name() string { return d.Name }
func (p Process) name() string { return p.Name }
func (m Method) name() string  { return m.Name }

type named interface{ name() string }

// Index returns the place of the entry with a name, or −1.
func Index[T named](entries []T, name string) int {
	return slices.IndexFunc(entries, func(entry T) bool { return entry.name() == name })
}

// Find returns the entry with a name, or a zero one.
func Find[T named](entries []T, name string) (entry T) {
	if i := Index(entries, name); i >= 0 {
		return entries[i]
	}
	return entry
}

func names[T named](entries []T) (all []string) {
	for _, entry := range entries {
		all = append(all, entry.name())
	}
	return all
}
