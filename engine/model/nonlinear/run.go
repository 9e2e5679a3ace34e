package nonlinear

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
)

// nodeCost is that of visiting a node to sum its doses, in incidences.
const nodeCost = 8

type nodeState struct {
	// pressure is the dose of one step, and resistance what is left of that of an exposed node.
	pressure, resistance int64
	isExposed            bool
}

// A sampler runs the process step by step. It passes each change in a hyperedge on to its members. Where
// much changes at once, it is less work for all who are left to sum their doses anew. The pressures are the same either way.
type sampler struct {
	*worlds
	key   uint64
	nodes []nodeState
	// places are as in the worlds, plus the members that can infect. counted is what they were when the pressures last took note.
	places, counted []int32
	// changed lists the hyperedges whose place moved in this step, and touched those of all steps.
	changed, touched []hypergraph.Edge
	// exposed have a resistance, and waiting are those of them that are not infected.
	exposed, waiting []hypergraph.Node
	infected         []world.Infection
	// hasSummed says that all nodes are exposed, and sumCost is about the incidences of those that are not infected.
	hasSummed bool
	sumCost   int
	// infectious is kept only where nodes recover.
	infectious []spreader
}

// A spreader can infect until its last step.
type spreader struct {
	node     hypergraph.Node
	lastStep int32
}

func (w *worlds) NewSampler() world.Sampler {
	return &sampler{worlds: w, nodes: make([]nodeState, w.graph.NumNodes()), places: slices.Clone(w.places), counted: slices.Clone(w.places)}
}

func (s *sampler) Outbreak(number int, seeds []hypergraph.Node) []world.Infection {
	return world.ByPrefixes(s, number, seeds)
}

// Final implements [world.Direct].
func (s *sampler) Final(number int, seeds []hypergraph.Node) ([]world.Infection, float64) {
	s.key, s.infected, s.sumCost = random.Substream(s.worlds.key, number), s.infected[:0], s.graph.NumIncidences()+nodeCost*len(s.nodes)
	for _, seed := range seeds {
		s.nodes[seed].isExposed, s.infected = true, append(s.infected, world.Infection{Node: seed})
	}
	for step, spreading, isPressed := int32(1), 0, true; int(step) <= s.Steps && isPressed && len(s.infected) < len(s.nodes); step++ {
		s.recover(step)
		for ; spreading < len(s.infected); spreading++ {
			fresh := s.infected[spreading]
			s.sumCost -= nodeCost + len(s.graph.Incoming(fresh.Node))
			if s.shift(fresh.Node, 1); s.Recovery > 0 {
				s.infectious = append(s.infectious, spreader{fresh.Node, fresh.Step + s.lifetimes.Of(s.key, int(fresh.Node))})
			}
		}
		if len(s.changed)*s.changeCost < s.sumCost {
			s.passOn()
		} else {
			s.sumUp()
		}
		s.changed, isPressed = s.changed[:0], s.wear(step)
	}
	s.forget()
	return s.infected, 0
}

func (s *sampler) recover(step int32) {
	s.infectious = slices.DeleteFunc(s.infectious, func(u spreader) bool {
		if u.lastStep < step {
			s.shift(u.node, -1)
		}
		return u.lastStep < step
	})
}

// shift counts a node in or out of its hyperedges.
func (s *sampler) shift(u hypergraph.Node, by int32) {
	places, edges := s.places, s.graph.Outgoing(u)
	for _, e := range edges {
		places[e] += by
	}
	s.changed = append(s.changed, edges...)
}

func (s *sampler) passOn() {
	for _, e := range s.changed {
		if s.places[e] == s.counted[e] {
			continue
		}
		more := s.doses[s.places[e]] - s.doses[s.counted[e]]
		s.counted[e], s.touched = s.places[e], append(s.touched, e)
		for _, v := range s.graph.Head(e) {
			if s.nodes[v].pressure += more; !s.nodes[v].isExposed {
				s.expose(v)
			}
		}
	}
}

func (s *sampler) sumUp() {
	for v := 0; !s.hasSummed && v < len(s.nodes); v++ {
		if !s.nodes[v].isExposed {
			s.expose(hypergraph.Node(v))
		}
	}
	s.hasSummed = true
	copy(s.counted, s.places)
	doses, places := s.doses, s.places
	for _, v := range s.waiting {
		pressure := int64(0)
		for _, e := range s.graph.Incoming(v) {
			pressure += doses[places[e]]
		}
		s.nodes[v].pressure = pressure
	}
}

func (s *sampler) expose(v hypergraph.Node) {
	s.nodes[v].isExposed, s.nodes[v].resistance = true, int64(s.resistances.Of(random.Substream(s.key, int(v)))*unitDose)
	s.exposed, s.waiting = append(s.exposed, v), append(s.waiting, v)
}

// wear gives the exposed a step's dose, and reports whether there was any.
func (s *sampler) wear(step int32) bool {
	still, pressures := s.waiting[:0], int64(0)
	for _, v := range s.waiting {
		node := &s.nodes[v]
		if node.resistance, pressures = node.resistance-node.pressure, pressures|node.pressure; node.resistance < 0 {
			s.infected = append(s.infected, world.Infection{Node: v, Step: step})
		} else {
			still = append(still, v)
		}
	}
	s.waiting = still
	return pressures != 0
}

// forget leaves all as it was before any seed.
func (s *sampler) forget() {
	if s.hasSummed {
		s.touched = s.touched[:0]
		copy(s.places, s.worlds.places)
		copy(s.counted, s.worlds.places)
	}
	for _, e := range s.touched {
		s.places[e], s.counted[e] = s.worlds.places[e], s.worlds.places[e]
	}
	for _, v := range s.exposed {
		s.nodes[v] = nodeState{}
	}
	for _, infection := range s.infected {
		s.nodes[infection.Node] = nodeState{}
	}
	s.hasSummed, s.touched, s.exposed, s.waiting, s.infectious = false, s.touched[:0], s.exposed[:0], s.waiting[:0], s.infectious[:0]
}
