package gain

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
)

// Where a simulation has chance in it, the candidates race: a shortlist of them runs in a
// few worlds, and the best go on to more. The parts of the worlds move from one seed to the next.
const shortlisted = 192

var raceRounds = []struct{ parts, keep int }{{64, 24}, {8, 3}}

// race returns the finalists among some candidates, and leaves the seeds in.
func (o *Oracle) race(ctx context.Context, f Objective, seeds, field []hypergraph.Node) ([]hypergraph.Node, error) {
	defer func() { o.narrow(0, 1); o.Reset(seeds) }()
	if !o.simulatesChance() {
		return field, nil
	}
	// The guide's next seed goes straight to the final, since a few worlds may not show what it does.
	favourites := within(o.favourites, field)
	if len(field) > shortlisted {
		// The busiest set off outbreaks. Once they have, more is gained among those whom the outbreak misses.
		missed := without(field, o.simulations()[0].someOutbreak(slices.Concat(o.given, seeds)))
		field = inTurns(shortlisted, favourites, o.busiestByGroup(field), o.busiestByGroup(missed))
	}
	for i, round := range raceRounds {
		if len(field) <= round.keep {
			continue
		}
		if i == 0 { // a small field can afford more worlds
			round.parts = max(raceRounds[1].parts, round.parts*len(field)/shortlisted)
		}
		o.narrow(len(seeds), round.parts)
		o.Reset(seeds)
		best, err := o.best(ctx, f, field, round.keep, 0)
		if err != nil {
			return nil, err
		}
		field = nodesOf(best)
	}
	return slices.Concat(field, without(favourites[:min(1, len(favourites))], field)), nil
}

// narrow keeps every simulation to one of several parts of its worlds.
func (o *Oracle) narrow(part, parts int) {
	for _, s := range o.simulations() {
		s.narrow(part, parts)
	}
}

func (o *Oracle) simulations() (all []*simulation) {
	for _, s := range o.stores {
		if simulation, is := s.(*simulation); is {
			all = append(all, simulation)
		}
	}
	return all
}

func (o *Oracle) simulatesChance() bool {
	return slices.ContainsFunc(o.simulations(), func(s *simulation) bool { return s.count > 1 })
}

// busiest returns some nodes in order of hyperdegree, and if that is cheap also in order of degree.
func (o *Oracle) busiest(nodes []hypergraph.Node) (orders [][]hypergraph.Node) {
	if h := o.graph; o.rankings == nil {
		all := method.Problem{Graph: h}.Candidates()
		if o.rankings = append(o.rankings, rank.TopAmong(all, h.Strengths(), len(all))); method.ContactWork(h).Within(0) == nil {
			o.rankings = append(o.rankings, rank.TopAmong(all, h.Degrees(), len(all)))
		}
	}
	isWanted := make([]bool, o.graph.NumNodes())
	for _, v := range nodes {
		isWanted[v] = true
	}
	for _, ranking := range o.rankings {
		orders = append(orders, slices.DeleteFunc(slices.Clone(ranking), func(v hypergraph.Node) bool { return !isWanted[v] }))
	}
	return orders
}

// busiestByGroup returns a shortlist of some nodes: in turn the busiest of all, and the busiest of each group.
func (o *Oracle) busiestByGroup(nodes []hypergraph.Node) []hypergraph.Node {
	overall := o.busiest(nodes)
	var byGroup [][]hypergraph.Node
	if o.groups != nil {
		byGroup = make([][]hypergraph.Node, len(o.groups.Sizes()))
		for _, v := range overall[0] {
			for _, c := range o.groups.Of(v) {
				byGroup[c] = append(byGroup[c], v)
			}
		}
	}
	return inTurns(shortlisted, inTurns(shortlisted, overall...), inTurns(shortlisted, byGroup...))
}
