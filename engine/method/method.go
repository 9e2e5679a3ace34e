// Package method defines what a seed-selection method is. Each method has a
// folder beneath this one and a line in package registry.
package method

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
)

// Method is a struct whose exported fields are its options: numbers, strings
// and booleans. Call it through [Select], which checks the options and the problem first.
type Method interface {
	// Check reports a wrong option.
	Check() error
	// Needs says which parts of a problem can change the selection.
	Needs() Needs
	// Work estimates the cost of Select, at a small fraction of that cost.
	Work(Problem) Work
	// Select returns Budget distinct seeds.
	Select(context.Context, Problem) (Selection, error)
}

// Needs lists the optional parts of a [Problem]. A method is not rerun for a
// change in a part that it does not need, and is not given that part.
type Needs struct {
	Communities bool
	// Process covers Beta and Steps. Every method is given the Seed.
	Process bool
}

// Problem is what seeds are chosen for.
type Problem struct {
	Graph       *hypergraph.Hypergraph
	Communities *community.Partition
	Budget      int
	Beta        float64
	Steps       int
	Seed        uint64
	// MaxWork is the most steps a method may take; 0 means DefaultMaxWork.
	MaxWork float64
}

// Selection is an ordered list of seeds: the seed set at budget K is its first K.
type Selection struct {
	Seeds []hypergraph.Node
	// Note is something the user should know about how they were chosen.
	Note string `json:",omitempty"`
	// Sweep lists the trade-offs that the method chose among, if it did.
	Sweep []TradeOff `json:",omitempty"`
}

// TradeOff is the score of the seed list found for one weight on fairness.
type TradeOff struct {
	Lambda               float64
	Influence, Disparity measure.Estimate
}

// Explainer is a method that can show the candidates it weighed.
type Explainer interface {
	Method
	// Explain returns the given selection steps, which count from 1.
	Explain(ctx context.Context, p Problem, steps []int) ([]Step, error)
}

// Step is one round of selection. Both objectives are scaled to [0, 1].
type Step struct {
	K                    int
	Candidates           []hypergraph.Node
	Influence, Disparity []float64
	Chosen               hypergraph.Node
}

// Select runs m on p. It returns a *[TooCostly] if the work is past the limit.
func Select(ctx context.Context, m Method, p Problem) (Selection, error) {
	if err := Check(m, p); err != nil {
		return Selection{}, err
	}
	return m.Select(ctx, p)
}

// Check reports why m cannot run on p, if it cannot.
func Check(m Method, p Problem) error {
	if err := m.Check(); err != nil {
		return err
	}
	if n := p.Graph.NumNodes(); p.Budget < 1 || p.Budget > n {
		return fmt.Errorf("the budget is %d seeds, but must be between 1 and the number of nodes, %d", p.Budget, n)
	}
	if m.Needs().Communities {
		if err := p.Communities.Check(p.Graph); err != nil {
			return err
		}
	}
	return m.Work(p).Within(p.MaxWork)
}
