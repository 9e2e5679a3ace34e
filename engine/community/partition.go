// Package community holds groups of a hypergraph's nodes, and scores those that
// form a partition by hypergraph modularity. Package hlouvain finds good ones.
package community

import (
	"encoding/json"

	"fairspread/engine/hypergraph"
)

// Partition puts every node in exactly one community. Communities are numbered
// from 0 in order of their first node, so no result depends on their labels.
type Partition struct{ groups *Groups }

// NewPartition groups nodes by label; labels[v] is that of node v.
func NewPartition(labels []string) *Partition {
	each := make([][]string, len(labels))
	for v := range labels {
		each[v] = labels[v : v+1]
	}
	return &Partition{NewGroups(each)}
}

// Groups returns the same communities in the general form.
func (p *Partition) Groups() *Groups {
	if p == nil || p.groups == nil {
		return &Groups{}
	}
	return p.groups
}

// Of returns the community of v.
func (p *Partition) Of(v hypergraph.Node) int { return p.groups.Profile(v) }

// Label returns the name of community c.
func (p *Partition) Label(c int) string { return p.groups.labels[c] }

// Sizes returns each community's number of nodes. It must not be changed.
func (p *Partition) Sizes() []int { return p.Groups().sizes }

// Check reports an error unless p labels as many nodes as h has.
func (p *Partition) Check(h *hypergraph.Hypergraph) error { return p.Groups().Check(h) }

// MarshalJSON writes each node's label.
func (p *Partition) MarshalJSON() ([]byte, error) {
	labels := make([]string, len(p.Groups().profileOf))
	for v, c := range p.Groups().profileOf {
		labels[v] = p.groups.labels[c]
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
