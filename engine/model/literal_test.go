package model_test

import (
	"maps"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/given"
	"fairspread/engine/model/linear"
	"fairspread/engine/model/nonlinear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/model/threshold"
	"fairspread/engine/model/weighted"
	"fairspread/internal/fixture"
)

// A literal model is its definition word for word: the reference for the tests,
// and the baseline for the benchmarks. All its chance comes from one call.
type literal func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(chance float64) bool) []bool

func literalOf(m model.Model, h *hypergraph.Hypergraph) literal {
	meets := func(beta float64) spreader {
		return meetsNeighbours(h, func(shared float64, _ int) float64 { return 1 - math.Pow(1-beta, shared) })
	}
	switch m := m.(type) {
	case sicp.Model:
		return stepwise(m.Steps, m.Recovery, picksAHyperedge(h, m.Beta))
	case reactive.Model:
		return stepwise(m.Steps, m.Recovery, meets(m.Beta))
	case cascade.Model:
		return stepwise(m.Steps, 1, meets(m.Beta))
	case weighted.Model:
		return stepwise(m.Steps, 1, meetsNeighbours(h, func(_ float64, degree int) float64 { return 1 / float64(degree) }))
	case given.Model:
		return stepwise(m.Steps, 1, triesEachHyperedge)
	case linear.Model:
		return linearThreshold(m.Steps)
	case threshold.Model:
		return hyperedgeThreshold(int(math.Round(100*m.Theta)), m.Steps)
	case temporal.Model:
		return inTime(h, m.Beta)
	case nonlinear.Model:
		return groupPressure(m)
	}
	panic("no literal version of " + m.Name())
}

func marked(h *hypergraph.Hypergraph, seeds []hypergraph.Node) []bool {
	infected := make([]bool, h.NumNodes())
	for _, seed := range seeds {
		infected[seed] = true
	}
	return infected
}

// A spreader calls try for each node that u could infect in one step.
type spreader func(h *hypergraph.Hypergraph, u hypergraph.Node, happens func(float64) bool, try func(v hypergraph.Node, chance float64))

// stepwise lets the infected spread in each step, and then recover.
func stepwise(steps int, recovery float64, spread spreader) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		infected, active := marked(h, seeds), slices.Clone(seeds)
		for step := range steps {
			var next []hypergraph.Node
			for _, u := range active {
				spread(h, u, happens, func(v hypergraph.Node, chance float64) {
					if !infected[v] && happens(chance) {
						infected[v], next = true, append(next, v)
					}
				})
				if step < steps-1 && (recovery == 0 || recovery < 1 && !happens(recovery)) {
					next = append(next, u)
				}
			}
			active = next
		}
		return infected
	}
}

func picksAHyperedge(h *hypergraph.Hypergraph, beta float64) spreader {
	// Each is picked with its share of the weight that is left.
	chances := make([][]float64, h.NumNodes())
	for _, u := range fixture.Nodes(h) {
		left := 0.0
		for _, e := range slices.Backward(h.Outgoing(u)) {
			left += h.Weight(e)
			chances[u] = slices.Insert(chances[u], 0, h.Weight(e)/left)
		}
	}
	return func(h *hypergraph.Hypergraph, u hypergraph.Node, happens func(float64) bool, try func(hypergraph.Node, float64)) {
		for i, e := range h.Outgoing(u) {
			if happens(chances[u][i]) {
				for _, v := range h.Head(e) {
					try(v, beta)
				}
				return
			}
		}
	}
}

func triesEachHyperedge(h *hypergraph.Hypergraph, u hypergraph.Node, _ func(float64) bool, try func(hypergraph.Node, float64)) {
	for _, e := range h.Outgoing(u) {
		for _, v := range h.Head(e) {
			try(v, h.Weight(e))
		}
	}
}

// leadsInto returns A[u][v], by v and then u.
func leadsInto(h *hypergraph.Hypergraph) []map[hypergraph.Node]float64 {
	into := make([]map[hypergraph.Node]float64, h.NumNodes())
	for _, v := range fixture.Nodes(h) {
		into[v] = map[hypergraph.Node]float64{}
		for _, e := range h.Incoming(v) {
			for _, u := range h.Tail(e) {
				into[v][u] += h.Weight(e)
			}
		}
		delete(into[v], v)
	}
	return into
}

// meetsNeighbours works each chance out beforehand, from A[u][v] and the number of nodes that lead into v.
func meetsNeighbours(h *hypergraph.Hypergraph, chanceOf func(shared float64, degree int) float64) spreader {
	neighbours, chances := make([][]hypergraph.Node, h.NumNodes()), make([][]float64, h.NumNodes())
	for v, into := range leadsInto(h) {
		for u, shared := range into {
			neighbours[u], chances[u] = append(neighbours[u], hypergraph.Node(v)), append(chances[u], chanceOf(shared, len(into)))
		}
	}
	return func(_ *hypergraph.Hypergraph, u hypergraph.Node, _ func(float64) bool, try func(hypergraph.Node, float64)) {
		for i, v := range neighbours[u] {
			try(v, chances[u][i])
		}
	}
}

