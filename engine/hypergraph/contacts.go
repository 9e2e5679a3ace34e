package hypergraph

import "slices"

// Contacts is the sparse matrix P[u][v] = |E(u) ∩ E(v)| / |E(u)| for v ≠ u:
// the chance that a hyperedge picked by u leads to v. It counts weights, and is not symmetric.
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
	next, strengths := slices.Clone(p.start), h.Strengths()
	h.Reversed().eachNeighbourhood(func(v Node, neighbours []Node, shared []float64) {
		for _, u := range neighbours {
			p.targets[next[u]] = v
			p.chances[next[u]] = min(1, shared[u]/strengths[u])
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

// Degrees returns each node's number of distinct neighbours: the other nodes that its hyperedges lead to.
func (h *Hypergraph) Degrees() []int {
	degrees := make([]int, h.NumNodes())
	h.eachNeighbourhood(func(u Node, neighbours []Node, _ []float64) { degrees[u] = len(neighbours) })
	return degrees
}

// Hyperdegrees returns each node's number of outgoing hyperedges.
func (h *Hypergraph) Hyperdegrees() []int {
	hyperdegrees := make([]int, h.NumNodes())
	for v := range hyperdegrees {
		hyperdegrees[v] = len(h.Outgoing(Node(v)))
	}
	return hyperdegrees
}

// Strengths is [Hypergraph.Hyperdegrees] with each hyperedge counted by its weight.
func (h *Hypergraph) Strengths() []float64 {
	strengths := make([]float64, h.NumNodes())
	for u := range strengths {
		for _, e := range h.Outgoing(Node(u)) {
			strengths[u] += h.Weight(e)
		}
	}
	return strengths
}

// Others counts the nodes other than u that e leads to. u must be in its tail.
func (h *Hypergraph) Others(e Edge, u Node) int {
	if h.IsDirected() {
		if _, inHead := slices.BinarySearch(h.Head(e), u); !inHead {
			return len(h.Head(e))
		}
	}
	return len(h.Head(e)) - 1
}

// Pairs counts the pairs of two members of e, one in its tail and one in its head.
func (h *Hypergraph) Pairs(e Edge) int64 {
	tail, head := int64(len(h.Tail(e))), int64(len(h.Head(e)))
	return tail*head - (tail + head - int64(len(h.Members(e))))
}

// NumPairs sums [Hypergraph.Pairs] over all hyperedges. It takes
// linear time, and bounds both the size of P and the work to compute it.
func (h *Hypergraph) NumPairs() int64 {
	var pairs int64
	for e := range Edge(h.NumEdges()) {
		pairs += h.Pairs(e)
	}
	return pairs
}

// eachNeighbourhood visits the nodes in order, each with its neighbours and,
// indexed by neighbour, the weight of the hyperedges that lead there.
func (h *Hypergraph) eachNeighbourhood(visit func(u Node, neighbours []Node, shared []float64)) {
	shared := make([]float64, h.NumNodes())
	var neighbours []Node
	for u := range Node(h.NumNodes()) {
		neighbours = neighbours[:0]
		for _, e := range h.Outgoing(u) {
			weight := h.Weight(e)
			for _, v := range h.Head(e) {
				if v == u {
					continue
				}
				if shared[v] == 0 {
					neighbours = append(neighbours, v)
				}
				shared[v] += weight
			}
		}
		visit(u, neighbours, shared)
		for _, v := range neighbours {
			shared[v] = 0
		}
	}
}
