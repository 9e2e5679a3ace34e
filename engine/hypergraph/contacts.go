package hypergraph

import "slices"

// Contacts is the sparse matrix P[u][v] = |E(u) ∩ E(v)| / |E(u)| for v ≠ u:
// the chance that a hyperedge picked by u holds v. It is not symmetric.
type Contacts struct {
	start   []int
	targets []Node
	chances []float64
}

// Contacts computes P, in time proportional to [Hypergraph.NumPairs].
func (h *Hypergraph) Contacts() *Contacts {
	p := &Contacts{start: make([]int, h.NumNodes()+1)}
	for u, degree := range h.Degrees() {
		p.start[u+1] = p.start[u] + degree
	}
	p.targets = make([]Node, p.start[h.NumNodes()])
	p.chances = make([]float64, len(p.targets))

	// Filling by column leaves every row sorted.
	next := slices.Clone(p.start)
	h.eachNeighbourhood(func(v Node, neighbours []Node, shared []int32) {
		for _, u := range neighbours {
			p.targets[next[u]] = v
			p.chances[next[u]] = float64(shared[u]) / float64(len(h.Memberships(u)))
			next[u]++
		}
	})
	return p
}

// Row returns the neighbours of u in increasing order, and P[u][v] for each.
func (p *Contacts) Row(u Node) ([]Node, []float64) {
	from, to := p.start[u], p.start[u+1]
	return p.targets[from:to], p.chances[from:to]
}

// Degrees returns each node's number of distinct neighbours.
func (h *Hypergraph) Degrees() []int {
	degrees := make([]int, h.NumNodes())
	h.eachNeighbourhood(func(u Node, neighbours []Node, _ []int32) { degrees[u] = len(neighbours) })
	return degrees
}

// Hyperdegrees returns each node's number of hyperedges.
func (h *Hypergraph) Hyperdegrees() []int {
	hyperdegrees := make([]int, h.NumNodes())
	for v := range hyperdegrees {
		hyperdegrees[v] = len(h.Memberships(Node(v)))
	}
	return hyperdegrees
}

// NumPairs counts ordered pairs of members over all hyperedges. It takes
// linear time, and bounds both the size of P and the work to compute it.
func (h *Hypergraph) NumPairs() int64 {
	var pairs int64
	for e := range Edge(h.NumEdges()) {
		size := int64(len(h.Members(e)))
		pairs += size * (size - 1)
	}
	return pairs
}

// eachNeighbourhood visits the nodes in order, each with its neighbours and,
// indexed by neighbour, the number of hyperedges the two share.
func (h *Hypergraph) eachNeighbourhood(visit func(u Node, neighbours []Node, shared []int32)) {
	shared := make([]int32, h.NumNodes())
	var neighbours []Node
	for u := range Node(h.NumNodes()) {
		neighbours = neighbours[:0]
		for _, e := range h.Memberships(u) {
			for _, v := range h.Members(e) {
				if v == u {
					continue
				}
				if shared[v] == 0 {
					neighbours = append(neighbours, v)
				}
				shared[v]++
			}
		}
		visit(u, neighbours, shared)
		for _, v := range neighbours {
			shared[v] = 0
		}
	}
}
