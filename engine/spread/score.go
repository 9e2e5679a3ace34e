package spread

import (
	"context"
	"errors"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/measure"
)

// MaxRuns is the most worlds that one score is taken over.
const MaxRuns = 10_000_000

// maxBatches fixes how runs are grouped, so that sums are taken in the same
// order on any number of cores.
const maxBatches = 40

// Score simulates every prefix of seeds in worlds 0 to runs−1, on all cores.
func (w *Worlds) Score(ctx context.Context, p *community.Partition, seeds []hypergraph.Node, runs int) (measure.Scores, error) {
	if err := errors.Join(p.Check(w.graph), w.checkSeeds(seeds), CheckRuns(runs)); err != nil {
		return measure.Scores{}, err
	}
	influence, disparity := newAreas(runs), newAreas(runs)
	batches := make([]*batch, min(runs, maxBatches))
	err := parallel.For(ctx, len(batches), func() func(int) {
		sampler, run := w.NewSampler(), newRun(len(seeds), p)
		return func(b int) {
			batches[b] = newBatch(len(seeds), p)
			for world := b * runs / len(batches); world < (b+1)*runs/len(batches) && ctx.Err() == nil; world++ {
				run.measure(sampler.Outbreak(world, seeds), batches[b])
				influence.record(world, run.influence)
				disparity.record(world, run.disparity)
			}
		}
	})
	if err != nil {
		return measure.Scores{}, err
	}
	all := newBatch(len(seeds), p)
	for _, b := range batches {
		all.merge(b)
	}
	return measure.Scores{
		Influence:        influence.curve(all.influence),
		Disparity:        disparity.curve(all.disparity),
		DisparityOfMeans: disparityOfMeans(all, batches, p.Sizes()),
		Shares:           shares(all, batches, p.Sizes()),
	}, nil
}

// CheckRuns reports an error unless runs is enough for an interval and within MaxRuns.
func CheckRuns(runs int) error {
	if runs < 2 || runs > MaxRuns {
		return fmt.Errorf("runs is %d, but must be between 2 and %d", runs, MaxRuns)
	}
	return nil
}

func (w *Worlds) checkSeeds(seeds []hypergraph.Node) error {
	if len(seeds) == 0 {
		return errors.New("there are no seeds")
	}
	seen := map[hypergraph.Node]bool{}
	for _, seed := range seeds {
		if seed < 0 || int(seed) >= len(w.laws) {
			return fmt.Errorf("seed %d is not one of the %d nodes", seed, len(w.laws))
		}
		if seen[seed] {
			return fmt.Errorf("seed %q is repeated", w.graph.ID(seed))
		}
		seen[seed] = true
	}
	return nil
}

// run measures one outbreak at every budget.
type run struct {
	partition            *community.Partition
	added                []int // by budget, then community: the nodes that this seed adds
	infected             []int
	influence, disparity []float64
}

func newRun(budget int, p *community.Partition) *run {
	return &run{
		partition: p, added: make([]int, budget*len(p.Sizes())), infected: make([]int, len(p.Sizes())),
		influence: make([]float64, budget), disparity: make([]float64, budget),
	}
}

func (r *run) measure(outbreak []Infection, into *batch) {
	communities := len(r.infected)
	clear(r.added)
	clear(r.infected)
	for _, infection := range outbreak {
		r.added[int(infection.Seed)*communities+r.partition.Of(infection.Node)]++
	}
	total := 0
	for k := range r.influence {
		for c, added := range r.added[k*communities:][:communities] {
			total += added
			r.infected[c] += added
			into.infected[k][c] += r.infected[c]
		}
		r.influence[k], r.disparity[k] = float64(total), measure.Disparity(r.infected, r.partition.Sizes())
		into.influence[k].Add(r.influence[k])
		into.disparity[k].Add(r.disparity[k])
	}
	into.runs++
}
