package gain

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
)

// A table has as many worlds as it takes to see so many infections for each
// seed, within bounds: small outbreaks are noisy, and cheap.
const (
	// InfectionsToSee serves Greedy too.
	InfectionsToSee = 8_000
	// Where candidates are shortlisted, worlds are costly, and large outbreaks vary little.
	fewestCostlyWorlds = 96
	// MostTableWorlds is the most that are taken unasked.
	MostTableWorlds = 4096
	mostTableBytes  = 640 << 20
	// mostTableSteps bounds the searches in a table, by way of its worlds.
	mostTableSteps = 1e8

	mostCandidates   = 12 * world.StripWidth
	fewestCandidates = 3 * world.StripWidth
	// mostVisits bounds the nodes that all the sweeps of a table meet, which is its time.
	mostVisits = 30_000_000
)

// WorldsToSee returns how many worlds it takes to see a number of infections for each of some typical seeds.
func WorldsToSee(worlds world.Set, typical []hypergraph.Node) func(infections int) int {
	// Large outbreaks show their size at once.
	const plenty = 1_000_000
	sampler, seen, tried := worlds.NewSampler(), 1, 0
	for ; tried < fewestWorlds && seen < plenty; tried++ {
		seen += len(sampler.Outbreak(tried, typical)) - len(typical)
	}
	return func(infections int) int { return infections * tried * len(typical) / seen }
}

// Typical returns the first of some seeds. Later ones mostly meet whom those infect, and would call for ever more worlds.
func Typical(seeds []hypergraph.Node) []hypergraph.Node { return seeds[:min(len(seeds), 25)] }

func (r Request) shortlistSize() int { return max(mostCandidates, 2*r.Budget) }

func (r Request) fewestTableWorlds() int {
	if r.Graph.NumNodes() > mostCandidates {
		return fewestCostlyWorlds
	}
	return fewestWorlds
}

// stepsPerTableWorld is the cost, for each world of a table, of a dozen searches that race its candidates.
func (r Request) stepsPerTableWorld() float64 {
	tries := float64(min(r.Graph.NumNodes(), r.shortlistSize())/19 + 40)
	return 12 * float64(r.Budget) * tries * float64(len(r.AllGroups().Sizes())+40*max(1, len(r.AllGroups().Moments()))) / 100
}

// TableWork is the cost of the smallest table that the request can be answered from, and of the searches in it.
func (r Request) TableWork() method.Work {
	const stepsPerArc = 3
	r.ByGroup = true
	size, _ := r.worldSize(r.Model())
	return method.Work{
		Steps: stepsPerArc * size * float64(cmp.Or(r.Worlds, fewestWorlds)),
		Cause: fmt.Sprintf("a table of who reaches whom among %d nodes %s", r.Graph.NumNodes(), r.lower()),
	}.OrMore(method.Work{
		Steps: r.stepsPerTableWorld() * float64(cmp.Or(r.Worlds, r.fewestTableWorlds())),
		Cause: fmt.Sprintf("weighing %d groups in every world for each of %d seeds (lower the budget or worlds, or merge groups)", len(r.AllGroups().Sizes()), r.Budget),
	})
}

// NewTables plans and fills a table for each of the [world.Views] of the groups. They have the same worlds and candidates.
// Those include the given seeds and the wanted ones, whose outbreaks are taken as typical. The process must be a union.
func NewTables(ctx context.Context, r Request, wanted []hypergraph.Node) (tables []*Table, err error) {
	r.ByGroup = true
	scenes, err := r.scenes(&Oracle{})
	if err != nil {
		return nil, err
	}
	end := scenes[len(scenes)-1]
	plan := Table{Worlds: r.Worlds, Union: end.worlds.(world.Union), Candidates: r.Candidates()}
	if plan.ToSee = WorldsToSee(end.worlds, Typical(wanted)); plan.Worlds == 0 {
		const mostCounts = 1 << 23 // of groups in worlds
		plan.Worlds = max(r.fewestTableWorlds(), min(plan.ToSee(InfectionsToSee), MostTableWorlds, int(mostTableSteps/r.stepsPerTableWorld()), mostCounts/len(r.AllGroups().Sizes())))
	}
	if len(plan.Candidates) > r.shortlistSize() {
		if plan.Candidates, err = r.shortlist(ctx); err != nil {
			return nil, err
		}
		// Where outbreaks are large, candidates cost more and differ less.
		strips := int(mostVisits / (plan.pilot().together * float64(plan.Worlds)))
		plan.Candidates = plan.Candidates[:min(len(plan.Candidates), max(strips*world.StripWidth, fewestCandidates, 3*r.Budget)-len(wanted))]
		plan.Note = fmt.Sprintf("from a shortlist of %d", len(plan.Candidates))
	}
	plan.Candidates = slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Given(), wanted, plan.Candidates))))
	for _, s := range scenes {
		t := plan
		if err := t.sample(ctx, s, mostTableBytes/float64(len(scenes))); err != nil {
			return nil, err
		}
		tables = append(tables, &t)
	}
	return tables, nil
}

// sample fills a table from a scene, with as many targets as some bytes hold.
func (t *Table) sample(ctx context.Context, s scene, bytes float64) error {
	t.Union = s.worlds.(world.Union)
	n, each := t.Graph().NumNodes(), t.pilot().each
	rowBytes := func(targets *targets) (asList, asBits float64) {
		return 4 * (1 + each*targets.perRound()/float64(n)), float64(8 * world.Words(len(targets.slots)))
	}
	t.layOut(s, s.thinnedUntil(s.fairWants(), func(targets *targets) bool {
		asList, asBits := rowBytes(targets)
		return min(max(asList-4, 1), asBits)*float64(t.Worlds*len(t.Candidates)) <= bytes
	}))
	if len(t.slots) < n {
		t.Note = fmt.Sprintf("%s; each world has room for only %.0f of the %d nodes, so they take turns", cmp.Or(t.Note, "from all nodes"), t.perRound(), n)
	}
	asList, asBits := rowBytes(t.targets)
	return t.fill(ctx, asBits <= asList, s.stripsPay(each))
}

// outbreaks are the mean sizes of those of one candidate, and of a whole strip of them together.
type outbreaks struct{ each, together float64 }

// pilot tries a strip of the candidates in a few worlds.
func (t *Table) pilot() outbreaks {
	const pilots = 8
	sources := make([]hypergraph.Node, min(len(t.Candidates), world.StripWidth))
	for i := range sources {
		sources[i] = t.Candidates[i*len(t.Candidates)/len(sources)]
	}
	tracer, each, together := t.NewTracer(), 0, 0
	for number := range pilots {
		_, strips := tracer.Reach(number, sources)
		for _, strip := range strips {
			for _, word := range strip {
				each += bits.OnesCount64(word)
			}
		}
		together += len(strips)
	}
	return outbreaks{float64(each) / float64(pilots*len(sources)), float64(together) / pilots}
}

// shortlist returns the most promising candidates first.
func (r Request) shortlist(ctx context.Context) ([]hypergraph.Node, error) {
	r.Purpose, r.Worlds, r.Tolerance, r.keepsCandidates = "shortlist", 0, 0.03, true
	greedy, err := Choose(ctx, r, MostInfluence)
	if err != nil {
		return nil, err
	}
	list, err := greedy.Oracle.shortlist(ctx, &Influence{}, greedy.Seeds[greedy.Anchors:], r.shortlistSize()-greedy.Anchors)
	return slices.Concat(greedy.Seeds[:greedy.Anchors], list), err
}
