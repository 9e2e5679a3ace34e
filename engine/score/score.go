// Package score simulates seed lists in the worlds of any model, and measures their influence and fairness.
package score

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/progress"
)

// MaxRuns is the most worlds that one score is taken over.
const MaxRuns = 10_000_000

// maxBatches fixes how runs are grouped, so that sums are taken in the same
// order on any number of cores.
const maxBatches = 40

// A List is seeds in order, and the groups that they are to be fair to.
type List struct {
	Seeds  []hypergraph.Node
	Groups *community.Groups
	// Given are seeded at every budget, and count towards none.
	Given []hypergraph.Node
}

// Check reports why the list cannot be scored on h.
func (l List) Check(h *hypergraph.Hypergraph) error {
	err := checkSeeds(h, l.Seeds)
	if err == nil && l.Given != nil {
		err = checkSeeds(h, slices.Concat(l.Given, l.Seeds))
	}
	return errors.Join(l.Groups.Check(h), err)
}

// Options say how to score.
type Options struct {
	// Runs is the number of worlds, counted from 0.
	Runs int
	// WelfareAlpha is the α of the measure "welfare".
	WelfareAlpha float64
	// OfMeans has [Precisely] judge the disparity of the mean shares, and not that of each run.
	OfMeans bool
}

// One is [Lists] for one list.
func One(ctx context.Context, worlds world.Set, list List, options Options) (measure.Scores, error) {
	scores, err := Lists(ctx, worlds, []List{list}, options)
	if err != nil {
		return measure.Scores{}, err
	}
	return scores[0], nil
}

// Lists simulates every prefix of each list, on all cores. The worlds come from
// model.NewWorlds. A list's scores do not depend on the others, but together they cost far less.
// Groups that change are measured at each of their times, which should pass model.CheckTime.
func Lists(ctx context.Context, worlds world.Set, lists []List, options Options) ([]measure.Scores, error) {
	err := CheckRuns(options.Runs)
	for _, list := range lists {
		err = errors.Join(err, list.Check(worlds.Graph()))
	}
	if err != nil {
		return nil, err
	}
	return overMoments(worlds, lists, func(worlds world.Set, lists []List) ([]measure.Scores, error) {
		return atTheEnd(ctx, worlds, lists, options)
	})
}

// atTheEnd scores lists whose groups do not change.
func atTheEnd(ctx context.Context, worlds world.Set, lists []List, options Options) ([]measure.Scores, error) {
	runs := max(2, world.Distinct(worlds, options.Runs)) // two that are alike give an interval of no width
	var scorings []*scoring
	places := make([]int, len(lists))
	for i, list := range lists {
		if places[i] = slices.IndexFunc(scorings, func(s *scoring) bool { return s.equals(list) }); places[i] < 0 {
			places[i], scorings = len(scorings), append(scorings, newScoring(list, runs))
		}
	}
	if err := simulate(ctx, worlds, scorings, runs); err != nil {
		return nil, err
	}
	distinct, scores, components := make([]measure.Scores, len(scorings)), make([]measure.Scores, len(lists)), newComponents(worlds.Graph())
	err := parallel.For(ctx, len(scorings), func() func(int) {
		return func(i int) {
			distinct[i] = scorings[i].scores(options, newUnseen(worlds, components, scorings[i].List))
		}
	})
	for i := range scores {
		scores[i] = distinct[places[i]]
	}
	return scores, err
}

func (l List) equals(other List) bool {
	return l.Groups == other.Groups && slices.Equal(l.Seeds, other.Seeds) && slices.Equal(l.Given, other.Given)
}

func simulate(ctx context.Context, worlds world.Set, lists []*scoring, runs int) error {
	sweeps, batches := planSweeps(worlds, lists), min(runs, maxBatches)
	task := progress.Start(ctx, fmt.Sprintf("simulating %d outbreaks", runs), runs*len(sweeps))
	defer task.End()
	return parallel.For(ctx, batches, func() func(int) {
		w := &sweeper{worlds: worlds}
		return func(b int) {
			for _, s := range sweeps {
				for _, list := range s.lists {
					list.openBatch(b)
				}
				for number := b * runs / batches; number < (b+1)*runs/batches && ctx.Err() == nil; number++ {
					w.measure(s, number, b)
					task.Step()
				}
				for _, list := range s.lists {
					list.batches[b].close()
				}
			}
		}
	})
}

// Chances returns each node's chance of being reached by all the seeds.
func Chances(ctx context.Context, worlds world.Set, seeds []hypergraph.Node, runs int) ([]float64, error) {
	if err := errors.Join(checkSeeds(worlds.Graph(), seeds), CheckRuns(runs)); err != nil {
		return nil, err
	}
	runs = world.Distinct(worlds, runs)
	times := make([]atomic.Int32, worlds.Graph().NumNodes())
	err := parallel.For(ctx, runs, func() func(int) {
		sampler := worlds.NewSampler()
		return func(number int) {
			for _, infection := range sampler.Outbreak(number, seeds) {
				times[infection.Node].Add(1)
			}
		}
	})
	chances := make([]float64, len(times))
	for v := range chances {
		chances[v] = float64(times[v].Load()) / float64(runs)
	}
	return chances, err
}

// CheckRuns reports an error unless runs is enough for an interval and within MaxRuns.
func CheckRuns(runs int) error {
	if runs < 2 || runs > MaxRuns {
		return fmt.Errorf("runs is %d, but must be between 2 and %d", runs, MaxRuns)
	}
	return nil
}

func checkSeeds(h *hypergraph.Hypergraph, seeds []hypergraph.Node) error {
	if len(seeds) == 0 {
		return errors.New("there are no seeds")
	}
	seen := map[hypergraph.Node]bool{}
	for _, seed := range seeds {
		if seed < 0 || int(seed) >= h.NumNodes() {
			return fmt.Errorf("seed %d is not one of the %d nodes", seed, h.NumNodes())
		}
		if seen[seed] {
			return fmt.Errorf("seed %q is repeated", h.ID(seed))
		}
		seen[seed] = true
	}
	return nil
}
