package gain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
)

// A Request is what a method wants sampled.
type Request struct {
	method.Problem
	// Purpose keeps its worlds apart from those of other methods, and from those that score.
	Purpose string
	// ByGroup asks for the groups' measures besides influence.
	ByGroup bool
	// Worlds, if above 0, asks for just so many whole worlds, provided that they fit.
	Worlds int
	// Tolerance is the share of the objective that sampling may cost.
	Tolerance float64
	// Members is how many members of the smallest group are to be sampled at least, where that is cheap.
	Members int
	// Start is how many steps are worth taking before the first search, on a small hypergraph.
	Start float64

	// Swaps says that the search swaps seeds, which in a simulation is most of its work.
	Swaps bool
	// keepsCandidates asks for an oracle that can still rate them all.
	keepsCandidates bool
}

// EnoughMembers gives the share of a small group, which is the noisiest and may weigh the most, to about 0.01.
const EnoughMembers = 2048

// What the sample of one request may take, over all its stores. No limit of
// the user's is among them, since a result must not depend on that.
const (
	mostBytes      = 400 << 20
	mostWholeBytes = 700 << 20
	// mostSteps counts arcs that are tried for a set on its own. Those of a whole world cost a quarter as much.
	mostSteps = 4e8
	// mostEffort bounds the searches, where there are many groups: it counts what they weigh.
	mostEffort = 1e8
	// mostTurns is how often a node may be a target. That tells gains apart that differ by about 1%.
	mostTurns = 1 << 14
)

const (
	// block is how many rounds are drawn together. One word has a bit for each.
	block = 64
	// A first sample has about so many targets, or fewer if their sets would hold so many nodes.
	firstTargets, firstEntries = 1 << 15, 1 << 22
	// fewestWorlds is the least that whole worlds are trusted from.
	fewestWorlds = 4 * block
	// Past so many nodes, bits would hold too few targets.
	mostNodesAsBits = 1 << 14
)

// A source is a way to find who would infect the targets.
type source int

const (
	// alone draws each target's reverse-reachable set in a world of its own. It suits small outbreaks.
	alone source = iota
	// shared draws a whole world for each round, and searches it from each target that is not infected already.
	shared
	// strips draws a whole world for each round, and follows a strip of targets at once. It suits large outbreaks.
	strips
	// forward follows each of a few candidates through the world of each round. It suits seeds that reach few of many nodes.
	forward
)

// A plan says how to sample one scene. It depends only on the request and its seed.
type plan struct {
	pilot
	source
	*targets
	// asBits keeps a bit for each candidate and target, and not a list of targets for each candidate.
	asBits bool
	// first is the number of rounds to start with. If isWhole, that is all, and every node is a target in each.
	first   int
	isWhole bool
	// The sample may grow to so many bytes and steps.
	bytes, steps float64
}

// A pilot is what a few reverse-reachable sets show of a scene.
type pilot struct {
	// setSize is the mean number of nodes that a set holds, or 0 if a given seed is among them.
	setSize float64
	// costAlone is the mean number of arcs that it takes to draw one on its own.
	costAlone float64
}

// newPilot uses worlds of negative number, which no sample has.
func (s scene) newPilot(stop world.Stop) pilot {
	const most, fewest, plenty, inOneWorld = 1024, 16, 1 << 19, 128
	n, tries := s.worlds.Graph().NumNodes(), math.Inf(1)
	if reversible, is := s.worlds.(world.Reversible); is {
		tries = 1 + reversible.ReverseCost()
	}
	// Where most tries are wasted, even one set on its own can cost more than a world.
	isAlone, setsInWorld := tries < 256*s.size/float64(n), 1
	if !isAlone {
		tries, setsInWorld = math.Inf(1), inOneWorld
	}
	reverser, found := world.NewReverser(s.worlds.(world.Union), isAlone), []hypergraph.Node{}
	sets, met, kept := 0, 0, 0
	for ; sets < fewest || sets < most && float64(met)*min(tries, 8) < plenty; sets++ {
		var stopped bool
		found, stopped = reverser.Sources(found[:0], -2-sets/setsInWorld, hypergraph.Node(random.Below(random.Substream(1, sets), n)), stop)
		if met += len(found); !stopped {
			kept += len(found)
		}
	}
	return pilot{float64(kept) / float64(sets), tries * float64(met) / float64(sets)}
}

