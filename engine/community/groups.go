package community

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
)

// Groups are named sets of nodes. A node may be in several, or in none. They
// are numbered from 0 in order of their first node, and then of their labels.
//
// Nodes that are in the same groups share a profile, so a loop over nodes can
// count by profile and spread that over the groups afterwards. In a partition,
// profile c is group c.
type Groups struct {
	profileOf []int32
	profiles  [][]int32
	labels    []string
	sizes     []int
	// moments are nil unless the groups change in time.
	moments []Moment
}

// NewGroups gathers nodes by label; labels[v] are those of node v.
func NewGroups(labels [][]string) *Groups {
	g := &Groups{profileOf: make([]int32, len(labels))}
	numbers, profileNumbers := map[string]int32{}, map[string]int32{}
	var profile []int32
	var key []byte
	for v, own := range labels {
		if len(own) > 1 {
			own = slices.Compact(slices.Sorted(slices.Values(own)))
		}
		profile, key = profile[:0], key[:0]
		for _, label := range own {
			c, known := numbers[label]
			if !known {
				c = int32(len(g.labels))
				numbers[label], g.labels, g.sizes = c, append(g.labels, label), append(g.sizes, 0)
			}
			g.sizes[c]++
			profile, key = append(profile, c), binary.AppendUvarint(key, uint64(c))
		}
		number, known := profileNumbers[string(key)]
		if !known {
			number = int32(len(g.profiles))
			profileNumbers[string(key)], g.profiles = number, append(g.profiles, slices.Clone(profile))
		}
		g.profileOf[v] = number
	}
	return g
}

// Whole returns one group, "all", of n nodes.
func Whole(n int) *Groups {
	return &Groups{profileOf: make([]int32, n), profiles: [][]int32{{0}}, labels: []string{"all"}, sizes: []int{n}}
}

// Of returns the groups of v. Like every slice from Groups, it must not be changed.
func (g *Groups) Of(v hypergraph.Node) []int32 { return g.profiles[g.profileOf[v]] }

// Profile returns the number of v's profile.
func (g *Groups) Profile(v hypergraph.Node) int { return int(g.profileOf[v]) }

// Profiles returns the groups of each profile.
func (g *Groups) Profiles() [][]int32 { return g.profiles }

// Labels returns each group's name.
func (g *Groups) Labels() []string { return g.labels }

// Sizes returns each group's number of nodes.
func (g *Groups) Sizes() []int { return g.sizes }

// Partition returns the groups as a partition, or nil unless every node is in exactly one, at all times.
func (g *Groups) Partition() *Partition {
	if g == nil || g.moments != nil || slices.ContainsFunc(g.profiles, func(groups []int32) bool { return len(groups) != 1 }) {
		return nil
	}
	return &Partition{g}
}

// Check reports an error unless g was made for as many nodes as h has, and has a group.
func (g *Groups) Check(h *hypergraph.Hypergraph) error {
	covered := 0
	if g != nil && len(g.sizes) > 0 {
		covered = len(g.profileOf)
	}
	if covered != h.NumNodes() {
		return fmt.Errorf("the communities cover %d nodes, but the hypergraph has %d", covered, h.NumNodes())
	}
	return nil
}

// LabelsOf returns the names of v's groups.
func (g *Groups) LabelsOf(v hypergraph.Node) []string {
	labels := make([]string, len(g.Of(v)))
	for i, c := range g.Of(v) {
		labels[i] = g.labels[c]
	}
	return labels
}

// MarshalJSON writes each node's labels, or the moments of groups that change.
func (g *Groups) MarshalJSON() ([]byte, error) {
	if g.moments != nil {
		return json.Marshal(timeline{g.moments})
	}
	labels := make([][]string, len(g.profileOf))
	for v := range labels {
		labels[v] = g.LabelsOf(hypergraph.Node(v))
	}
	return json.Marshal(labels)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (g *Groups) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("{")) {
		return g.unmarshalTimeline(data)
	}
	var labels [][]string
	if err := json.Unmarshal(data, &labels); err != nil {
		return err
	}
	*g = *NewGroups(labels)
	return nil
}
