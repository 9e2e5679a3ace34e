package hypergraph

import (
	"encoding/json"
	"fmt"
)

type document struct {
	Nodes []string `json:"nodes"`
	Edges [][]Node `json:"edges"`
	traits
}

// MarshalJSON writes the node ids, and the hyperedges as indices into them.
// Equal hypergraphs give equal bytes.
func (h *Hypergraph) MarshalJSON() ([]byte, error) {
	doc := document{Nodes: h.ids, Edges: make([][]Node, h.NumEdges()), traits: h.edges.traits}
	for e := range doc.Edges {
		doc.Edges[e] = h.Members(Edge(e))
	}
	return json.Marshal(doc)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (h *Hypergraph) UnmarshalJSON(data []byte) error {
	var doc document
	if err := json.Unmarshal(data, &doc); err != nil {
		return err
	}
	builder := Builder{draft: edgeList{traits: doc.traits}}
	for _, id := range doc.Nodes {
		builder.AddNode(id)
	}
	for e, members := range doc.Edges {
		for _, v := range members {
			if v < 0 || int(v) >= len(doc.Nodes) {
				return fmt.Errorf("hyperedge %d holds node %d of %d", e, v, len(doc.Nodes))
			}
			builder.draft.members = append(builder.draft.members, builder.alone[v])
		}
		builder.draft.endEdge()
	}
	built, err := builder.Build()
	if err == nil {
		*h = *built
	}
	return err
}