// newPlan plans one of several scenes that share the limits.
func (s scene) newPlan(r Request, scenes int, seen pilot) plan {
	n, wanted := float64(s.worlds.Graph().NumNodes()), s.fairWants()
	// A smaller hypergraph gets a part of the limits, unless far more than the usual precision is asked for.
	part := min(1, max(0.35, n/50_000, 0.001/r.Tolerance)) / float64(scenes)
	p := plan{pilot: seen, bytes: part * mostBytes, steps: part * mostSteps}
	inWorlds := shared
	if s.stripsPay(p.setSize) {
		inWorlds = strips
	}
	// A list takes four bytes for each node of a set, and is slower to read than bits.
	p.asBits = p.setSize > n/64
	if whole, fits := p.inWholeWorlds(s, r.Worlds, inWorlds, scenes); fits {
		return whole
	}
	if p.asBits && n <= mostNodesAsBits {
		// One strip of targets costs little more than one target, and more worlds serve better than more strips.
		p.source, p.first = inWorlds, fewestWorlds
		p.targets = s.thinnedUntil(wanted, func(t *targets) bool {
			return len(t.slots) <= max(min(world.StripWidth, int(p.bytes/n/256)), block, 2*len(wanted))
		})
		for r.ByGroup && 2*p.first*slices.Min(s.groups.Sizes()) < r.Members && p.bytesInBits(4*p.first) <= p.bytes {
			p.first *= 2
		}
		if p.bytesInBits(p.first) <= p.bytes {
			return p.started(s, r)
		}
	}
	p.asBits = false
	// The targets of one world share its luck, and the more so the larger their sets. So sets of their own are
	// worth several times their cost. On a large hypergraph, they may also be done before the fewest worlds are drawn.
	p.first = block
	if worth := min(24, 2*p.setSize); p.costAlone <= worth*s.size/n*(1+p.setSize) || p.costAlone*max(firstTargets, n) <= 2*block*s.size {
		p.source, p.targets = alone, s.thinnedUntil(wanted, func(t *targets) bool {
			return t.perRound()*block <= min(max(firstTargets, n/4), firstEntries/(1+p.setSize))
		})
	} else {
		p.source, p.targets = shared, s.thinnedUntil(wanted, func(t *targets) bool {
			return t.perRound()*p.setSize <= min(4*n, p.bytes/4/(4*fewestWorlds))
		})
	}
	return p.started(s, r)
}

// started doubles the first sample while that costs next to nothing, since searches in a smaller one would be wasted.
func (p plan) started(s scene, r Request) plan {
	const fewNodes, nextToNothing = 2048, 1e5
	cheap := nextToNothing
	if len(p.nodes) <= fewNodes {
		cheap = max(cheap, r.Start)
	}
	for p.stepsFor(s, 2*p.first) <= cheap && 8*p.first <= mostTurns*int(slices.Max(p.periods)) && (!p.asBits || p.bytesInBits(8*p.first) <= p.bytes) {
		p.first *= 2
	}
	return p
}

// inWholeWorlds returns the plan for just so many worlds, and whether they fit.
func (p plan) inWholeWorlds(s scene, worlds int, inWorlds source, scenes int) (_ plan, fits bool) {
	// Up to this cost, which is that of 200 steps, whole worlds are bounded only by their memory and by the work limit.
	const shortReach = 14
	n := float64(s.worlds.Graph().NumNodes())
	each := min(n/8, 4*p.setSize)
	if worlds == 0 || each*n*float64(worlds)*float64(scenes) > mostWholeBytes {
		return p, false
	}
	if p.asBits = each == n/8; !p.asBits {
		inWorlds = shared
	}
	p.source, p.targets, p.first, p.isWhole = inWorlds, s.newTargets(s.fairWants(), 1), worlds, true
	return p, s.worlds.(world.Union).ReachCost() <= shortReach || p.stepsFor(s, worlds) <= mostSteps/4
}

// forwardPlan has the same limits, and every node as a target in every world.
func (p plan) forwardPlan(s scene) plan {
	p.source, p.targets, p.first = forward, s.newTargets(s.fairWants(), 1), block
	return p
}

// stripsPay reports whether a strip of targets is faster to follow at once than one by one, given the size of their sets.
func (s scene) stripsPay(size float64) bool {
	return float64(s.worlds.(world.Union).ReachCost()*s.worlds.Graph().NumNodes()) <= 200*size
}

func (p plan) bytesInBits(rounds int) float64 {
	return float64(len(p.nodes)) * float64(world.Words(len(p.slots))*8) * float64(rounds)
}

// stepsFor estimates the cost of drawing some rounds.
func (p plan) stepsFor(s scene, rounds int) float64 {
	n, each := float64(len(p.nodes)), p.perRound()*p.costAlone
	switch p.source {
	case shared:
		each = s.size * (2 + p.perRound()*p.setSize/n) / 4
	case strips:
		each = s.size * float64(2+s.worlds.(world.Union).ReachCost()*(1+len(p.slots)/world.StripWidth)) / 4
	case forward:
		each = 0 // its steps are its entries, which the limit on bytes bounds
	}
	return float64(each * float64(rounds))
}

// Work is the cost of the least sample that the request can be answered from, and of one search in it.
// Whatever is sampled beyond that stays within fixed limits.
func (r Request) Work() (work method.Work) {
	measures := 1
	if r.ByGroup {
		measures += len(r.AllGroups().Sizes())
	}
	for _, process := range r.Models() {
		size, scenes := r.worldSize(process)
		// An arc is cheaper than the steps that other methods count.
		own := method.Work{Steps: size * float64(cmp.Or(r.Worlds, fewestWorlds)) / 2, Cause: "the arcs of the sampled worlds " + r.lower()}
		if !process.HasWorlds() {
			own = r.simulationWork(process)
			own.Steps = float64(own.Steps * float64(scenes))
		}
		work = method.Work{Steps: work.Steps + own.Steps, Cause: cmp.Or(work.Cause, own.Cause)}
	}
	return work.OrMore(method.Work{
		Steps: 20 * float64(r.Budget) * float64(measures*len(r.Models())),
		Cause: fmt.Sprintf("weighing %d groups for each of %d seeds (lower the budget, or merge groups)", measures-1, r.Budget),
	})
}
