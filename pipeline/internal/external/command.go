package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/suggest"
	"fairspread/pipeline/internal/external/internal/ownfiles"
	"fairspread/pipeline/internal/unkept"
)

// Command runs a program, which reads the problem as JSON and prints the seeds. docs/own-method.md has the protocol.
type Command struct {
	Words []string `toml:"command"`
	// Inputs are globs for the files that it reads, besides those that its words name. Without any, the source files around it count.
	Inputs []string `toml:"inputs"`
	// Parts are those of the problem that it needs.
	Parts []string `toml:"needs"`
	// Timeout is in the key, so that a lower one gives what a cold run would.
	Timeout Duration `toml:"timeout" unset:"0"`

	// Bind fills these in. Files has each checksum under the file's name.
	Files map[string]string `toml:"-" key:"files"`
	// Incomplete says that there may be more, so that no result can be kept.
	Incomplete bool           `toml:"-"`
	Problem    string         `toml:"-"`
	Place      ownfiles.Place `toml:"-" key:"-"`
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
	return method.Needs{
		Communities: slices.Contains(c.Parts, communitiesPart), Process: slices.Contains(c.Parts, processPart),
		AnyGroups: true, AnyModel: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true,
	}
}

// Work implements [method.Method]. Nothing is known of it.
func (Command) Work(method.Problem) method.Work { return method.Work{} }

// Select implements [method.Method].
func (c Command) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	if c.Problem != "" {
		return method.Selection{}, errors.New(c.Problem)
	}
	request, err := c.encode(p)
	if err != nil {
		return method.Selection{}, err
	}
	files := c.find()
	before := c.changeIn(files)
	var seeds []hypergraph.Node
	printed, messages, err := c.run(ctx, request, dropOldBytecode(files))
	if err == nil {
		seeds, err = decode(printed, p)
	}
	if err != nil {
		return method.Selection{}, fmt.Errorf("the command %q: %w%s%s", c.Words, err, messages, c.hint(err, messages))
	}
	// Seeds must never be cached for files that did not give them.
	switch changed := cmp.Or(c.changeSince(files), before); {
	case changed.fatal:
		return method.Selection{}, fmt.Errorf("the command %q: %v", c.Words, changed)
	case changed.name != "":
		unkept.Mark(ctx, changed.String())
	case c.Incomplete:
		unkept.Mark(ctx, tooLarge(cmp.Or(files.TooLarge, c.Place.Dir)))
	}
	return method.Selection{Seeds: seeds}, nil
}
