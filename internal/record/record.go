// Package record defines what the computing stages hand to the report. Every
// such stage depends on this package, so it holds only types and their encoding.
package record

import (
	"encoding/json"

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
