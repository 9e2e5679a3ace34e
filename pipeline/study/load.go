package study

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"fairspread/datasets"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/internal/text"
	"fairspread/report/notebook"
	"fairspread/report/result"
	"fairspread/report/scorecard"
)

// version is that of the study file's format.
const version = 1

// Error lists the mistakes in a study, or in a file that it names.
type Error struct {
	Mistakes []string
	// Paths are the files that were read, or looked for.
	Paths []string
}

func (e *Error) Error() string {
	const mostShown = 12
	if more := len(e.Mistakes) - mostShown; more > 0 {
		return fmt.Sprintf("%s\n… and %d more", strings.Join(e.Mistakes[:mostShown], "\n"), more)
	}
	return strings.Join(e.Mistakes, "\n")
}

// Load reads a study, its notebook and its published numbers, and checks them
// all. Its error is an *[Error].
func Load(path string) (*Study, error) {
	s := &Study{
		Path: path, Title: "Fair influence maximization", Seed: 1, Budget: 25, Runs: 2000, Repeats: 1, MaxWork: method.DefaultMaxWork, WelfareAlpha: fairness.DefaultAlpha,
		Definitions: result.Definitions{AUC: measure.Trapezoid, Disparity: result.PerRun},
	}
	c := &checker{Study: s}
	// Each pass relies on those before it.
	for _, pass := range []func(){c.read, c.checkShape, c.decode, c.checkDeclarations, c.checkRequests, c.readPublished, c.readNotebook} {
		if pass(); c.mistakes != nil {
			return nil, &Error{c.mistakes, c.paths}
		}
	}
	return s, nil
}

// A checker gathers the mistakes of one study.
type checker struct {
	*Study
	source string
	// tree is the file as TOML sees it, which knows what keys were given.
	tree            node
	mistakes, paths []string
}

// node is a TOML table before it is given a type.
type node = map[string]any

func (c *checker) failIn(file string, err error) {
	if err != nil {
		for line := range strings.Lines(err.Error()) {
			c.mistakes = append(c.mistakes, file+": "+strings.TrimSpace(line))
		}
	}
}

func (c *checker) readDocument(name, path string) string {
	c.paths = append(c.paths, path)
	file, err := datasets.Open(path)
	if err != nil {
		c.mistakes = append(c.mistakes, err.Error())
		return ""
	}
	c.Documents = append(c.Documents, Document{Source{Path: name}.PortableName(), path, file.Data})
	source, err := text.Decode(file.Data)
	c.failIn(path, err)
	return source
}

func (c *checker) read() {
	c.source = c.readDocument(filepath.Base(c.Path), c.Path)
	_, err := toml.Decode(c.source, &c.tree)
	if syntax, isSyntax := errors.AsType[toml.ParseError](err); isSyntax {
		err = fmt.Errorf("line %d: %s", syntax.Position.Line, syntax.Message)
	}
	if c.failIn(c.Path, err); c.mistakes != nil {
		return
	}
	switch given, found := c.tree["version"]; {
	case !found:
		c.failIn(c.Path, fmt.Errorf("version is missing: a study starts with version = %d", version))
	case given != int64(version):
		c.fail(entry{}, fmt.Errorf("version is %#v, but this fairspread reads version = %d", given, version))
	}
}

func (c *checker) decode() {
	_, err := toml.Decode(c.source, c.Study)
	c.failIn(c.Path, err)
}

func (c *checker) readPublished() {
	c.Scorecard = scorecard.Spec{Published: c.Published, Claims: c.Claims, Values: c.Values, Readings: c.Readings}
	known := scorecard.Names{Datasets: names(c.Datasets), Methods: names(c.Methods)}
	for _, process := range c.Processes {
		known.Processes = append(known.Processes, process.Process)
	}
	read := func(name string, parse func(string, scorecard.Names) error) {
		if before := len(c.mistakes); name != "" {
			if source := c.readDocument(name, c.Resolve(name)); len(c.mistakes) == before {
				c.failIn(c.Resolve(name), parse(source, known))
			}
		}
	}
	read(c.Published.AUC, c.Scorecard.ReadCells)
	read(c.Published.Datasets, c.Scorecard.ReadProperties)
	if c.mistakes == nil {
		c.checkScorecard()
	}
}

func (c *checker) readNotebook() {
	if c.Notebook == "" {
		return
	}
	c.NotebookText = c.readDocument(c.Notebook, c.Resolve(c.Notebook))
	known := notebook.Names{Values: slices.Concat(c.Scorecard.ValueNames(), slices.Sorted(maps.Keys(notebook.StudyValues(c.Overview(nil)))))}
	for _, f := range c.Figures {
		if !f.Optional {
			known.Figures = append(known.Figures, f.Name)
		}
	}
	for _, t := range c.Tables {
		if !t.Optional {
			known.Tables = append(known.Tables, t.Name)
			for _, name := range t.ValueNames() {
				known.Values = append(known.Values, "table."+t.Name+"."+name)
			}
		}
	}
	c.failIn(c.Resolve(c.Notebook), notebook.Check(c.NotebookText, known))
}
