package ceiling

import (
	"context"
	"math"
	"slices"
	"sort"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/progress"
)

// A population is the targets that sets are drawn for, in strata of those that count alike.
type population struct {
	strata []stratum
	// sizes are those of the groups, and moments says which of the momentCount each belongs to.
	sizes, moments []int
	momentCount    int
	// size is the nodes and arcs of a world, and key is that of the choice of targets.
	size float64
	key  uint64
}

type stratum struct {
	worlds world.Union
	nodes  []hypergraph.Node
	groups []int32
	// isInfluence says that its nodes count towards influence.
	isInfluence bool
}

func newPopulation(p method.Problem, byGroup bool, purpose string) (*population, error) {
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, purpose)
	if err != nil {
		return nil, err
	}
	groups := community.Whole(p.Graph.NumNodes())
	if byGroup {
		groups = p.AllGroups()
	}
	all := &population{size: p.Model().Size(p.Graph), key: random.Key(p.Seed, purpose+": targets")}
	for _, view := range world.Views(worlds, groups) {
		all.add(world.Until(worlds, view.Time).(world.Union), view)
	}
	return all, nil
}

// add makes every node a target in some worlds, with a stratum for each of the view's profiles.
func (all *population) add(worlds world.Union, view world.View) {
	first := len(all.strata)
	for _, profile := range view.Groups.Profiles() {
		s := stratum{worlds: worlds, isInfluence: view.Time == world.End}
		for i := 0; view.IsMoment && i < len(profile); i++ {
			s.groups = append(s.groups, int32(len(all.sizes))+profile[i])
		}
		all.strata = append(all.strata, s)
	}
	for v := range hypergraph.Node(worlds.Graph().NumNodes()) {
		s := &all.strata[first+view.Groups.Profile(v)]
		s.nodes = append(s.nodes, v)
	}
	if sizes := view.Groups.Sizes(); view.IsMoment {
		all.sizes, all.moments = append(all.sizes, sizes...), append(all.moments, slices.Repeat([]int{all.momentCount}, len(sizes))...)
		all.momentCount++
	}
}

// A sample is independent reverse-reachable sets, in parts that are drawn and summed in a fixed order.
type sample struct {
	parts []part
	// count is the number of sets, and total the summed value of all targets.
	count int
	total float64
}

// A part has sets of candidates end to end, with each one's end and stratum.
type part struct {
	nodes []hypergraph.Node
	sets  []set
	// covered has the strata of the sets that are taken as covered, and not kept.
	covered []int32
	// met counts the nodes that the searches met, metWhole those of the searches that were not cut short, and reached the sets that hold a seed.
	met, metWhole, reached int
}

// A set stands for so many copies. Where outbreaks are small, most hold only their target.
type set struct{ end, stratum, copies int32 }

// A drawing says which sets to draw.
type drawing struct {
	*population
	// values has what a target of each stratum is worth, and ends their running sums over all targets.
	values, ends []float64
	stop         world.Stop
	barred       []bool
	// alone says that a set is cheaper to draw on its own than in a whole world, at so many tries for each node.
	alone bool
	tries float64
}

// sureSeeds is how many of some good seeds a set must hold to be taken as covered. That is λ = 0,
// which is nearly always its best value, and it saves drawing the rest of the largest sets.
const sureSeeds = 3

func (all *population) newDrawing(p method.Problem, seeds []hypergraph.Node, values []float64) *drawing {
	d := &drawing{population: all, values: values, stop: world.Stop{Marks: make([]uint8, p.Graph.NumNodes()), At: sureSeeds}, barred: p.Barred()}
	for _, v := range seeds {
		d.stop.Marks[v] = 1
	}
	for _, v := range p.Given() {
		d.stop.Marks[v] = sureSeeds
	}
	total := 0.0
	for i, s := range all.strata {
		total += float64(values[i] * float64(len(s.nodes)))
		d.ends = append(d.ends, total)
	}
	if reversible, is := all.strata[0].worlds.(world.Reversible); is {
		d.tries = 1 + reversible.ReverseCost()
		d.alone = d.tries < all.size
	}
	return d
}

