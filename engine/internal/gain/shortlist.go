package gain

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
)

// shortlist returns so many candidates, the most promising first. It starts with some seeds, and then takes turns between
// those that would serve an objective best beside them, those that reach most alone, and those that reach most of each group.
func (o *Oracle) shortlist(ctx context.Context, f Objective, seeds []hypergraph.Node, size int) ([]hypergraph.Node, error) {
	o.Reset(seeds)
	beside, err := o.best(ctx, f, o.Candidates, size, 0)
	if err != nil {
		return nil, err
	}
	alone, intoGroups := o.bestAlone(size), [][]hypergraph.Node{}
	for _, span := range o.spans {
		intoGroups = append(intoGroups, alone[span.From:span.To]...)
	}
	byGroup := inTurns(size, intoGroups...)
	list := slices.Concat(seeds, without(inTurns(size, nodesOf(beside), byGroup, inTurns(size, alone[:o.processes]...), byGroup), seeds))
	return list[:min(size, len(list))], nil
}

// bestAlone returns the candidates that add most to each measure on their own: so many for an influence, and a share of that for a group.
func (o *Oracle) bestAlone(size int) [][]hypergraph.Node {
	o.Reset(nil)
	keep := func(measure int) int {
		if measure < o.processes {
			return size
		}
		return 4 + 2*size/len(o.Sizes)
	}
	// Each measure keeps its best, and then whoever is as good as the last of those.
	best, floors, rate := make([][]rating, len(o.Sizes)), make([]float64, len(o.Sizes)), o.newRater()
	for _, u := range o.Candidates {
		g := rate(u)
		influence := g.Of(0)
		for _, entry := range g {
			if m := int(entry.Measure); entry.Nodes >= floors[m] {
				if best[m] = append(best[m], rating{u, entry.Nodes, influence}); len(best[m]) == 2*keep(m) {
					best[m] = rank.TopOf(best[m], keep(m), compareRatings)
					floors[m] = best[m][keep(m)-1].value
				}
			}
		}
	}
	nodes := make([][]hypergraph.Node, len(best))
	for m := range best {
		nodes[m] = nodesOf(rank.TopOf(best[m], keep(m), compareRatings))
	}
	return nodes
}

// inTurns takes up to so many distinct nodes from the fronts of some lists, one from each in turn.
func inTurns(size int, lists ...[]hypergraph.Node) (taken []hypergraph.Node) {
	listed, lists := map[hypergraph.Node]bool{}, slices.Clone(lists)
	for len(lists) > 0 && len(taken) < size {
		for i, list := range lists {
			for len(list) > 0 && listed[list[0]] {
				list = list[1:]
			}
			if lists[i] = list; len(list) > 0 && len(taken) < size {
				taken, listed[list[0]] = append(taken, list[0]), true
			}
		}
		lists = slices.DeleteFunc(lists, func(list []hypergraph.Node) bool { return len(list) == 0 })
	}
	return taken
}

// manyMeasures is from how many on a candidate is slow to rate, and the best into each are far better together than any one.
const manyMeasures = 64

// trim keeps to a long shortlist once the sample can tell who belongs on it, since rating a candidate in many groups is slow.
func (o *Oracle) trim(ctx context.Context, f Objective, seeds []hypergraph.Node, canTell bool) error {
	size := max(8192, 32*o.Budget)
	if !canTell || len(o.Sizes) < manyMeasures || len(o.Candidates) < 4*size {
		return nil
	}
	shortlist, err := o.shortlist(ctx, f, seeds, size)
	o.Candidates = slices.Sorted(slices.Values(shortlist))
	return err
}

// dropCandidates does so where that makes a larger sample far cheaper, and reports whether it began a new sample.
//
// If the seeds reach few of the nodes, nearly every reverse-reachable set is drawn in vain. Once the sets have shown
// who is in the running, it pays to follow just those forward. Only the best quarter of them go on to each doubling.
func (o *Oracle) dropCandidates(ctx context.Context, f Objective, seeds []hypergraph.Node) (isNew bool, err error) {
	// A seed that covers so many sets is told from one of half its gain.
	const fewestSets, firstSize = 40, 2048
	fewest, size := 32+4*o.Budget+4*min(len(o.Sizes), 256), max(firstSize, 16*o.Budget)
	stores := o.coverages()
	if len(stores) < len(o.stores) || len(o.Candidates) <= fewest {
		return false, nil
	}
	if isNew = stores[0].source != forward; !isNew {
		size = max(fewest, len(o.Candidates)/4)
	} else if len(o.Candidates) < 2*size {
		return false, nil
	}
	reached, last := o.Reset(seeds), o.Reset(seeds[:len(seeds)*3/4])
	o.Reset(nil)
	apart, rate := make(Outcome, len(o.Sizes)), o.newRater()
	for _, seed := range seeds {
		apart.add(rate(seed))
	}
	for _, c := range stores {
		// The last seeds' gain is what has to be measured, and a seed's outbreak on its own is what a candidate costs.
		gain, turns := (reached[c.process]-last[c.process])/float64(len(seeds)-len(seeds)*3/4), float64(c.rounds)/float64(slices.Max(c.periods))
		cost := float64(size) * (apart[c.process]/float64(len(seeds)) + o.Outcome[c.process]/float64(size))
		if isNew && (c.source != alone || c.worlds.(world.Union).DrawsWhole() || turns*gain < fewestSets || cost*gain > float64(len(c.nodes))*c.costAlone || o.Outcome[c.process] > reached[c.process]/2) {
			return false, o.trim(ctx, f, seeds, turns*gain >= fewestSets)
		}
	}
	shortlist, err := o.shortlist(ctx, f, seeds, size)
	o.Candidates = slices.Sorted(slices.Values(shortlist))
	for i, c := range stores {
		if isNew {
			o.effort.Store(0)
			c = &coverage{scene: c.scene, plan: c.forwardPlan(c.scene)}
		}
		c.followed, o.stores[i] = slices.Sorted(slices.Values(slices.Concat(o.given, shortlist))), c
	}
	return isNew, err
}
