// Package community holds partitions of a hypergraph's nodes and scores them
// by hypergraph modularity. Package hlouvain finds good ones.
package community

import (
	"encoding/json"
	"fmt"

	"fairspread/engine/hypergraph"
)

// Partition puts every node in exactly one community. Communities are numbered
// from 0 in order of their first node, so no result depends on their labels.
type Partition struct {
	of     []int32
	labels []string
	sizes  []int
}

// NewPartition groups nodes by label; labels[v] is that of node v.
func NewPartition(labels []string) *Partition {
	p := &Partition{of: make([]int32, len(labels))}
	numbers := map[string]int32{}
	for v, label := range labels {
		c, known := numbers[label]
		if !known {
			c = int32(len(p.labels))
			numbers[label] = c
			p.labels, p.sizes = append(p.labels, label), append(p.sizes, 0)
		}
		p.of[v] = c
		p.sizes[c]++
	}
	return p
}

// Of returns the community of v.
func (p *Partition) Of(v hypergraph.Node) int { return int(p.of[v]) }

// Label returns the name of community c.
func (p *Partition) Label(c int) string { return p.labels[c] }

// Sizes returns each community's number of nodes. It must not be changed.
func (p *Partition) Sizes() []int { return p.sizes }

// Check reports an error unless p labels as many nodes as h has.
func (p *Partition) Check(h *hypergraph.Hypergraph) error {
	labelled := 0
	if p != nil {
		labelled = len(p.of)
	}
	if labelled != h.NumNodes() {
		return fmt.Errorf("the communities cover %d nodes, but the hypergraph has %d", labelled, h.NumNodes())
	}
	return nil
}

// MarshalJSON writes each node's label.
func (p *Partition) MarshalJSON() ([]byte, error) {
	labels := make([]string, len(p.of))
	for v, c := range p.of {
		labels[v] = p.labels[c]
	}
	return json.Marshal(labels)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (p *Partition) UnmarshalJSON(data []byte) error {
	var labels []string
	if err := json.Unmarshal(data, &labels); err != nil {
		return err
	}
	*p = *NewPartition(labels)
	return nil
}
