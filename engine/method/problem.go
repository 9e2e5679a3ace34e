package method

import (
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp" //key:omit A stage holds its model, and its key covers that one.
)

// Problem is what seeds are chosen for.
type Problem struct {
	Graph       *hypergraph.Hypergraph
	Communities *community.Partition
	Budget      int
	// Beta and Steps are those of SICP.
	Beta  float64
	Steps int
	Seed  uint64
	// MaxWork is the most steps a method may take; 0 means DefaultMaxWork.
	MaxWork float64
	// Groups and Process stand in for Communities, and for Beta and Steps. Set them with [Problem.Among] and [Problem.Under].
	Groups  *community.Groups
	Process model.Model
}

// Among returns the problem with any groups.
func (p Problem) Among(groups *community.Groups) Problem {
	p.Groups, p.Communities = groups, groups.Partition()
	return p
}

// Under returns the problem with any process, or with nil none.
func (p Problem) Under(process model.Model) Problem {
	m, _ := process.(sicp.Model)
	p.Process, p.Beta, p.Steps = process, m.Beta, m.Steps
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

func (p Problem) isSICP() bool {
	_, is := p.Model().(sicp.Model)
	return is
}
