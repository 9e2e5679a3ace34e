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
func Summary(h *hypergraph.Hypergraph, p *community.Partition, tau, maxWork float64) (record.Summary, error) {
	if err := method.ContactWork(h).Within(maxWork); err != nil {
		return record.Summary{}, err
	}
	modularity, err := community.Modularity(h, p, tau)
	if err != nil {
		return record.Summary{}, err
	}
	neighbours := 0
	for _, degree := range h.Degrees() {
		neighbours += degree
	}
	n, incidences, sizes := float64(h.NumNodes()), float64(h.NumIncidences()), p.Sizes()
	return record.Summary{
		Nodes: h.NumNodes(), Hyperedges: h.NumEdges(),
		MeanDegree: float64(neighbours) / n, MeanHyperdegree: incidences / n, MeanEdgeSize: incidences / float64(max(1, h.NumEdges())),
		Communities: len(sizes), Smallest: slices.Min(sizes), Largest: slices.Max(sizes), MeanCommunitySize: n / float64(len(sizes)),
		Modularity: modularity,
	}, nil
}
