// Package frontier looks for seeds that are fairer than FIMH's and no less
// influential. It is this project's own method, and not in the paper.
//
// Where FIMH looks one or two hops ahead, Frontier is greedy over sampled
// worlds for the mean of influence/n − λ·disparity. It searches for the largest
// λ that keeps FIMH's influence, and judges each list in separate validation
// worlds. Its memory is quadratic in the nodes.
package frontier

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/internal/option"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/spread"
)

const (
	selection  spread.Purpose = "frontier selection"
	validation spread.Purpose = "frontier validation"
)

// There are as many worlds as it takes to see so many infections for each
// seed, within bounds: small outbreaks are noisy, and cheap.
const (
	infectionsToSelect   = 8_000
	infectionsToValidate = 60_000
	fewestWorlds         = 256
	mostWorlds           = 4096
	mostTableBytes       = 256 << 20
)

// Method holds Frontier's options.
type Method struct {
	// Lambda fixes the weight of disparity. The default, −1, searches for it.
	Lambda float64 `toml:"lambda"`
	// Trade is the share of FIMH's influence that may be given up for fairness.
	Trade float64 `toml:"trade"`
	// Worlds is the number of selection worlds; 0 chooses it from the data.
	Worlds int `toml:"worlds"`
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
func (Method) Needs() method.Needs { return method.Needs{Communities: true, Process: true} }

// Work implements [method.Method]. A byte of the table of who reaches whom counts as a step.
func (m Method) Work(p method.Problem) method.Work {
	n := p.Graph.NumNodes()
	table := method.Work{
		// Filling it takes time quadratic in T.
		Steps: reach.Bytes(n, p.Steps, max(fewestWorlds, m.Worlds)) * max(1, float64(p.Steps)/100),
		Cause: fmt.Sprintf("a table of who reaches whom among %d nodes", n),
	}
	if contacts := method.ContactWork(p.Graph); contacts.Steps > table.Steps {
		return contacts
	}
	return table
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	process := spread.Process{Beta: p.Beta, Steps: p.Steps}
	choosing, err := spread.NewWorlds(p.Graph, process, p.Seed, selection)
	if err != nil {
		return method.Selection{}, err
	}
	validating, err := spread.NewWorlds(p.Graph, process, p.Seed, validation)
	if err != nil {
		return method.Selection{}, err
	}
	baseline, err := fimh.New().Select(ctx, p)
	if err != nil {
		return method.Selection{}, err
	}
	count, runs := m.worldsFor(p, choosing, baseline.Seeds)
	b, err := newBoard(ctx, choosing, count, p.Communities, p.Graph.NumNodes())
	if err != nil {
		return method.Selection{}, err
	}
	if m.Lambda != searched {
		seeds, err := b.greedy(ctx, aim{lambda: m.Lambda}, p.Budget)
		return method.Selection{Seeds: seeds, Note: fmt.Sprintf("λ = %g as given, %d worlds", m.Lambda, count)}, err
	}
	if validating, err = validating.Kept(ctx, runs, baseline.Seeds); err != nil {
		return method.Selection{}, err
	}
	s := &search{board: b, problem: p, worlds: validating, runs: runs, trade: m.Trade}
	return s.run(ctx, baseline.Seeds)
}

// worldsFor sizes both samples from the outbreaks of FIMH's seeds.
func (m Method) worldsFor(p method.Problem, worlds *spread.Worlds, seeds []hypergraph.Node) (selecting, validating int) {
	sampler, infections := worlds.NewSampler(), 1
	for world := range fewestWorlds {
		infections += len(sampler.Outbreak(world, seeds)) - len(seeds)
	}
	toSee := func(perSeed int) int { return perSeed * fewestWorlds * len(seeds) / infections }
	affordable := int(mostTableBytes / reach.Bytes(p.Graph.NumNodes(), 0, 1))
	selecting = cmp.Or(m.Worlds, max(fewestWorlds, min(toSee(infectionsToSelect), affordable, mostWorlds)))
	return selecting, max(4*selecting, min(toSee(infectionsToValidate), 4*mostWorlds))
}
