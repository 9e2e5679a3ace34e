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
	if sides := &b.draft.traits; sides.Tails != nil {
		b.add(sides.Tails, ids)
		b.add(sides.Heads, ids)
	}
	return b.add(&b.draft, ids)
}

func (b *Builder) add(list *edgeList, ids []string) (repeats bool) {
	for _, id := range ids {
		list.members = append(list.members, b.names.code(id))
	}
	return list.endEdge() < len(ids)
}

// AddDirectedEdge is AddEdge for a hyperedge that leads from a tail to a head. A node may be in both,
// as are all the members of those that AddEdge adds.
func (b *Builder) AddDirectedEdge(tail, head []string) (repeats bool) {
	if len(tail)+len(head) == 0 {
		return false
	}
	sides := &b.draft.traits
	if sides.Tails == nil {
		earlier := func() *edgeList {
			return &edgeList{members: slices.Clone(b.draft.members), edgeStart: slices.Clone(b.draft.edgeStart)}
		}
		sides.Tails, sides.Heads = earlier(), earlier()
	}
	inTail, inHead, last := b.add(sides.Tails, tail), b.add(sides.Heads, head), Edge(b.draft.len())
	b.draft.members = append(append(b.draft.members, sides.Tails.at(last)...), sides.Heads.at(last)...)
	b.draft.endEdge()
	return inTail || inHead
}

// SetTime gives the last hyperedge a time. Times are kept only if every hyperedge has one.
func (b *Builder) SetTime(time float64) { b.set(&b.draft.traits.Times, time) }

// SetWeight gives the last hyperedge a weight, which must be above 0 and at most 1e100. Weights are kept only if every hyperedge has one.
func (b *Builder) SetWeight(weight float64) { b.set(&b.draft.traits.Weights, weight) }

// set leaves a trait short if an earlier hyperedge lacks it, and alone if the last was ignored.
func (b *Builder) set(values *[]float64, value float64) {
	if len(*values) == b.draft.len()-1 {
		*values = append(*values, value)
	}
}

// AddEvent is AddEdge and SetTime.
func (b *Builder) AddEvent(time float64, ids ...string) (repeats bool) {
	if repeats = b.AddEdge(ids...); len(ids) > 0 {
		b.SetTime(time)
	}
	return repeats
}

// Build returns the hypergraph and empties the builder.
func (b *Builder) Build() (*Hypergraph, error) {
	for _, weight := range b.draft.traits.Weights {
		if err := checkWeight(weight); err != nil {
			return nil, err
		}
	}
	codes := [][]Node{b.alone}
	for _, list := range b.draft.lists() {
		codes = append(codes, list.members)
	}
	ids := b.names.number(codes...)
	if len(ids) == 0 {
		return nil, ErrEmpty
	}
	draft := b.draft
	*b = Builder{}
	return arrange(ids, draft), nil
}
