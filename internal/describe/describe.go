// Package describe computes the properties of a hypergraph and its communities.
package describe

import (
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/record"
)

// Summary returns them, unless counting neighbours is past the work limit.
func Summary(h *hypergraph.Hypergraph, groups *community.Groups, tau, maxWork float64) (record.Summary, error) {
	if err := method.ContactWork(h.Undirected()).Within(maxWork); err != nil {
		return record.Summary{}, err
	}
	neighbours, memberships, sizes := 0, 0, groups.Sizes()
	for _, degree := range h.Undirected().Degrees() {
		neighbours += degree
	}
	for _, size := range sizes {
		memberships += size
	}
	n, incidences := float64(h.NumNodes()), float64(h.NumIncidences())
	summary := record.Summary{
		Nodes: h.NumNodes(), Hyperedges: h.NumEdges(),
		MeanDegree: float64(neighbours) / n, MeanHyperdegree: incidences / n, MeanEdgeSize: incidences / float64(max(1, h.NumEdges())),
		Communities: len(sizes), Smallest: slices.Min(sizes), Largest: slices.Max(sizes), MeanCommunitySize: float64(memberships) / float64(len(sizes)),
		NoPartition: groups.Partition() == nil, GroupTimes: len(groups.Moments()),
	}
	for _, weight := range h.Weights() {
		summary.TotalWeight += weight
	}
	for e := range hypergraph.Edge(h.NumEdges()) {
		if !slices.Equal(h.Tail(e), h.Head(e)) {
			summary.Directed++
		}
	}
	var err error
	if !summary.NoPartition {
		summary.Modularity, err = community.Modularity(h, groups.Partition(), tau)
	}
	return summary, err
}
