package hlouvain

import (
	"fairspread/engine/community/internal/null"
	"fairspread/engine/hypergraph"
)

// objective holds what all attempts share.
type objective struct {
	graph *hypergraph.Hypergraph
	worth [][]float64
	// expected tabulates the null model over the volume. It is too slow to
	// call for every trial move; attempts are still compared exactly.
	expected       []float64
	knotsPerVolume float64
	nodes          []block
}

func newObjective(h *hypergraph.Hypergraph, tau float64) (*objective, error) {
	model, err := null.New(h, tau)
	if err != nil {
		return nil, err
	}
	volume := max(1, h.NumIncidences())
	knots := min(volume, 8192)
	o := &objective{graph: h, worth: model.Worth, knotsPerVolume: float64(knots) / float64(volume)}
	for i := range knots + 2 {
		o.expected = append(o.expected, model.Expected(min(1, float64(i)/float64(knots))))
	}
	o.nodes = make([]block, h.NumNodes())
	for v := range hypergraph.Node(h.NumNodes()) {
		o.nodes[v] = block{nodes: []hypergraph.Node{v}, volume: len(h.Memberships(v))}
		for _, e := range h.Memberships(v) {
			o.nodes[v].stakes = append(o.nodes[v].stakes, stake{e, 1})
		}
	}
	return o, nil
}

func (o *objective) expectedWorth(volume int) float64 {
	position := float64(float64(volume) * o.knotsPerVolume)
	knot := int(position)
	return o.expected[knot] + float64((position-float64(knot))*(o.expected[knot+1]-o.expected[knot]))
}

// gain returns what the blended modularity gains when a block joins a community.
func (o *objective) gain(alpha float64, link tie, blockVolume, communityVolume int) float64 {
	volume := float64(o.graph.NumIncidences())
	inGraph := 2 * (link.pairs - float64(blockVolume)*float64(communityVolume)/volume) / volume
	byChance := o.expectedWorth(blockVolume+communityVolume) - o.expectedWorth(communityVolume) - o.expectedWorth(blockVolume)
	inHypergraph := (link.worth - byChance) / float64(o.graph.NumEdges())
	return float64((1-alpha)*inGraph) + float64(alpha*inHypergraph)
}
