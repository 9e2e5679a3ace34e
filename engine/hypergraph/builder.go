package hypergraph

import (
	"errors"
	"slices"
)

// ErrEmpty is the error of building a hypergraph without nodes.
var ErrEmpty = errors.New("the hypergraph has no nodes")

// New builds a hypergraph from the node ids of each hyperedge.
func New(edges [][]string) (*Hypergraph, error) {
	var builder Builder
	for _, members := range edges {
		builder.AddEdge(members...)
	}
	return builder.Build()
}

// Builder collects nodes and hyperedges in any order. Its zero value is empty.
type Builder struct {
	names naming
	// The members of the draft, and the nodes that were added alone, are codes until Build numbers them.
	draft edgeList
	alone []Node
}

// Grow makes room for so many more hyperedges and incidences, which saves copying them as they come.
func (b *Builder) Grow(edges, incidences int) {
	b.draft.edgeStart = slices.Grow(b.draft.edgeStart, edges+1)
	b.draft.members = slices.Grow(b.draft.members, incidences)
}

// AddNode adds a node, which need not be in any hyperedge.
func (b *Builder) AddNode(id string) { b.alone = append(b.alone, b.names.code(id)) }

// AddEdge adds a hyperedge and its nodes, and reports whether it named a node
// twice. Such a node counts once. A hyperedge without members is ignored.
func (b *Builder) AddEdge(ids ...string) (repeats bool) {
	if len(ids) == 0 {
		return false
	}
	for _, id := range ids {
		b.draft.members = append(b.draft.members, b.names.code(id))
	}
	return b.draft.endEdge() < len(ids)
}

// AddEvent is AddEdge for a hyperedge with a time. Times are kept only if every hyperedge has one.
func (b *Builder) AddEvent(time float64, ids ...string) (repeats bool) {
	if len(ids) > 0 {
		b.draft.traits.Times = append(b.draft.traits.Times, time)
	}
	return b.AddEdge(ids...)
}

// Build returns the hypergraph and empties the builder.
func (b *Builder) Build() (*Hypergraph, error) {
	ids := b.names.number(b.draft.members, b.alone)
	if len(ids) == 0 {
		return nil, ErrEmpty
	}
	draft := b.draft
	*b = Builder{}
	return arrange(ids, draft), nil
}
