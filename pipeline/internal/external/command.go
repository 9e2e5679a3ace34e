package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/suggest"
)

// Command runs a program, which reads the problem as JSON and prints the seeds. docs/own-method.md has the protocol.
type Command struct {
	Words []string `toml:"command"`
	// Inputs are globs for the files that it reads, besides those that its words name.
	Inputs []string `toml:"inputs"`
	// Parts are those of the problem that it needs.
	Parts []string `toml:"needs"`
	// Timeout is in the key, so that a lower one gives what a cold run would.
	Timeout Duration `toml:"timeout" unset:"0"`

	// Bind fills these in.
	Files   []File `toml:"-"`
	Problem string `toml:"-"`
	Dir     string `toml:"-" key:"-"`
}

// Duration is written as seconds, or as text such as "10m".
type Duration float64

// UnmarshalText reads either.
func (d *Duration) UnmarshalText(written []byte) error {
	seconds, err := strconv.ParseFloat(string(written), 64)
	if parsed, notUnits := time.ParseDuration(string(written)); notUnits == nil {
		seconds, err = parsed.Seconds(), nil
	}
	if *d = Duration(seconds); err != nil || !(seconds >= 0 && seconds < 1e9) {
		return errors.New(`must be seconds, or text such as "10m"`)
	}
	return nil
}

const (
	communitiesPart = "communities"
	processPart     = "process"
)

// Check implements [method.Method].
func (c Command) Check() error {
	var problems []error
	if len(c.Words) == 0 || c.Words[0] == "" {
		problems = append(problems, errors.New(`command is missing: give the program and its arguments, as in command = ["python3", "mine.py"]`))
	}
	for _, part := range c.Parts {
		problems = append(problems, suggest.Check("value of needs", part, []string{communitiesPart, processPart}))
	}
	for _, pattern := range c.Inputs {
		if _, err := filepath.Match(pattern, ""); err != nil || strings.Contains(pattern, "**") {
			problems = append(problems, fmt.Errorf("inputs holds %q, which is no glob; a folder stands for all that is in it", pattern))
		}
	}
	return errors.Join(problems...)
}

// Needs implements [method.Method].
func (c Command) Needs() method.Needs {
	return method.Needs{Communities: slices.Contains(c.Parts, communitiesPart), Process: slices.Contains(c.Parts, processPart), AnyGroups: true, AnyModel: true}
}

// Work implements [method.Method]. Nothing is known of it.
func (Command) Work(method.Problem) method.Work { return method.Work{} }

// Bind implements [Method].
func (c Command) Bind(dir, _ string) Bound {
	var err error
	if c.Dir, err = filepath.Abs(dir); err == nil {
		c.Files, err = c.readFiles()
	}
	if err != nil {
		c.Problem = err.Error()
	}
	return Bound{Method: c, Files: c.Files, Patterns: slices.Concat(c.namedFiles(), c.Inputs), Command: c.Words}
}

// namedFiles returns the words that could name a file of the study's, also after an = sign.
func (c Command) namedFiles() (names []string) {
	for _, word := range c.Words {
		_, value, _ := strings.Cut(word, "=")
		names = append(names, word, value)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return name == "" || filepath.IsAbs(name) && !strings.HasPrefix(name, c.Dir+string(filepath.Separator))
	})
}

func (c Command) readFiles() (files []File, err error) {
	var paths []string
	for _, name := range c.namedFiles() {
		if info, err := os.Stat(resolve(c.Dir, name)); err == nil && info.Mode().IsRegular() {
			paths = append(paths, resolve(c.Dir, name))
		}
	}
	for _, pattern := range c.Inputs {
		matches, _ := filepath.Glob(resolve(globEscaper.Replace(c.Dir), pattern)) // Check has seen the pattern
		if matches == nil {
			err = cmp.Or(err, fmt.Errorf("inputs holds %q, which matches no file", pattern))
		}
		for _, match := range matches {
			paths = append(paths, filesIn(match)...)
		}
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		data, unreadable := os.ReadFile(path)
		name, _ := filepath.Rel(c.Dir, path)
		files, err = append(files, File{filepath.ToSlash(cmp.Or(name, path)), checksum(data)}), cmp.Or(err, unreadable)
	}
	return files, err
}

var globEscaper = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// filesIn returns a file, or those in a folder, without what editors and Python leave there.
func filesIn(path string) (files []string) {
	entries, err := os.ReadDir(path)
	if name := filepath.Base(path); name == "__pycache__" || strings.HasSuffix(name, "~") {
		return nil
	} else if err != nil {
		return []string{path}
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			files = append(files, filesIn(filepath.Join(path, entry.Name()))...)
		}
	}
	return files
}

// Select implements [method.Method].
func (c Command) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	if c.Problem != "" {
		return method.Selection{}, errors.New(c.Problem)
	}
	request, err := c.encode(p)
	if err != nil {
		return method.Selection{}, err
	}
	var seeds []hypergraph.Node
	printed, messages, err := c.run(ctx, request)
	if err == nil {
		seeds, err = decode(printed, p)
	}
	// The seeds would otherwise be cached for files that did not give them.
	if now, _ := c.readFiles(); err == nil && !slices.Equal(now, c.Files) {
		err = errors.New("its files changed while it ran, so its seeds are not kept: run again, or take a file that it writes out of its words and inputs")
	}
	if err != nil {
		return method.Selection{}, fmt.Errorf("the command %q: %w%s", c.Words, err, messages)
	}
	return method.Selection{Seeds: seeds}, nil
}
