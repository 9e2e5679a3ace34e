package drawing

import (
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/measure"
	"fairspread/internal/fixture"
)

func TestGroupsWithoutAPlaceAreCounted(t *testing.T) {
	const groups = mostClusters + 7
	h, p := fixture.Planted(t, planted.Model{Nodes: 20 * groups, Hyperedges: 20 * groups, Communities: groups, MaxSize: 4, Mixing: 0.1, Seed: 1})
	if d := byGroup(h, p.Groups(), nil, make([]measure.Estimate, groups)); len(d.Clusters) != mostClusters || d.Omitted != 7 {
		t.Errorf("%d groups are drawn and %d omitted", len(d.Clusters), d.Omitted)
	}
}