// linearThreshold asks, each time that a node's weight rises, whether its uniform
// threshold is below the new weight, given that it was above the old.
func linearThreshold(steps int) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		healthy := make([]float64, h.NumNodes()) // Σ A[u][v] over the u that are not infected
		for e := range hypergraph.Edge(h.NumEdges()) {
			for _, v := range h.Head(e) {
				others := len(h.Tail(e))
				if !h.IsDirected() || slices.Contains(h.Tail(e), v) {
					others--
				}
				healthy[v] += h.Weight(e) * float64(others)
			}
		}
		return stepwise(steps, 1, func(h *hypergraph.Hypergraph, u hypergraph.Node, _ func(float64) bool, try func(hypergraph.Node, float64)) {
			for _, e := range h.Outgoing(u) {
				for _, v := range h.Head(e) {
					if v != u {
						try(v, h.Weight(e)/(healthy[v]-1e-12))
						healthy[v] -= h.Weight(e)
					}
				}
			}
		})(h, seeds, happens)
	}
}

// together lets some hyperedges infect at once, each with a chance by how many of its tail were active before. It returns whom they infect.
func together(h *hypergraph.Hypergraph, infected, active []bool, edges []hypergraph.Edge, happens func(float64) bool, chanceOf func(e hypergraph.Edge, active int) float64) (next []hypergraph.Node) {
	for _, e := range edges {
		count := 0
		for _, u := range h.Tail(e) {
			if active[u] {
				count++
			}
		}
		if count == 0 {
			continue
		}
		chance := chanceOf(e, count)
		for _, v := range h.Head(e) {
			if !infected[v] && happens(chance) {
				infected[v], next = true, append(next, v)
			}
		}
	}
	return next
}

// inRounds runs together for each of some sets of hyperedges. After each, the active may recover.
func inRounds(rounds func(*hypergraph.Hypergraph) [][]hypergraph.Edge, recovery float64, chanceOf func(h *hypergraph.Hypergraph, e hypergraph.Edge, active int) float64) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		infected, active, all := marked(h, seeds), marked(h, seeds), rounds(h)
		for i, edges := range all {
			next := together(h, infected, active, edges, happens, func(e hypergraph.Edge, count int) float64 { return chanceOf(h, e, count) })
			for v := 0; recovery > 0 && i < len(all)-1 && v < len(active); v++ {
				active[v] = active[v] && !happens(recovery)
			}
			for _, v := range next {
				active[v] = true
			}
		}
		return infected
	}
}

func allInEach(steps int) func(*hypergraph.Hypergraph) [][]hypergraph.Edge {
	return func(h *hypergraph.Hypergraph) [][]hypergraph.Edge {
		all := make([]hypergraph.Edge, h.NumEdges())
		for e := range all {
			all[e] = hypergraph.Edge(e)
		}
		return slices.Repeat([][]hypergraph.Edge{all}, steps)
	}
}

func hyperedgeThreshold(percent, steps int) literal {
	return inRounds(allInEach(steps), 0, func(h *hypergraph.Hypergraph, e hypergraph.Edge, count int) float64 {
		if 100*count >= percent*len(h.Tail(e)) {
			return 1
		}
		return 0
	})
}

func groupPressure(m nonlinear.Model) literal {
	return inRounds(allInEach(m.Steps), m.Recovery, func(h *hypergraph.Hypergraph, e hypergraph.Edge, count int) float64 {
		return 1 - math.Pow(1-m.Beta, h.Weight(e)*math.Pow(float64(count), m.Nu))
	})
}

func inTime(h *hypergraph.Hypergraph, beta float64) literal {
	events := map[float64][]hypergraph.Edge{}
	for e, time := range h.Times() {
		events[time] = append(events[time], hypergraph.Edge(e))
	}
	var moments [][]hypergraph.Edge
	for _, time := range slices.Sorted(maps.Keys(events)) {
		moments = append(moments, events[time])
	}
	return inRounds(func(*hypergraph.Hypergraph) [][]hypergraph.Edge { return moments }, 0, func(h *hypergraph.Hypergraph, e hypergraph.Edge, _ int) float64 {
		return 1 - math.Pow(1-beta, h.Weight(e))
	})
}

// enumerate runs a literal model down every path of its coins, and returns the chance of each infected set as a bit mask.
func enumerate(run literal, h *hypergraph.Hypergraph, seeds []hypergraph.Node) []float64 {
	chances := make([]float64, 1<<h.NumNodes())
	for paths := [][]bool{nil}; len(paths) > 0; {
		path, tossed, chance, set := paths[len(paths)-1], 0, 1.0, 0
		paths = paths[:len(paths)-1]
		for v, infected := range run(h, seeds, func(p float64) bool {
			if p <= 0 || p >= 1 {
				return p >= 1
			}
			if tossed++; tossed > len(path) {
				paths, path = append(paths, append(slices.Clone(path), true)), append(path, false)
			}
			if !path[tossed-1] {
				p = 1 - p
			}
			chance *= p
			return path[tossed-1]
		}) {
			if infected {
				set |= 1 << v
			}
		}
		chances[set] += chance
	}
	return chances
}
