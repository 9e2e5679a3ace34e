// Package gain is the one sampling engine behind every method that simulates.
//
// A plan says how much to sample and in which store. An [Oracle] holds that
// sample: it gives what a candidate would add to each group, and takes seeds in
// and out. A method is then an [Objective] and a search, and [Choose] doubles
// the sample until the search's answer has settled.
package gain

import (
	"context"
	"slices"
	"sync/atomic"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
)

// An Outcome is the mean number of nodes infected, by measure. The first measures are
// the influence under each process, and the others are the groups of each [Span].
type Outcome []float64

// A Gain is what a candidate would add to an outcome. It leaves out what does not change.
type Gain []Entry

// An Entry is a number of nodes in one measure.
type Entry struct {
	Measure int32
	Nodes   float64
}

// Of returns what is added to one measure.
func (g Gain) Of(measure int) float64 {
	for _, entry := range g {
		if int(entry.Measure) == measure {
			return entry.Nodes
		}
	}
	return 0
}

// A Span is the measures From to To, which are the groups of one moment under one process.
type Span struct{ From, To, Process, Moment int }

// An Oracle knows what any seeds would infect in its sample.
type Oracle struct {
	// Candidates may be chosen, and Budget of them are to be.
	Candidates []hypergraph.Node
	Budget     int
	spans      []Span
	// Sizes has each measure's number of nodes.
	Sizes []float64
	// Outcome is that of the seeds that are in, with those that were given.
	Outcome Outcome

	graph *hypergraph.Hypergraph
	// groups is nil if only influence counts.
	groups *community.Groups
	// nearly is the measure of the nodes that were nearly infected, or −1 if no process counts those.
	processes, nearly int
	given             []hypergraph.Node
	// rankings have all nodes, the busiest first, once a simulation has asked.
	rankings [][]hypergraph.Node
	// guide is nil, or a union that is like the simulations. favourites are its last list.
	guide      *Oracle
	favourites []hypergraph.Node
	// searches is how many greedy ones a simulation can afford for one list.
	searches int
	// effort counts the entries of the long gains that were rated. Their sum does not depend on the threads.
	effort atomic.Int64
	stores []store
}

// A store holds the sample of one process at one moment.
type store interface {
	// grow doubles the sample, or takes the first. It reports false if the plan allows no more.
	grow(context.Context) (bool, error)
	// isThin reports whether the sample is too small to judge even the present seeds.
	isThin(seeds int) bool
	// reset makes some seeds the only ones, and appends all that they infect.
	reset(all Gain, seeds []hypergraph.Node) Gain
	add(seed hypergraph.Node)
	// newRater returns a function for one goroutine, which appends a candidate's gain.
	newRater() func(Gain, hypergraph.Node) Gain
}

// Reset takes all seeds out, and then these in.
func (o *Oracle) Reset(seeds []hypergraph.Node) Outcome {
	var all Gain
	for _, s := range o.stores {
		all = s.reset(all, slices.Concat(o.given, seeds))
	}
	o.Outcome = make(Outcome, len(o.Sizes))
	o.Outcome.add(all)
	return o.Outcome
}

func (o Outcome) add(g Gain) {
	for _, entry := range g {
		o[entry.Measure] += entry.Nodes
	}
}

// add takes a seed in, given its gain.
func (o *Oracle) add(seed hypergraph.Node, g Gain) {
	for _, s := range o.stores {
		s.add(seed)
	}
	o.Outcome.add(g)
}

// A rater gives a candidate's gain, which is valid until its next call. Each goroutine needs its own.
type rater func(candidate hypergraph.Node) Gain

// newRater returns one that follows the seeds that are in.
func (o *Oracle) newRater() rater {
	var g Gain
	raters := make([]func(Gain, hypergraph.Node) Gain, len(o.stores))
	for i, s := range o.stores {
		raters[i] = s.newRater()
	}
	return func(candidate hypergraph.Node) Gain {
		g = g[:0]
		for _, rate := range raters {
			g = rate(g, candidate)
		}
		if len(g) > 32 {
			o.effort.Add(int64(len(g)))
		}
		return g
	}
}

// Processes returns how many there are, and so how many measures are an influence.
func (o *Oracle) Processes() int { return o.processes }

// coverages returns the stores that are no simulation.
func (o *Oracle) coverages() (all []*coverage) {
	for _, s := range o.stores {
		if c, is := s.(*coverage); is {
			all = append(all, c)
		}
	}
	return all
}

// isSubmodular reports whether no gain can grow as seeds come in.
func (o *Oracle) isSubmodular() bool { return len(o.coverages()) == len(o.stores) }

// HasWholeWorlds reports whether the sample is just the whole worlds that were asked for.
func (o *Oracle) HasWholeWorlds() bool {
	return !slices.ContainsFunc(o.coverages(), func(c *coverage) bool { return !c.isWhole })
}
