package hypergraph

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

type document struct {
	Nodes []string  `json:"nodes"`
	Edges *edgeList `json:"edges"`
	traits
}

// MarshalJSON writes the node ids, and the hyperedges as indices into them.
// Equal hypergraphs give equal bytes.
func (h *Hypergraph) MarshalJSON() ([]byte, error) {
	return json.Marshal(document{h.ids, &h.edges, h.edges.traits})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (h *Hypergraph) UnmarshalJSON(data []byte) error {
	var doc document
	if err := json.Unmarshal(data, &doc); err != nil {
		return err
	}
	builder := Builder{draft: *cmp.Or(doc.Edges, &edgeList{})}
	if builder.draft.traits = doc.traits; !builder.draft.hasMatchingSides() {
		return errors.New("the tails and heads are not those of the hyperedges")
	}
	for _, id := range doc.Nodes {
		builder.AddNode(id)
	}
	for _, list := range builder.draft.lists() {
		for i, v := range list.members {
			if v < 0 || int(v) >= len(doc.Nodes) {
				return fmt.Errorf("a hyperedge holds node %d of %d", v, len(doc.Nodes))
			}
			list.members[i] = builder.alone[v]
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(builder.alone)))) < len(doc.Nodes) {
		return errors.New("two nodes have one id")
	}
	built, err := builder.Build()
	if err == nil {
		*h = *built
	}
	return err
}

// hasMatchingSides reports whether there are no directions, or each hyperedge's members are its tail and its head.
func (l *edgeList) hasMatchingSides() bool {
	tails, heads := l.traits.Tails, l.traits.Heads
	if tails == nil || heads == nil || tails.len() != l.len() || heads.len() != l.len() {
		return tails == nil && heads == nil
	}
	var both []Node
	for e := range Edge(l.len()) {
		both = append(append(both[:0], tails.at(e)...), heads.at(e)...)
		if slices.Sort(both); !slices.Equal(slices.Compact(both), l.at(e)) {
			return false
		}
	}
	return true
}

// MarshalJSON writes a list of nodes for each hyperedge.
func (l *edgeList) MarshalJSON() ([]byte, error) {
	lists := make([][]Node, l.len())
	for e := range lists {
		lists[e] = l.at(Edge(e))
	}
	return json.Marshal(lists)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (l *edgeList) UnmarshalJSON(data []byte) error {
	var lists [][]Node
	err := json.Unmarshal(data, &lists)
	for _, members := range lists {
		l.members = append(l.members, members...)
		l.endEdge()
	}
	return err
}
