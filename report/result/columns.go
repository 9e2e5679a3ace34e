package result

import (
	"cmp"
	"math"
	"slices"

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

// extras are the properties that only some data has, in the order of extraRow. They are 0 without it.
var extras = []Column{{"total_weight", "Total weight", 2}, {"directed_hyperedges", "Directed hyperedges", 0}, {"group_times", "Times of groups", 0}}

func extraRow(s record.Summary) []float64 {
	return []float64{s.TotalWeight, float64(s.Directed), float64(s.GroupTimes)}
}

// Properties returns [Columns] followed by those of weights, directions and times that any of the summaries has, and a [Row] for each.
func Properties(summaries ...record.Summary) (columns []Column, rows [][]float64) {
	columns = Columns()
	for _, s := range summaries {
		rows = append(rows, Row(s))
	}
	for i, extra := range extras {
		if slices.ContainsFunc(summaries, func(s record.Summary) bool { return extraRow(s)[i] > 0 }) {
			columns = append(columns, extra)
			for k, s := range summaries {
				rows[k] = append(rows[k], cmp.Or(extraRow(s)[i], math.NaN()))
			}
		}
	}
	return columns, rows
}

// Properties returns those of some settings.
func (s Set) Properties(settings []Setting) ([]Column, [][]float64) {
	summaries := make([]record.Summary, len(settings))
	for i, at := range settings {
		summaries[i] = s.Summaries[at]
	}
	return Properties(summaries...)
}
