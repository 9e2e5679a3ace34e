// Package record defines what the computing stages hand to the report. Every
// such stage depends on this package, so it holds little but types and their encoding.
package record

import (
	"encoding/json"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/method"
)

// Selection is a method's seed list on one dataset.
type Selection struct {
	// Skipped is why the method did not run. If it is set, the rest is empty,
	// here and in the types below.
	Skipped string `json:",omitempty"`
	method.Selection
	IDs []string
}

// Simulation is the outcome of a seed list under one process and partition.
type Simulation struct {
	Skipped string `json:",omitempty"`
	measure.Scores
	Nodes int
	// The labels and sizes go with the Shares.
	CommunityLabels []string
	CommunitySizes  []int
	// SeedGroups has the labels of each seed's groups, and Given counts the seeds that were there before.
	SeedGroups [][]string
	Given      int `json:",omitempty"`
	// GroupTimes counts the times of groups that change, over which their measures are means.
	GroupTimes int `json:",omitempty"`
}

// Placement says where the seeds lie.
type Placement struct {
	Skipped string `json:",omitempty"`
	// Closeness starts at two seeds.
	Closeness     []float64
	SeedDisparity []float64
}

// Candidates are some of the rounds of a selection.
type Candidates struct {
	Skipped string `json:",omitempty"`
	Steps   []method.Step
	// IDs names every node.
	IDs []string
}

// Summary describes a hypergraph and some groups of its nodes.
type Summary struct {
	Nodes             int     `json:"nodes"`
	Hyperedges        int     `json:"hyperedges"`
	MeanDegree        float64 `json:"mean_degree"`
	MeanHyperdegree   float64 `json:"mean_hyperdegree"`
	MeanEdgeSize      float64 `json:"mean_edge_size"`
	Communities       int     `json:"communities"`
	Smallest          int     `json:"smallest"`
	Largest           int     `json:"largest"`
	MeanCommunitySize float64 `json:"mean_community_size"`
	Modularity        float64 `json:"modularity"`
	// NoPartition says that there is no modularity, which JSON shows as null.
	NoPartition bool `json:"-"`
	// These are 0 without weights, directions, and groups that change. The counts above take no account of them.
	TotalWeight float64 `json:"total_weight,omitempty"`
	Directed    int     `json:"directed_hyperedges,omitempty"`
	GroupTimes  int     `json:"group_times,omitempty"`
}

type plainSummary Summary

type encodedSummary struct {
	*plainSummary
	Modularity *float64 `json:"modularity"`
}

// MarshalJSON implements [json.Marshaler].
func (s Summary) MarshalJSON() ([]byte, error) {
	if s.NoPartition {
		return json.Marshal(encodedSummary{(*plainSummary)(&s), nil})
	}
	return json.Marshal(plainSummary(s))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Summary) UnmarshalJSON(data []byte) error {
	encoded := encodedSummary{plainSummary: (*plainSummary)(s)}
	err := json.Unmarshal(data, &encoded)
	if s.NoPartition = encoded.Modularity == nil; !s.NoPartition {
		s.Modularity = *encoded.Modularity
	}
	return err
}

// Reselection holds the seed lists of the repeats after the first.
type Reselection struct{ Lists [][]hypergraph.Node }

// Resimulation holds their scores, with only the means of the areas and of the last points.
type Resimulation struct{ Scores []measure.Scores }

// Drawing is what a picture of a hypergraph and a seed list shows.
type Drawing struct {
	Clusters []Cluster
	// Omitted counts the groups that are too small to have a place.
	Omitted int `json:",omitempty"`
	// Links count the hyperedges that meet two clusters.
	Links []Link
	// Hyperedges are given only if they are few enough to draw.
	Hyperedges [][]hypergraph.Node `json:",omitempty"`
}

// Cluster is the nodes that are in the same groups, the best connected first.
// On large data it is one group, and has no Nodes.
type Cluster struct {
	// Label joins those of the Groups.
	Label       string
	Groups      []string
	Size, Seeds int
	Share       float64
	Nodes       []DrawnNode `json:",omitempty"`
}

// DrawnNode is a node and its chance of being reached.
type DrawnNode struct {
	Node   hypergraph.Node
	ID     string
	Chance float64
	IsSeed bool
}

// Link joins two clusters.
type Link struct{ From, To, Hyperedges int }
