package temporal

import (
	"math"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

type sweep struct {
	*worlds
	current int
	hits    []hit

	reached  world.Reached
	infected []world.Infection
	// The arrivals of a moment wait until it is over, since its events do not follow one another.
	arrivals []arrival
	*backwards
	into []world.Strip
}

type arrival struct {
	node  hypergraph.Node
	seed  int32
	strip world.Strip
}

func (w *worlds) newSweep() *sweep {
	return &sweep{worlds: w, current: -1, reached: world.NewReached(w.graph.NumNodes())}
}

func (s *sweep) enter(number int) {
	if number != s.current {
		s.current, s.hits = number, s.draw(s.hits[:0], number)
	}
}

// forward shows gather each hit's reached members by their places, and lands the arrivals after each moment.
func (s *sweep) forward(gather func(a *arrival, place int32), land func(a *arrival, moment int32)) {
	for i, h := range s.hits {
		a, anyone := arrival{node: h.node, seed: math.MaxInt32}, false
		s.arrivals = append(s.arrivals, a)
		for _, u := range s.graph.Tail(h.event) {
			if place := s.reached.Place(u); place >= 0 {
				gather(&s.arrivals[len(s.arrivals)-1], place)
				anyone = true
			}
		}
		if !anyone {
			s.arrivals = s.arrivals[:len(s.arrivals)-1]
		}
		if i+1 == len(s.hits) || s.hits[i+1].moment != h.moment {
			for j := range s.arrivals {
				land(&s.arrivals[j], h.moment)
			}
			s.arrivals = s.arrivals[:0]
		}
	}
}

// Outbreak keeps for each node the first seed that has reached it so far. A Step is a moment.
func (s *sweep) Outbreak(number int, seeds []hypergraph.Node) []world.Infection {
	s.enter(number)
	s.reached.Restart(seeds)
	s.infected = s.infected[:0]
	for k, seed := range seeds {
		s.infected = append(s.infected, world.Infection{Node: seed, Seed: int32(k)})
	}
	s.forward(func(a *arrival, place int32) { a.seed = min(a.seed, s.infected[place].Seed) }, func(a *arrival, moment int32) {
		if place := s.reached.Meet(a.node); int(place) < len(s.infected) {
			s.infected[place].Seed = min(s.infected[place].Seed, a.seed)
		} else {
			s.infected = append(s.infected, world.Infection{Node: a.node, Step: moment, Seed: a.seed})
		}
	})
	return s.infected
}

func (s *sweep) Reach(number int, sources []hypergraph.Node) ([]hypergraph.Node, []world.Strip) {
	s.enter(number)
	s.reached.Restart(sources)
	for i := range sources {
		s.reached.Strips[i] = world.Only(i)
	}
	s.forward(func(a *arrival, place int32) { a.strip.Add(&s.reached.Strips[place]) }, func(a *arrival, _ int32) {
		place := s.reached.Meet(a.node)
		s.reached.Strips[place].Add(&a.strip)
	})
	return s.reached.Nodes, s.reached.Strips
}

// Into passes the targets back through time, from whom an event infects to all who are at it.
func (s *sweep) Into(number int, targets []hypergraph.Node) []world.Strip {
	s.enter(number)
	s.into = append(s.into[:0], make([]world.Strip, s.graph.NumNodes())...)
	for i, v := range targets {
		if v != world.Nobody {
			s.into[v].Set(i)
		}
	}
	for end := len(s.hits); end > 0; end -= len(s.arrivals) {
		s.arrivals = s.arrivals[:0]
		for i := end - 1; i >= 0 && s.hits[i].moment == s.hits[end-1].moment; i-- {
			s.arrivals = append(s.arrivals, arrival{strip: s.into[s.hits[i].node]})
		}
		for i := range s.arrivals {
			for _, u := range s.graph.Tail(s.hits[end-1-i].event) {
				s.into[u].Add(&s.arrivals[i].strip)
			}
		}
	}
	s.arrivals = s.arrivals[:0]
	return s.into
}

// backwards holds one world's hits by node, in order of time.
type backwards struct {
	world  int
	hitsOn [][]hit
	// followed counts, by place, the hits on a node that the search has followed.
	followed []int
	stack    []hit
}

// Sources follows hits back in time: whoever is at an event must be infected before its moment.
func (s *sweep) Sources(number int, target hypergraph.Node) []hypergraph.Node {
	if s.backwards == nil {
		s.backwards = &backwards{world: -1, hitsOn: make([][]hit, s.graph.NumNodes())}
	}
	if s.world != number {
		s.enter(number)
		for v := range s.hitsOn {
			s.hitsOn[v] = s.hitsOn[v][:0]
		}
		for _, h := range s.hits {
			s.hitsOn[h.node] = append(s.hitsOn[h.node], h)
		}
		s.world = number
	}
	s.reached.Restart(nil)
	s.followed = s.followed[:0]
	for s.needBefore(target, math.MaxInt32); len(s.stack) > 0; {
		h := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		for _, u := range s.graph.Tail(h.event) {
			s.needBefore(u, h.moment)
		}
	}
	return s.reached.Nodes
}

func (s *sweep) needBefore(v hypergraph.Node, moment int32) {
	place := s.reached.Meet(v)
	if int(place) == len(s.followed) {
		s.followed = append(s.followed, 0)
	}
	for next := &s.followed[place]; *next < len(s.hitsOn[v]) && s.hitsOn[v][*next].moment < moment; *next++ {
		s.stack = append(s.stack, s.hitsOn[v][*next])
	}
}