// target takes the j-th of count from its own slice of the total value, so that every node has its due number, give or take one.
func (d *drawing) target(j, count, number int) (stratum int, v hypergraph.Node) {
	at := float64((float64(j) + math.Ldexp(float64(random.Substream(d.key, number)>>11), -53)) / float64(count) * d.ends[len(d.ends)-1])
	stratum = min(sort.Search(len(d.ends), func(i int) bool { return d.ends[i] > at }), len(d.ends)-1)
	nodes := d.strata[stratum].nodes
	return stratum, nodes[max(0, len(nodes)-1-int((d.ends[stratum]-at)/d.values[stratum]))]
}

// draw takes count sets in the worlds from first on.
func (d *drawing) draw(ctx context.Context, first, count int) (*sample, error) {
	const parts = 64
	s := &sample{parts: make([]part, parts), count: count, total: d.ends[len(d.ends)-1]}
	task := progress.Start(ctx, "sampling for a ceiling", parts)
	defer task.End()
	return s, parallel.For(ctx, parts, func() func(int) {
		reversers, nodes := map[world.Union]world.Reverser{}, []hypergraph.Node{}
		return func(i int) {
			own := &s.parts[i]
			nodes = nodes[:0]
			// A target's sets are adjacent, so only the last that was alone can have copies.
			lastAlone, lastAloneAt := world.Nobody, 0
			for j := i * count / parts; j < (i+1)*count/parts && (j%256 > 0 || ctx.Err() == nil); j++ {
				stratum, target := d.target(j, count, first+j)
				worlds, start := d.strata[stratum].worlds, len(nodes)
				if reversers[worlds] == nil {
					reversers[worlds] = world.NewReverser(worlds, d.alone)
				}
				var isCovered bool
				nodes, isCovered = reversers[worlds].Sources(nodes, first+j, target, d.stop)
				if own.met += len(nodes) - start; slices.ContainsFunc(nodes[start:], func(v hypergraph.Node) bool { return d.stop.Marks[v] > 0 }) {
					own.reached++
				}
				if isCovered {
					nodes, own.covered = nodes[:start], append(own.covered, int32(stratum))
					continue
				}
				if own.metWhole += len(nodes) - start; len(nodes) == start+1 {
					if target == lastAlone && own.sets[lastAloneAt].stratum == int32(stratum) {
						nodes = nodes[:start]
						own.sets[lastAloneAt].copies++
						continue
					}
					lastAlone, lastAloneAt = target, len(own.sets)
				}
				nodes = nodes[:start+len(slices.DeleteFunc(nodes[start:], func(v hypergraph.Node) bool { return d.barred[v] }))]
				own.sets = append(own.sets, set{int32(len(nodes)), int32(stratum), 1})
			}
			own.nodes = slices.Clone(nodes)
			task.Step()
		}
	})
}

// drawEnough takes a share of the sets that a tight bound calls for. A pilot in other worlds says how many those are.
func (d *drawing) drawEnough(ctx context.Context, budget int, share float64) (*sample, error) {
	const pilots, fewest = 512, 4096
	// The error of sampling, and the luck of the best few nodes, should stay within about so much of the bound.
	const looseness = 0.015
	// Small hypergraphs get the first number of steps. Larger ones get more, up to the second, and so many entries.
	const fewSteps, mostSteps, mostEntries = 2e7, 1.5e8, 5e7
	pilot, err := d.draw(ctx, -pilots-1, pilots)
	if err != nil {
		return nil, err
	}
	met, metWhole, reached := 0.0, 0.0, 1.0/pilots
	for _, own := range pilot.parts {
		met, reached = met+float64(float64(own.met)/pilots), reached+float64(float64(own.reached)/pilots)
		metWhole += float64(float64(own.metWhole) / pilots)
	}
	each := met + float64(d.size/4)
	if d.alone {
		// A set takes some steps to begin, and a search that is cut short has tried few of the nodes that it met.
		each = 16 + max(met*min(d.tries, 16), metWhole*d.tries/2)
	}
	errors := (3 + math.Sqrt(4*float64(budget))) / looseness
	steps := min(mostSteps, max(fewSteps, 2000*float64(len(d.barred))))
	return d.draw(ctx, 0, int(max(min(fewest, mostSteps/each), share*min(errors*errors*max(0.1, 1-reached)/reached, steps/each, mostEntries/met))))
}
