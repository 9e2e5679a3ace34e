// Package frontier looks for seeds that are fairer than FIMH's and no less
// influential. It is this project's own method, and not in the paper.
//
// Where FIMH looks one or two hops ahead, Frontier is greedy over sampled
// worlds for the mean of influence/n − λ·disparity. It searches for the largest
// λ that keeps FIMH's influence, or Greedy's, and judges each list in separate validation
// worlds. On large data it chooses from a shortlist.
package frontier

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/option"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/greedy"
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
	// Trade is the share of the floor's influence that may be given up for fairness.
	Trade float64 `toml:"trade"`
	// Worlds is the number of selection worlds; 0 chooses it from the data.
	Worlds int `toml:"worlds" unset:"0"`
	// Floor is the method whose influence is kept: "greedy", or "fimh" if it is empty.
	Floor string `toml:"floor" unset:"\"\""`
}

const searched = -1

// New returns Frontier with its default options.
func New() Method { return Method{Lambda: searched} }

// Check implements [method.Method].
func (m Method) Check() error {
	problems := []error{option.Between("trade", m.Trade, 0, 1), option.OneOf("floor", cmp.Or(m.Floor, "fimh"), "fimh", "greedy")}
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
	return method.Needs{Communities: true, Process: true, AnyGroups: true, AnyModel: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// A floor is the method whose list is the baseline, and the least λ that is worth trying to keep up with it.
type floor struct {
	method.Method
	name        string
	leastLambda float64
}

func (m Method) floor() floor {
	if m.Floor == "greedy" {
		return floor{greedy.Method{}, "Greedy", 1.0 / 64}
	}
	return floor{fimh.New(), "FIMH", 1.0 / 8}
}

func (m Method) request(p method.Problem) gain.Request {
	return gain.Request{Problem: p, Purpose: selection, Worlds: m.Worlds}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work {
	return m.request(p).TableWork().OrMore(m.floor().Work(p))
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	if !p.Model().HasWorlds() {
		return method.Selection{}, &method.Unsuited{Reason: "it joins the outbreaks of single seeds, and under " + p.Model().Name() + " seeds act together"}
	}
	baseline, err := m.floor().Select(ctx, p)
	if err != nil {
		return method.Selection{}, err
	}
	tables, err := gain.NewTables(ctx, m.request(p), baseline.Seeds)
	if err != nil {
		return method.Selection{}, err
	}
	b := newBuilder(tables, p)
	if m.Lambda != searched {
		seeds, err := b.greedy(ctx, aim{lambda: m.Lambda}, p.Budget)
		return method.Selection{Seeds: seeds, Note: fmt.Sprintf("λ = %g as given, %s", m.Lambda, b.sample())}, err
	}
	s := &search{builder: b, problem: p, floor: m.floor(), trade: m.Trade, runs: max(3*b.Worlds, min(b.ToSee(infectionsToValidate), 4*gain.MostTableWorlds))}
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
