// Package frontier looks for seeds that are fairer than FIMH's and no less
// influential. It is this project's own method, and not in the paper.
//
// Where FIMH looks one or two hops ahead, Frontier is greedy over sampled
// worlds for the mean of influence/n − λ·disparity. It searches for the largest
// λ that keeps FIMH's influence, and judges each list in separate validation
// worlds. On large data it chooses from a shortlist.
package frontier

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/model"
)

const (
	selection  = "frontier selection"
	validation = "frontier validation"
)

// infectionsToValidate is how many the validation worlds should show for each of FIMH's seeds.
const infectionsToValidate = 24_000

// Method holds Frontier's options.
type Method struct {
	// Lambda fixes the weight of disparity. The default, −1, searches for it.
	Lambda float64 `toml:"lambda" unset:"-1"`
	// Trade is the share of FIMH's influence that may be given up for fairness.
	Trade float64 `toml:"trade"`
	// Worlds is the number of selection worlds; 0 chooses it from the data.
	Worlds int `toml:"worlds" unset:"0"`
}

const searched = -1

// New returns Frontier with its default options.
func New() Method { return Method{Lambda: searched} }

// Check implements [method.Method].
func (m Method) Check() error {
	problems := []error{option.Between("trade", m.Trade, 0, 1)}
	if m.Worlds != 0 {
		problems = append(problems, option.Between("worlds", m.Worlds, 16, 1_000_000))
	}
	if m.Lambda != searched {
		problems = append(problems, option.Between("lambda", m.Lambda, 0, 1000))
		if m.Trade != 0 {
			problems = append(problems, errors.New("trade steers the search for lambda, so it cannot go with a fixed one"))
		}
	}
	return errors.Join(problems...)
}

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Communities: true, Process: true, AnyGroups: true, AnyModel: true}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work {
	table := reach.Work(p, m.Worlds)
	if contacts := method.ContactWork(p.Graph); contacts.Steps > table.Steps {
		return contacts
	}
	return table
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	if !p.Model().HasWorlds() {
		return method.Selection{}, &method.Unsuited{Reason: "it weighs sampled worlds, and " + p.Model().Name() + " has none"}
	}
	choosing, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, selection)
	if err != nil {
		return method.Selection{}, err
	}
	baseline, err := fimh.New().Select(ctx, p)
	if err != nil {
		return method.Selection{}, err
	}
	toSee := reach.WorldsToSee(choosing, baseline.Seeds)
	count := cmp.Or(m.Worlds, reach.Worlds(toSee, p.Graph.NumNodes()))
	table, err := reach.Survey(ctx, p, choosing.(world.Union), count, baseline.Seeds)
	if err != nil {
		return method.Selection{}, err
	}
	b := newBoard(table, choosing.(world.Union))
	if m.Lambda != searched {
		seeds, err := b.greedy(ctx, aim{lambda: m.Lambda}, p.Budget)
		return method.Selection{Seeds: seeds, Note: fmt.Sprintf("λ = %g as given, %d worlds", m.Lambda, count)}, err
	}
	s := &search{board: b, problem: p, trade: m.Trade, runs: max(3*count, min(toSee(infectionsToValidate), 4*reach.MostWorlds))}
	if s.worlds, err = model.NewWorlds(p.Model(), p.Graph, p.Seed, validation); err != nil {
		return method.Selection{}, err
	}
	if drawn, hasArcs := s.worlds.(*arcs.Worlds); hasArcs {
		if s.worlds, err = drawn.Kept(ctx, s.runs, baseline.Seeds); err != nil {
			return method.Selection{}, err
		}
	}
	return s.run(ctx, baseline.Seeds)
}
