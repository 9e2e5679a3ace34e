package external

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fairspread/datasets"
	"fairspread/engine/method"
	"fairspread/internal/paths"
)

// Listed takes its seeds from a file.
type Listed struct {
	// Path may hold {dataset}, which stands for the dataset's name.
	Path string `toml:"path"`

	// Bind fills these in.
	Content, Problem string `toml:"-"`
}

// Check implements [method.Method].
func (l Listed) Check() error {
	if l.Path == "" {
		return errors.New(`path is missing: name the file of seeds, as in path = "seeds/{dataset}.txt"`)
	}
	return nil
}

// Needs implements [method.Method].
func (Listed) Needs() method.Needs {
	return method.Needs{AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method].
func (Listed) Work(method.Problem) method.Work { return method.Work{} }

// Bind implements [Method].
func (l Listed) Bind(w *Workspace, dataset string) Bound {
	l.Path = strings.ReplaceAll(l.Path, "{dataset}", dataset)
	file, err := datasets.Open(paths.Join(w.place.Dir, l.Path))
	if l.Content = string(file.Data); err != nil {
		l.Problem = err.Error()
	}
	return Bound{Method: l, Files: []File{{l.Path, checksum(file.Data)}}}
}

// Select implements [method.Method]. A longer list is cut to the budget.
func (l Listed) Select(_ context.Context, p method.Problem) (method.Selection, error) {
	if l.Problem != "" {
		return method.Selection{}, errors.New(l.Problem)
	}
	seeds, err := datasets.ReadSeeds(datasets.File{Name: l.Path, Data: []byte(l.Content)}, p.Graph)
	if err == nil && len(seeds) < p.Budget {
		err = fmt.Errorf("%s lists %d seeds, but the budget is %d", l.Path, len(seeds), p.Budget)
	}
	if err != nil {
		return method.Selection{}, err
	}
	if err := p.CheckSeeds(seeds[:p.Budget]); err != nil {
		return method.Selection{}, &method.Unsuited{Reason: "in " + l.Path + ", " + err.Error()}
	}
	return method.Selection{Seeds: seeds[:p.Budget]}, nil
}
