// Package greedy takes, each round, the node that adds the most influence.
//
// Over a sample of worlds this is maximum coverage: a node covers the targets that
// it would infect. On a small hypergraph the sample is whole worlds, as in the
// paper. On a large one it is as many targets as it takes for the seeds to settle.
package greedy

import (
	"cmp"
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
)

const purpose = "greedy"

const (
	paperWorlds = 500
	// With worlds = 0 there are as many as it takes to see enough infections for each seed, up to so many.
	mostWorlds = 20_000
	// Whole worlds are taken while the paper's number of them would fit so many bytes as bit sets.
	// That decides the seeds, so it must never fall.
	smallBytes = 256 << 20
	// tolerance is the share of influence that sampling may cost elsewhere. More worlds lower it.
	tolerance = 0.003
)

// Method holds Greedy's options.
type Method struct {
	// Worlds is how many worlds gains are estimated from; 0 takes the paper's, or more where outbreaks are small.
	Worlds int `toml:"worlds" unset:"0"`
}

// New returns Greedy with the paper's 500 runs.
func New() Method { return Method{Worlds: paperWorlds} }

// Check implements [method.Method].
func (m Method) Check() error { return option.Between("worlds", m.Worlds, 0, 1_000_000) }

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Process: true, AnyModel: true, AnyCampaign: true, SeveralModels: true, AnyWeights: true, AnyDirections: true}
}

func (m Method) request(p method.Problem) gain.Request {
	r := gain.Request{Problem: p, Purpose: purpose, Swaps: p.Others != nil, Tolerance: tolerance * paperWorlds / float64(max(m.Worlds, paperWorlds))}
	n := p.Graph.NumNodes()
	if p.Others == nil && (!p.Model().HasWorlds() || n*8*min(cmp.Or(m.Worlds, paperWorlds), paperWorlds)*world.Words(n) <= smallBytes) {
		r.Worlds = cmp.Or(m.Worlds, paperWorlds)
	}
	return r
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work { return m.request(p).Work() }

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	r, note := m.request(p), ""
	if p.Others != nil {
		answer, err := gain.Choose(ctx, r, robustly)
		return answer.Selection, err
	}
	if m.Worlds == 0 && r.Worlds > 0 && p.Model().HasWorlds() {
		worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, purpose)
		if err != nil {
			return method.Selection{}, err
		}
		r.Worlds = max(paperWorlds, min(gain.WorldsToSee(worlds, rank.Top(p.Graph.Hyperdegrees(), p.Budget))(gain.InfectionsToSee), mostWorlds))
		note = fmt.Sprintf("%d worlds", r.Worlds)
	}
	answer, err := gain.Choose(ctx, r, gain.MostInfluence)
	if err == nil && answer.Oracle.HasWholeWorlds() {
		answer = answer.Noting(note)
	}
	return answer.Selection, err
}

// robustly is the search for several processes. It seeks the seeds whose influence, as a
// share of that of a process's own Greedy, is highest under the process where that is lowest.
func robustly(ctx context.Context, o *gain.Oracle, earlier []hypergraph.Node) ([]hypergraph.Node, gain.Objective, error) {
	own := make([]float64, o.Processes())
	for process := range own {
		if _, err := o.Greedily(ctx, &gain.Influence{Process: process}, nil); err != nil {
			return nil, nil, err
		}
		own[process] = o.Outcome[process]
	}
	lowest := o.InfluenceOver(own)
	seeds, err := o.Greedily(ctx, o.Soft(lowest), nil)
	if err == nil {
		seeds, err = o.Lift(ctx, lowest, seeds, earlier)
	}
	if err == nil {
		seeds, err = o.Ordered(ctx, o.Soft(lowest), seeds)
	}
	return seeds, o.Hard(lowest), err
}
