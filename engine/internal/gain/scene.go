package gain

import (
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
)

// A scene is one process at one moment, and where its results go in an outcome.
type scene struct {
	worlds  world.Set
	process int
	// size is the nodes and arcs of one world.
	size float64
	// groups is nil if only influence counts.
	groups *community.Groups
	// influence is the measure that all nodes count in, or −1. firstGroup is that of the first group.
	influence, firstGroup int32
	// nearly is as in the oracle, and end is past all of the scene's measures.
	nearly, end int32
}

// scenes lays out the measures of a request.
func (r Request) scenes(o *Oracle) (scenes []scene, err error) {
	n, processes := r.Graph.NumNodes(), r.Models()
	for range processes {
		o.Sizes = append(o.Sizes, float64(n))
	}
	o.graph, o.processes, o.nearly = r.Graph, len(processes), -1
	for i, process := range processes {
		worlds, err := model.NewWorlds(process, r.Graph, r.Seed, r.Purpose)
		if err != nil {
			return nil, err
		}
		views := []world.View{{Time: world.End}}
		if r.ByGroup {
			o.groups, views = r.AllGroups(), world.Views(worlds, r.AllGroups())
		}
		for moment, view := range views {
			s := scene{worlds: world.Until(worlds, view.Time), process: i, size: process.Size(r.Graph), groups: view.Groups, influence: -1, nearly: -1}
			if s.firstGroup = int32(len(o.Sizes)); s.groups != nil {
				for _, size := range s.groups.Sizes() {
					o.Sizes = append(o.Sizes, float64(size))
				}
			}
			if view.IsMoment {
				o.spans = append(o.spans, Span{From: int(s.firstGroup), To: len(o.Sizes), Process: i, Moment: moment})
			}
			if view.Time == world.End {
				s.influence = int32(i)
			}
			if _, isUnion := worlds.(world.Union); !isUnion && s.influence == 0 {
				o.nearly, s.nearly, o.Sizes = len(o.Sizes), int32(len(o.Sizes)), append(o.Sizes, float64(n))
			}
			s.end = int32(len(o.Sizes))
			scenes = append(scenes, s)
		}
	}
	return scenes, nil
}

// worldSize sums the nodes and arcs of one world of each of a process's scenes, and counts those.
func (r Request) worldSize(process model.Model) (size float64, scenes int) {
	steps, hasSteps := model.Value(process, "steps")
	for _, moment := range r.AllGroups().Moments() {
		if r.ByGroup && (hasSteps && moment.Time < steps || !hasSteps && r.Graph.Times() != nil && moment.Time < slices.Max(r.Graph.Times())) {
			size, scenes = size+model.With(process, "steps", moment.Time).Size(r.Graph), scenes+1
		}
	}
	return size + process.Size(r.Graph), scenes + 1
}

// lower lists what makes sampling cheaper.
func (r Request) lower() string {
	if r.ByGroup && len(r.AllGroups().Moments()) > 1 {
		return "(lower beta, steps or worlds, or give the groups fewer times)"
	}
	return "(lower beta, steps or worlds)"
}

// profiles returns the groups of each kind of node. Nodes of one profile count alike.
func (s scene) profiles() [][]int32 {
	if s.groups == nil {
		return [][]int32{nil}
	}
	return s.groups.Profiles()
}

func (s scene) profile(v hypergraph.Node) int {
	if s.groups == nil {
		return 0
	}
	return s.groups.Profile(v)
}

// A counter turns counts of nodes by profile into a gain. It is one goroutine's scratch memory.
type counter struct {
	scene
	byProfile []int64
	// met lists the profiles whose count is not 0.
	met     []int32
	byGroup []float64
}

func (s scene) newCounter() *counter {
	c := &counter{scene: s, byProfile: make([]int64, len(s.profiles()), len(s.profiles())+8)} // the room keeps two out of one cache line
	if s.groups != nil {
		c.byGroup = make([]float64, len(s.groups.Sizes()))
	}
	return c
}

func (c *counter) count(profile int32, nodes int64) {
	if c.byProfile[profile] == 0 && nodes > 0 {
		c.met = append(c.met, profile)
	}
	c.byProfile[profile] += nodes
}

// drain appends the means over some rounds, and starts again. A count stands for its profile's weight in nodes.
func (c *counter) drain(g Gain, weights []int64, rounds int) Gain {
	first, total, profiles := len(g), 0.0, c.profiles()
	for _, profile := range c.met {
		nodes := float64(c.byProfile[profile] * weights[profile])
		c.byProfile[profile], total = 0, total+nodes
		for _, group := range profiles[profile] {
			if c.byGroup[group] == 0 {
				g = append(g, Entry{Measure: group})
			}
			c.byGroup[group] += nodes
		}
	}
	c.met = c.met[:0]
	for i := first; i < len(g); i++ {
		group := g[i].Measure
		g[i], c.byGroup[group] = Entry{c.firstGroup + group, c.byGroup[group] / float64(rounds)}, 0
	}
	if c.influence >= 0 && total > 0 {
		g = append(g, Entry{c.influence, total / float64(rounds)})
	}
	return g
}
