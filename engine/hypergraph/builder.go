package hypergraph

import (
	"cmp"
	"errors"
	"slices"
	"strings"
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
	arrival map[string]Node
	ids     []string
	edges   [][]Node
	times   []float64
}

// AddNode adds a node, which need not be in any hyperedge.
func (b *Builder) AddNode(id string) { b.intern(id) }

// AddEdge adds a hyperedge and its nodes, and reports whether it named a node
// twice. Such a node counts once. A hyperedge without members is ignored.
func (b *Builder) AddEdge(ids ...string) (repeats bool) {
	if len(ids) == 0 {
		return false
	}
	members := make([]Node, len(ids))
	for i, id := range ids {
		members[i] = b.intern(id)
	}
	slices.Sort(members)
	members = slices.Compact(members)
	b.edges = append(b.edges, members)
	return len(members) < len(ids)
}

// AddEvent is AddEdge for a hyperedge with a time. Times are kept only if every hyperedge has one.
func (b *Builder) AddEvent(time float64, ids ...string) (repeats bool) {
	if len(ids) > 0 {
		b.times = append(b.times, time)
	}
	return b.AddEdge(ids...)
}

func (b *Builder) intern(id string) Node {
	v, known := b.arrival[id]
	if !known {
		if b.arrival == nil {
			b.arrival = map[string]Node{}
		}
		// The id may be a slice of a whole file, which it should not keep alive.
		id, v = strings.Clone(id), Node(len(b.ids))
		b.arrival[id] = v
		b.ids = append(b.ids, id)
	}
	return v
}

// Build returns the hypergraph and empties the builder.
func (b *Builder) Build() (*Hypergraph, error) {
	if len(b.ids) == 0 {
		return nil, ErrEmpty
	}
	slices.SortFunc(b.ids, compareNatural)
	renumbered := make([]Node, len(b.ids))
	for v, id := range b.ids {
		renumbered[b.arrival[id]] = Node(v)
	}
	for _, members := range b.edges {
		for i, v := range members {
			members[i] = renumbered[v]
		}
		slices.Sort(members)
	}
	h := assemble(b.ids, b.edges, b.times)
	*b = Builder{}
	return h, nil
}

// assemble puts hyperedges, each sorted already, in their canonical order.
func assemble(ids []string, edges [][]Node, times []float64) *Hypergraph {
	h := &Hypergraph{ids: ids, edgeStart: []int32{0}}
	if len(times) != len(edges) {
		times = nil
	}
	order := make([]int32, len(edges))
	for e := range order {
		order[e] = int32(e)
	}
	slices.SortFunc(order, func(a, b int32) int {
		if byMembers := slices.Compare(edges[a], edges[b]); byMembers != 0 || times == nil {
			return byMembers
		}
		return cmp.Compare(times[a], times[b])
	})
	for _, e := range order {
		if h.appendEdge(edges[e]); times != nil {
			h.times = append(h.times, times[e])
		}
	}
	h.indexMemberships()
	return h
}

// compareNatural orders runs of digits by their value and all else by byte.
// Ids that differ only in leading zeros stay distinct.
func compareNatural(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
		}
		i, j := leadingDigits(x), leadingDigits(y)
		var order int
		if i > 0 && j > 0 {
			p, q := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			order = cmp.Or(cmp.Compare(len(p), len(q)), strings.Compare(p, q))
		} else {
			order, i, j = cmp.Compare(x[0], y[0]), 1, 1
		}
		if order != 0 {
			return order
		}
		x, y = x[i:], y[j:]
	}
}

func leadingDigits(s string) int {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}
