package method

import (
	"fmt"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp" //key:omit A stage holds its model, and its key covers that one.
)

// Problem is what seeds are chosen for. Methods read it through [Problem.AllGroups] and [Problem.Model].
type Problem struct {
	Graph *hypergraph.Hypergraph
	// Communities is the older form of Groups.
	//
	// Deprecated: set Groups.
	Communities *community.Partition
	Budget      int
	// Beta and Steps are the older form of a Process that is SICP.
	//
	// Deprecated: set Process.
	Beta  float64
	Steps int
	Seed  uint64
	// MaxWork is the most steps a method may take; 0 means DefaultMaxWork.
	MaxWork float64
	Groups  *community.Groups
	Process model.Model
	// Campaign, if set, limits who may be a seed.
	Campaign *Campaign
	// Others, if set, are processes besides Process that the same seeds must serve.
	Others *[]model.Model
}

// A Campaign is the limits of a real one.
type Campaign struct {
	// Candidates are the only nodes that may be chosen. With nil, all may be.
	Candidates []hypergraph.Node
	// Given are seeded already. They are neither counted in the budget nor returned.
	Given []hypergraph.Node
}

// Among returns the problem with any groups.
func (p Problem) Among(groups *community.Groups) Problem {
	p.Groups, p.Communities = groups, groups.Partition()
	return p
}

// Under returns the problem with any process, or with nil none.
func (p Problem) Under(process model.Model) Problem {
	m, _ := process.(sicp.Model)
	p.Process, p.Beta, p.Steps, p.Others = process, m.Beta, m.Steps, nil
	return p
}

// whole fills in both forms of the groups and of the process, for methods that read the older one.
func (p Problem) whole() Problem {
	others := p.Others
	if p.Groups != nil || p.Communities != nil {
		p = p.Among(p.AllGroups())
	}
	p = p.Under(p.Model())
	p.Others = others
	return p
}

// AllGroups returns the groups, however they were given.
func (p Problem) AllGroups() *community.Groups {
	if p.Groups != nil {
		return p.Groups
	}
	return p.Communities.Groups()
}

// Model returns the process, however it was given.
func (p Problem) Model() model.Model {
	if p.Process != nil {
		return p.Process
	}
	return sicp.Model{Beta: p.Beta, Steps: p.Steps}
}

// SICP returns the process of a method that takes no other.
func (p Problem) SICP() sicp.Model {
	m, _ := p.Model().(sicp.Model)
	return m
}

// Models returns the process, and then the others.
func (p Problem) Models() []model.Model {
	if p.Others == nil {
		return []model.Model{p.Model()}
	}
	return append([]model.Model{p.Model()}, *p.Others...)
}

// Given returns the nodes that are seeded already.
func (p Problem) Given() []hypergraph.Node {
	if p.Campaign == nil {
		return nil
	}
	return slices.Clip(p.Campaign.Given)
}

// Barred says of each node whether it may not be chosen, since it is given or no candidate.
func (p Problem) Barred() []bool {
	barred := make([]bool, p.Graph.NumNodes())
	if p.Campaign != nil && p.Campaign.Candidates != nil {
		barred = slices.Repeat([]bool{true}, len(barred))
		for _, v := range p.Campaign.Candidates {
			barred[v] = false
		}
	}
	for _, v := range p.Given() {
		barred[v] = true
	}
	return barred
}

// Candidates returns the nodes that may be chosen, in increasing order.
func (p Problem) Candidates() []hypergraph.Node {
	nodes := make([]hypergraph.Node, 0, p.Graph.NumNodes())
	for v, isBarred := range p.Barred() {
		if !isBarred {
			nodes = append(nodes, hypergraph.Node(v))
		}
	}
	return nodes
}

// CheckBudget reports an error unless there are Budget nodes to choose.
func (p Problem) CheckBudget() error {
	n := p.Graph.NumNodes()
	if p.Budget < 1 || p.Budget > n {
		return fmt.Errorf("the budget is %d seeds, but must be between 1 and the number of nodes, %d", p.Budget, n)
	}
	if p.Campaign == nil {
		return nil
	}
	for _, v := range slices.Concat(p.Campaign.Candidates, p.Campaign.Given) {
		if v < 0 || int(v) >= n {
			return fmt.Errorf("the campaign's node %d is not one of the %d nodes", v, n)
		}
	}
	if open := len(p.Candidates()); open < p.Budget {
		return fmt.Errorf("the budget is %d seeds, but there are only %d candidates that are not seeded already", p.Budget, open)
	}
	return nil
}

// CheckSeeds reports an error if a seed is given already, or is no candidate.
func (p Problem) CheckSeeds(seeds []hypergraph.Node) error {
	barred := p.Barred()
	for _, seed := range seeds {
		if slices.Contains(p.Given(), seed) {
			return fmt.Errorf("seed %q is given already", p.Graph.ID(seed))
		}
		if barred[seed] {
			return fmt.Errorf("seed %q is no candidate", p.Graph.ID(seed))
		}
	}
	return nil
}

// CheckTimes reports an error if the groups change at a time that does not fit a process.
func (p Problem) CheckTimes() error {
	for _, process := range p.Models() {
		for _, moment := range p.AllGroups().Moments() {
			if err := model.CheckTime(process, p.Graph, moment.Time); err != nil {
				return fmt.Errorf("the groups of %s: %w", moment.Name, err)
			}
		}
	}
	return nil
}
