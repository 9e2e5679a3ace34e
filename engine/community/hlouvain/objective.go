package hlouvain

import (
	"cmp"

	"fairspread/engine/community/internal/null"
	"fairspread/engine/hypergraph"
)

// objective holds what all attempts share.
type objective struct {
	graph *hypergraph.Hypergraph
	*null.Model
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
	knots := int(min(max(1, float64(h.NumIncidences()), model.Volume), 8192))
	o := &objective{graph: h, Model: model, knotsPerVolume: float64(knots) / cmp.Or(model.Volume, 1)}
	for i := range knots + 2 {
		o.expected = append(o.expected, model.Expected(min(1, float64(i)/float64(knots))))
	}
	o.nodes = make([]block, h.NumNodes())
	for v := range hypergraph.Node(h.NumNodes()) {
		o.nodes[v] = block{nodes: []hypergraph.Node{v}}
		for _, e := range h.Memberships(v) {
			o.nodes[v].stakes, o.nodes[v].volume = append(o.nodes[v].stakes, stake{e, 1}), o.nodes[v].volume+h.Weight(e)
		}
	}
	return o, nil
}

func (o *objective) expectedWorth(volume float64) float64 {
	position := float64(volume * o.knotsPerVolume)
	knot := int(position)
	return o.expected[knot] + float64((position-float64(knot))*(o.expected[knot+1]-o.expected[knot]))
}

// gain returns what the blended modularity gains when a block joins a community.
func (o *objective) gain(alpha float64, link tie, blockVolume, communityVolume float64) float64 {
	inGraph := 2 * (link.pairs - blockVolume*communityVolume/o.Volume) / o.Volume
	byChance := o.expectedWorth(blockVolume+communityVolume) - o.expectedWorth(communityVolume) - o.expectedWorth(blockVolume)
	inHypergraph := (link.worth - byChance) / o.Edges
	return float64((1-alpha)*inGraph) + float64(alpha*inHypergraph)
}
