// Package spread simulates the Susceptible–Infected Contact Process (SICP) and
// lets you look into its worlds. Packages model and score serve every process, and groups that overlap.
//
// A run is sampled as a world: an arc u → v of length d says that u hits v on
// its d-th step. Seeds infect exactly the nodes within distance T. This has the
// distribution of the stepwise process, and lets one world score every budget of every method.
//
// Deprecated: use packages model and score, which give the same scores.
package spread

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
)

// MaxSteps is the longest process that is simulated.
const MaxSteps = 10_000

// MaxRuns is the most worlds that one score is taken over.
const MaxRuns = score.MaxRuns

// CheckRuns reports an error unless runs is enough for an interval and within MaxRuns.
func CheckRuns(runs int) error { return score.CheckRuns(runs) }

// Process is the pair (β, T).
type Process struct {
	Beta  float64
	Steps int
}

// Check reports an error unless the process can be simulated.
func (p Process) Check() error { return sicp.Model{Beta: p.Beta, Steps: p.Steps}.Check() }

// Purpose names a set of worlds. Sets with different purposes are independent,
// which keeps the worlds that choose seeds apart from those that score them.
type Purpose string

// Scoring is the purpose of the worlds behind every reported score.
const Scoring Purpose = model.Scoring

// Arc says that From first hits To on its Delay-th step of being infected.
type Arc arcs.Arc

// Infection is a Node that a seed list reaches in one world: at a Step, and at every budget above Seed.
type Infection world.Infection

// Worlds is an endless numbered set of worlds. A node's arcs depend only on
// the seed, the purpose, the world's number and the node. It is safe for
// concurrent use.
type Worlds struct{ set *arcs.Worlds }

// NewWorlds prepares the worlds of a process on h, in linear time.
func NewWorlds(h *hypergraph.Hypergraph, p Process, seed uint64, purpose Purpose) (*Worlds, error) {
	set, err := model.NewWorlds(sicp.Model{Beta: p.Beta, Steps: p.Steps}, h, seed, string(purpose))
	if err != nil {
		return nil, err
	}
	return &Worlds{set.(*arcs.Worlds)}, nil
}

// Steps returns T.
func (w *Worlds) Steps() int { return w.set.Steps }

// SpreadChance returns the exact chance that u has any arc in a world.
func (w *Worlds) SpreadChance(u hypergraph.Node) float64 { return w.set.AnyArc(u, w.set.Steps) }

// Score simulates every prefix of seeds in worlds 0 to runs−1, on all cores.
func (w *Worlds) Score(ctx context.Context, p *community.Partition, seeds []hypergraph.Node, runs int) (measure.Scores, error) {
	return score.One(ctx, w.set, score.List{Seeds: seeds, Groups: p.Groups()}, score.Options{Runs: runs, WelfareAlpha: fairness.DefaultAlpha})
}

// Kept returns the same worlds with the first count drawn in advance, which
// saves about a third of the time of scoring each list. It returns w itself if
// they would not fit, or if outbreaks from typical seeds touch too little of a world.
func (w *Worlds) Kept(ctx context.Context, count int, typical []hypergraph.Node) (*Worlds, error) {
	kept, err := w.set.Kept(ctx, count, typical)
	if kept == w.set {
		return w, err
	}
	return &Worlds{kept}, err
}

// Sampler looks into worlds. It owns scratch memory, so each goroutine needs
// its own, and what a method returns is valid until the next call.
type Sampler struct {
	*Worlds
	sampler  *arcs.Sampler
	arcs     []Arc
	infected []Infection
}

// NewSampler returns a sampler of these worlds.
func (w *Worlds) NewSampler() *Sampler { return &Sampler{Worlds: w, sampler: arcs.NewSampler(w.set)} }

// Arcs returns all arcs of a world, ordered by From and then by Delay.
func (s *Sampler) Arcs(world int) []Arc {
	s.arcs = s.arcs[:0]
	for _, arc := range s.sampler.Arcs(world) {
		s.arcs = append(s.arcs, Arc(arc))
	}
	return s.arcs
}

// Outbreak returns the nodes that seeds infect in a world, in order of time.
func (s *Sampler) Outbreak(world int, seeds []hypergraph.Node) []Infection {
	s.infected = s.infected[:0]
	for _, infection := range s.sampler.Outbreak(world, seeds) {
		s.infected = append(s.infected, Infection(infection))
	}
	return s.infected
}
