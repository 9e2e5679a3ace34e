// Package planted generates hypergraphs with known communities, for the demo,
// the tests and the scaling benchmarks.
package planted

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
)

// Model describes a random hypergraph. Communities shrink in size as 1/2, 1/3,
// 1/4, …, and within each the low-numbered nodes are the more active.
type Model struct {
	Nodes       int `toml:"nodes"`
	Hyperedges  int `toml:"hyperedges"`
	Communities int `toml:"communities"`
	// MaxSize bounds the sizes of hyperedges, which start at 2 and lean to small.
	MaxSize int `toml:"max_size"`
	// Mixing is the chance that a member comes from anywhere, and not from its
	// hyperedge's own community.
	Mixing float64 `toml:"mixing"`
	Seed   uint64  `toml:"seed"`
}

// Check reports a wrong parameter.
func (m Model) Check() error {
	switch {
	case m.Communities < 1 || m.Nodes/2 < m.Communities:
		return fmt.Errorf("nodes is %d and communities is %d, but there must be a community, and two nodes for each", m.Nodes, m.Communities)
	case m.Hyperedges < 1 || m.MaxSize < 2:
		return errors.New("hyperedges must be at least 1, and max_size at least 2")
	case !(m.Mixing >= 0 && m.Mixing <= 1):
		return fmt.Errorf("mixing is %v, but must be between 0 and 1", m.Mixing)
	case m.Nodes > 50_000_000 || m.Hyperedges > 50_000_000/m.MaxSize:
		return errors.New("it could pass the limit of 50 million nodes or incidences")
	}
	return nil
}

// Generate returns the hypergraph, whose nodes are "1" to "n", and the planted communities.
func (m Model) Generate() (*hypergraph.Hypergraph, *community.Partition, error) {
	if err := m.Check(); err != nil {
		return nil, nil, err
	}
	starts := m.communityStarts()
	communityOf := func(v int) int {
		c, _ := slices.BinarySearch(starts, v+1)
		return c - 1
	}
	var builder hypergraph.Builder
	labels := make([]string, m.Nodes)
	for v := range labels {
		labels[v] = "C" + strconv.Itoa(communityOf(v)+1)
		builder.AddNode(strconv.Itoa(v + 1))
	}
	random := rand.New(rand.NewPCG(m.Seed, 0))
	leaningLow := func(n int) int { return min(random.IntN(n), random.IntN(n)) }
	var members []string
	for range m.Hyperedges {
		home := communityOf(random.IntN(m.Nodes))
		size := 2 + min(leaningLow(m.MaxSize-1), random.IntN(m.MaxSize-1))
		members = members[:0]
		for len(members) < size {
			v := starts[home] + leaningLow(starts[home+1]-starts[home])
			if random.Float64() < m.Mixing {
				v = random.IntN(m.Nodes)
			}
			if id := strconv.Itoa(v + 1); len(members) != 1 || id != members[0] {
				members = append(members, id)
			}
		}
		builder.AddEdge(members...)
	}
	h, err := builder.Build()
	return h, community.NewPartition(labels), err
}

// communityStarts gives each community two nodes and its share of the rest.
func (m Model) communityStarts() []int {
	total := 0.0
	for c := range m.Communities {
		total += 1 / float64(c+2)
	}
	starts, sum := []int{0}, 0.0
	for c := range m.Communities - 1 {
		sum += 1 / float64(c+2)
		starts = append(starts, 2*(c+1)+int(sum/total*float64(m.Nodes-2*m.Communities)))
	}
	return append(starts, m.Nodes)
}
