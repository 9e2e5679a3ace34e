package hypergraph

import (
	"cmp"
	"fmt"
	"slices"
)

// traits are what hyperedges have besides members. Each has a value for every
// hyperedge, or is nil. Only the methods below copy or compare them, so a new
// trait that is added here survives filtering, renumbering and JSON.
type traits struct {
	Times   []float64 `json:"times,omitempty"`
	Weights []float64 `json:"weights,omitempty"`
	Tails   *edgeList `json:"tails,omitempty"`
	Heads   *edgeList `json:"heads,omitempty"`
}

// complete drops a trait that not all the hyperedges have.
func (t traits) complete(edges int) traits {
	if len(t.Times) != edges {
		t.Times = nil
	}
	if len(t.Weights) != edges {
		t.Weights = nil
	}
	return t
}

func (t traits) isEmpty() bool { return t.Times == nil && t.Weights == nil && t.Tails == nil }

// pick gives the traits of the hyperedges that were at the given places.
func (t traits) pick(edges []Edge) traits {
	picked := traits{Times: pick(t.Times, edges), Weights: pick(t.Weights, edges)}
	if t.Tails != nil {
		picked.Tails, picked.Heads = t.Tails.pick(edges), t.Heads.pick(edges)
		if slices.Equal(picked.Tails.edgeStart, picked.Heads.edgeStart) && slices.Equal(picked.Tails.members, picked.Heads.members) {
			picked.Tails, picked.Heads = nil, nil // all lead both ways
		}
	}
	return picked
}

// compare orders hyperedges that have the same members. Directions come last, so the order holds without them.
func (t traits) compare(a, b Edge) (order int) {
	for _, values := range [][]float64{t.Times, t.Weights} {
		if values != nil {
			order = cmp.Or(order, cmp.Compare(values[a], values[b]))
		}
	}
	if t.Tails != nil {
		order = cmp.Or(order, slices.Compare(t.Tails.at(a), t.Tails.at(b)), slices.Compare(t.Heads.at(a), t.Heads.at(b)))
	}
	return order
}

// Times returns when each hyperedge takes place, or nil if that is not known.
func (h *Hypergraph) Times() []float64 { return h.edges.traits.Times }

// Weights returns each hyperedge's, or nil if they have none. A hyperedge of weight w acts as w copies of it.
func (h *Hypergraph) Weights() []float64 { return h.edges.traits.Weights }

// Weight returns that of e, which is 1 if they have none.
func (h *Hypergraph) Weight(e Edge) float64 {
	if h.edges.traits.Weights == nil {
		return 1
	}
	return h.edges.traits.Weights[e]
}

// checkWeight reports an error unless a weight is positive, and so small that no sum of weights overflows.
func checkWeight(weight float64) error {
	if !(weight > 0 && weight <= 1e100) {
		return fmt.Errorf("the weight is %v, but must be above 0 and at most 1e100", weight)
	}
	return nil
}

// IsDirected reports whether any hyperedge has a member that is on one side only.
func (h *Hypergraph) IsDirected() bool { return h.edges.traits.Tails != nil }

// Tail returns the members that e leads from, in increasing order. Without directions they are all.
func (h *Hypergraph) Tail(e Edge) []Node { return h.side(h.edges.traits.Tails).at(e) }

// Head returns the members that e leads to, in increasing order. Without directions they are all.
func (h *Hypergraph) Head(e Edge) []Node { return h.side(h.edges.traits.Heads).at(e) }

func (h *Hypergraph) side(own *edgeList) *edgeList {
	if own == nil {
		return &h.edges
	}
	return own
}

// Outgoing returns E(u), the hyperedges with u in the tail, in increasing order.
func (h *Hypergraph) Outgoing(u Node) []Edge { return h.outgoing.of(u) }

// Incoming returns the hyperedges with v in the head, in increasing order.
func (h *Hypergraph) Incoming(v Node) []Edge { return h.incoming.of(v) }

// Undirected returns the hypergraph with all members on both sides. It copies nothing.
func (h *Hypergraph) Undirected() *Hypergraph {
	view := *h
	view.edges.traits.Tails, view.edges.traits.Heads, view.outgoing, view.incoming = nil, nil, h.memberships, h.memberships
	return &view
}

// Reversed returns the hypergraph with tails and heads exchanged. It copies nothing, and hyperedges keep their numbers.
func (h *Hypergraph) Reversed() *Hypergraph {
	view := *h
	view.edges.traits.Tails, view.edges.traits.Heads = h.edges.traits.Heads, h.edges.traits.Tails
	view.outgoing, view.incoming = h.incoming, h.outgoing
	return &view
}
