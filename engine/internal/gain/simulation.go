package gain

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A simulation is the store for a process under which seeds can infect together whom none
// does alone. It keeps nothing: to rate a candidate, it runs the process with that one added.
type simulation struct {
	scene
	// Of count worlds, enough are run, and at least fewest. In the early rounds of a race it runs only those from and up to to.
	count, enough, fewest, from, to int
	isDrawn                         bool
	seeds                           []hypergraph.Node
	// reached is what the seeds infect in those worlds.
	reached Gain
	own     func(Gain, []hypergraph.Node) Gain
}

// simulatedWorlds is how many a process with chance in it is run in, unless the request says.
const simulatedWorlds = 512

func (s scene) newSimulation(r Request) *simulation {
	count := world.Distinct(s.worlds, cmp.Or(r.Worlds, simulatedWorlds))
	simulation := &simulation{scene: s, count: count, enough: count, fewest: (count + 5) / 6, to: count}
	if s.groups != nil {
		simulation.fewest = min(count, max(simulation.fewest, r.Members/slices.Min(s.groups.Sizes())))
	}
	return simulation
}

func (s *simulation) grow(context.Context) (bool, error) {
	isFirst := !s.isDrawn
	s.isDrawn, s.own = true, s.newRunner()
	return isFirst, nil
}

func (*simulation) isThin(int) bool { return false }

// narrow keeps to one of several parts of the worlds.
func (s *simulation) narrow(part, parts int) {
	s.from = part % parts * s.enough / parts
	s.to = max(s.from+1, (part%parts+1)*s.enough/parts)
}

// economise runs fewer worlds from now on if the seeds that are in infect many. Large outbreaks are costly, and vary little.
func (s *simulation) economise() {
	if s.influence >= 0 {
		s.enough = s.worldsFor(s.reached.Of(int(s.influence)) - float64(len(s.seeds)))
		s.narrow(0, 1)
	}
}

func (s *simulation) worldsFor(infections float64) int {
	const many = 25
	return max(s.fewest, int(float64(s.count)*many/max(many, infections)))
}

// someOutbreak returns whom some seeds infect in one of the worlds.
func (s *simulation) someOutbreak(seeds []hypergraph.Node) (nodes []hypergraph.Node) {
	if len(seeds) == 0 {
		return nil
	}
	infected, _ := world.Final(s.worlds.NewSampler(), len(seeds)%s.count, seeds)
	for _, infection := range infected {
		nodes = append(nodes, infection.Node)
	}
	return nodes
}

// newRunner returns a function for one goroutine, which appends all that some seeds infect.
func (s *simulation) newRunner() func(Gain, []hypergraph.Node) Gain {
	sampler, c, ones := s.worlds.NewSampler(), s.newCounter(), slices.Repeat([]int64{1}, len(s.profiles()))
	return func(g Gain, seeds []hypergraph.Node) Gain {
		nearly := 0.0
		for number := s.from; number < s.to && len(seeds) > 0; number++ {
			infected, near := world.Final(sampler, number, seeds)
			for _, infection := range infected {
				c.count(int32(s.profile(infection.Node)), 1)
			}
			nearly += near
		}
		if g = c.drain(g, ones, s.to-s.from); s.nearly >= 0 && nearly > 0 {
			g = append(g, Entry{s.nearly, nearly / float64(s.to-s.from)})
		}
		return g
	}
}

func (s *simulation) reset(all Gain, seeds []hypergraph.Node) Gain {
	s.seeds = slices.Clone(seeds)
	s.reached = s.own(s.reached[:0], seeds)
	return append(all, s.reached...)
}

func (s *simulation) add(seed hypergraph.Node) { s.reset(nil, append(s.seeds, seed)) }

func (s *simulation) newRater() func(Gain, hypergraph.Node) Gain {
	run, before := s.newRunner(), make([]float64, s.end)
	var with []hypergraph.Node
	return func(g Gain, u hypergraph.Node) Gain {
		for _, entry := range s.reached {
			before[entry.Measure] = entry.Nodes
		}
		with = append(append(with[:0], s.seeds...), u)
		first := len(g)
		g = run(g, with)
		for i, entry := range g[first:] {
			g[first+i].Nodes, before[entry.Measure] = entry.Nodes-before[entry.Measure], 0
		}
		// What is left was reached before, and is no longer.
		for _, entry := range s.reached {
			g, before[entry.Measure] = append(g, Entry{entry.Measure, -before[entry.Measure]}), 0
		}
		return g[:first+len(slices.DeleteFunc(g[first:], func(entry Entry) bool { return entry.Nodes == 0 }))]
	}
}
