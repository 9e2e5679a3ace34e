package result

import (
	"math"

	"fairspread/internal/record"
)

// Column is one property of a dataset and its partition.
type Column struct {
	Name, Title string
	Decimals    int
}

// Columns returns the properties in the order of [Row].
func Columns() []Column {
	return []Column{
		{"nodes", "Nodes", 0},
		{"hyperedges", "Hyperedges", 0},
		{"mean_degree", "Mean degree", 2},
		{"mean_hyperdegree", "Mean hyperdegree", 2},
		{"mean_edge_size", "Mean hyperedge size", 2},
		{"communities", "Communities", 0},
		{"smallest", "Smallest", 0},
		{"largest", "Largest", 0},
		{"mean_community_size", "Mean size", 2},
		{"modularity", "Modularity", 3},
	}
}

// Row returns a summary's values in the order of [Columns]. One that it lacks is NaN.
func Row(s record.Summary) []float64 {
	if s.NoPartition {
		s.Modularity = math.NaN()
	}
	return []float64{
		float64(s.Nodes), float64(s.Hyperedges), s.MeanDegree, s.MeanHyperdegree, s.MeanEdgeSize,
		float64(s.Communities), float64(s.Smallest), float64(s.Largest), s.MeanCommunitySize, s.Modularity,
	}
}
