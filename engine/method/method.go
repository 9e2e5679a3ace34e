// Package method defines what a seed-selection method is. Each method has a
// folder beneath this one and a line in package registry.
package method

import (
	"context"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/model/sicp" //key:omit A stage holds its model, and its key covers that one.
)

// Method is a struct whose exported fields are its options: numbers, strings
// and booleans. A tag such as `unset:"0"` names a value that leaves an option to
// the method, and that reports do not show. Call it through [Select], which checks the options and the problem first.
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
	// Every method is given the Seed, with or without the Process.
	Process bool
	// AnyGroups and AnyModel say that it reads [Problem.AllGroups] and
	// [Problem.Model]. Without them it takes only a partition, and only SICP without recovery.
	AnyGroups, AnyModel bool
	// AnyCampaign says that it honours [Problem.Campaign], and SeveralModels that it
	// serves [Problem.Others]. Without them it is refused a problem that has those.
	AnyCampaign, SeveralModels bool
	// AnyWeights and AnyDirections say that it honours those of the hyperedges. Without them it is refused a hypergraph that has any.
	AnyWeights, AnyDirections bool
}

// Selection is an ordered list of seeds. Its first K are what is scored at budget K.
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

// Select runs m on p. It returns a *[TooCostly] if the work is past the limit,
// and an *[Unsuited] if the method cannot take the problem's model or groups.
func Select(ctx context.Context, m Method, p Problem) (Selection, error) {
	if err := Check(m, p); err != nil {
		return Selection{}, err
	}
	return m.Select(ctx, p.whole())
}

// Check reports why m cannot run on p, if it cannot.
func Check(m Method, p Problem) error {
	if err := m.Check(); err != nil {
		return err
	}
	if err := p.CheckBudget(); err != nil {
		return err
	}
	p = p.whole()
	if m.Needs().Communities {
		if err := p.AllGroups().Check(p.Graph); err != nil {
			return err
		}
	}
	if reason := m.Needs().lacks(p); reason != "" {
		return &Unsuited{reason}
	}
	if needs := m.Needs(); needs.Communities && needs.Process {
		if err := p.CheckTimes(); err != nil {
			return err
		}
	}
	return m.Work(p).Within(p.MaxWork)
}

// lacks returns why a method with these needs cannot take a problem, if it cannot.
func (n Needs) lacks(p Problem) string {
	const chooseElsewhere = "; in a study, chosen_under can name a process for it to choose under"
	contact, isSICP := p.Process.(sicp.Model)
	switch {
	case n.Communities && !n.AnyGroups && p.Groups.Partition() == nil:
		return "it needs groups that neither overlap nor leave nodes out"
	case n.Process && !n.SeveralModels && p.Others != nil:
		return "it chooses under one process, and not under several"
	case n.Process && !n.AnyModel && !isSICP:
		return "it is defined for sicp, and not for " + p.Process.Name() + chooseElsewhere
	case n.Process && !n.AnyModel && contact.Recovery > 0:
		return "it is defined for sicp without recovery" + chooseElsewhere
	case !n.AnyWeights && p.Graph.Weights() != nil:
		return "it takes no account of weights"
	case !n.AnyDirections && p.Graph.IsDirected():
		return "it takes no account of directions"
	case !n.AnyCampaign && p.Campaign != nil:
		return "it cannot keep to candidates or take seeds as given"
	}
	return ""
}

// Unsuited is the error of a method that cannot work on a kind of problem.
type Unsuited struct{ Reason string }

func (e *Unsuited) Error() string { return e.Reason }
