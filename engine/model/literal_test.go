package model_test

import (
	"maps"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/linear"
	"fairspread/engine/model/reactive"
	"fairspread/engine/model/sicp"
	"fairspread/engine/model/temporal"
	"fairspread/engine/model/threshold"
	"fairspread/engine/model/weighted"
)

// A literal model is its definition word for word: the reference for the tests,
// and the baseline for the benchmarks. All its chance comes from one call.
type literal func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(chance float64) bool) []bool

func literalOf(m model.Model, h *hypergraph.Hypergraph) literal {
	switch m := m.(type) {
	case sicp.Model:
		return stepwise(m.Steps, false, picksAHyperedge(m.Beta))
	case reactive.Model:
		return stepwise(m.Steps, false, meetsNeighbours(h, func(shared, _ int) float64 { return 1 - math.Pow(1-m.Beta, float64(shared)) }))
	case cascade.Model:
		return stepwise(m.Steps, true, meetsNeighbours(h, func(shared, _ int) float64 { return 1 - math.Pow(1-m.Beta, float64(shared)) }))
	case weighted.Model:
		return stepwise(m.Steps, true, meetsNeighbours(h, func(_, degree int) float64 { return 1 / float64(degree) }))
	case linear.Model:
		return linearThreshold(m.Steps)
	case threshold.Model:
		return hyperedgeThreshold(int(math.Round(100*m.Theta)), m.Steps)
	case temporal.Model:
		return inTime(h, m.Beta)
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

// stepwise lets all the infected spread in each step, or only those of the step before.
func stepwise(steps int, once bool, spread spreader) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		infected, active := marked(h, seeds), slices.Clone(seeds)
		for range steps {
			before := active
			if once {
				active = nil
			}
			for _, u := range before {
				spread(h, u, happens, func(v hypergraph.Node, chance float64) {
					if !infected[v] && happens(chance) {
						infected[v], active = true, append(active, v)
					}
				})
			}
		}
		return infected
	}
}

func picksAHyperedge(beta float64) spreader {
	return func(h *hypergraph.Hypergraph, u hypergraph.Node, happens func(float64) bool, try func(hypergraph.Node, float64)) {
		for i, e := range h.Memberships(u) {
			if happens(1 / float64(len(h.Memberships(u))-i)) {
				for _, v := range h.Members(e) {
					try(v, beta)
				}
				return
			}
		}
	}
}

// meetsNeighbours works each chance out beforehand, from A[u][v] and v's degree.
func meetsNeighbours(h *hypergraph.Hypergraph, chanceOf func(shared, degree int) float64) spreader {
	contacts, degrees, chances := h.Contacts(), h.Degrees(), make([][]float64, h.NumNodes())
	for u := range hypergraph.Node(h.NumNodes()) {
		neighbours, shares := contacts.Row(u)
		for i, v := range neighbours {
			chances[u] = append(chances[u], chanceOf(int(math.Round(shares[i]*float64(len(h.Memberships(u))))), degrees[v]))
		}
	}
	return func(_ *hypergraph.Hypergraph, u hypergraph.Node, _ func(float64) bool, try func(hypergraph.Node, float64)) {
		neighbours, _ := contacts.Row(u)
		for i, v := range neighbours {
			try(v, chances[u][i])
		}
	}
}

// linearThreshold asks, each time that a node's weight rises, whether its uniform
// threshold is below the new weight, given that it was above the old.
func linearThreshold(steps int) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		healthy := make([]int, h.NumNodes()) // Σ A[u][v] over the u that are not infected
		for e := range hypergraph.Edge(h.NumEdges()) {
			for _, v := range h.Members(e) {
				healthy[v] += len(h.Members(e)) - 1
			}
		}
		return stepwise(steps, true, func(h *hypergraph.Hypergraph, u hypergraph.Node, _ func(float64) bool, try func(hypergraph.Node, float64)) {
			for _, e := range h.Memberships(u) {
				for _, v := range h.Members(e) {
					if v != u {
						try(v, 1/float64(healthy[v]))
						healthy[v]--
					}
				}
			}
		})(h, seeds, happens)
	}
}

// together lets some hyperedges infect at once, each by how many of its members were infected before.
func together(h *hypergraph.Hypergraph, infected []bool, edges []hypergraph.Edge, infects func(infected, size int) bool) {
	var next []hypergraph.Node
	for _, e := range edges {
		count := 0
		for _, v := range h.Members(e) {
			if infected[v] {
				count++
			}
		}
		for _, v := range h.Members(e) {
			if count > 0 && !infected[v] && infects(count, len(h.Members(e))) {
				next = append(next, v)
			}
		}
	}
	for _, v := range next {
		infected[v] = true
	}
}

func hyperedgeThreshold(percent, steps int) literal {
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, _ func(float64) bool) []bool {
		infected, all := marked(h, seeds), make([]hypergraph.Edge, h.NumEdges())
		for e := range all {
			all[e] = hypergraph.Edge(e)
		}
		for range steps {
			together(h, infected, all, func(count, size int) bool { return 100*count >= percent*size })
		}
		return infected
	}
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
	return func(h *hypergraph.Hypergraph, seeds []hypergraph.Node, happens func(float64) bool) []bool {
		infected := marked(h, seeds)
		for _, edges := range moments {
			together(h, infected, edges, func(int, int) bool { return happens(beta) })
		}
		return infected
	}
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
			chance *= map[bool]float64{true: p, false: 1 - p}[path[tossed-1]]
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
