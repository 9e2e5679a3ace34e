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
}

// Check reports why the list cannot be scored on h.
func (l List) Check(h *hypergraph.Hypergraph) error {
	return errors.Join(l.Groups.Check(h), checkSeeds(h, l.Seeds))
}

// Options say how to score.
type Options struct {
	// Runs is the number of worlds, counted from 0.
	Runs int
	// WelfareAlpha is the α of the measure "welfare".
	WelfareAlpha float64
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
func Lists(ctx context.Context, worlds world.Set, lists []List, options Options) ([]measure.Scores, error) {
	err := CheckRuns(options.Runs)
	for _, list := range lists {
		err = errors.Join(err, list.Check(worlds.Graph()))
	}
	if err != nil {
		return nil, err
	}
	runs := options.Runs
	if _, hasChance := worlds.(world.Union); !hasChance {
		runs = 2 // which give an interval of no width
	}
	var tallies []*tally
	tallyOf := make([]int, len(lists))
	for i, list := range lists {
		if tallyOf[i] = slices.IndexFunc(tallies, func(t *tally) bool { return t.Groups == list.Groups && slices.Equal(t.Seeds, list.Seeds) }); tallyOf[i] < 0 {
			tallyOf[i], tallies = len(tallies), append(tallies, newTally(list, runs))
		}
	}
	if err := simulate(ctx, worlds, tallies, runs); err != nil {
		return nil, err
	}
	distinct, scores := make([]measure.Scores, len(tallies)), make([]measure.Scores, len(lists))
	err = parallel.For(ctx, len(tallies), func() func(int) {
		return func(i int) { distinct[i] = tallies[i].scores(options.WelfareAlpha) }
	})
	for i := range scores {
		scores[i] = distinct[tallyOf[i]]
	}
	return scores, err
}

func simulate(ctx context.Context, worlds world.Set, tallies []*tally, runs int) error {
	crews, batches := formCrews(worlds, tallies), min(runs, maxBatches)
	task := progress.Start(ctx, fmt.Sprintf("simulating %d outbreaks", runs), runs*len(crews))
	defer task.End()
	return parallel.For(ctx, batches, func() func(int) {
		s := &sweeper{worlds: worlds}
		return func(b int) {
			for _, c := range crews {
				for number := b * runs / batches; number < (b+1)*runs/batches && ctx.Err() == nil; number++ {
					s.sweep(c, number, b)
					task.Step()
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
	if _, hasChance := worlds.(world.Union); !hasChance {
		runs = 1
	}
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
