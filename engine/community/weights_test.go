package community_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func TestCommunitiesTakeWeightsAsCopiesAndIgnoreDirections(t *testing.T) {
	h, planted := fixture.Planted(t, planted.Model{Nodes: 80, Hyperedges: 120, Communities: 4, MaxSize: 5, Mixing: 0.3, Seed: 1})
	weighted := fixture.Weighted(h, 1, 9, 1, 2)
	copies := fixture.Copies(weighted)
	modularity := func(h *hypergraph.Hypergraph, p *community.Partition) float64 {
		return fixture.Must(community.Modularity(h, p, 2))(t)
	}
	if got, want := modularity(fixture.Directed(weighted), planted), modularity(copies, planted); math.Abs(got-want) > 1e-12 {
		t.Errorf("the modularity is %v, and among copies %v", got, want)
	}
	found := func(h *hypergraph.Hypergraph) float64 {
		return modularity(copies, fixture.Must(hlouvain.Detect(t.Context(), h, 2, 1))(t))
	}
	if got, want, blind := found(fixture.Directed(weighted)), found(copies), found(h); math.Abs(got-want) > 1e-9 || blind > want-0.01 {
		t.Errorf("h-Louvain finds %v, among copies %v, and without weights %v", got, want, blind)
	}
}

func TestGroupsInTimeAreAlsoAllAtOnce(t *testing.T) {
	groups := fixture.Changing([]float64{5, 2}, fixture.Partition("abb").Groups(), community.NewGroups([][]string{nil, {"x", "y"}, {"x"}}))
	var decoded community.Groups
	if err := json.Unmarshal(fixture.Must(json.Marshal(groups))(t), &decoded); err != nil || !reflect.DeepEqual(&decoded, groups) {
		t.Errorf("JSON gives %v and %v", err, decoded)
	}
	if got := fmt.Sprint(groups.Labels(), groups.Sizes(), groups.LabelsOf(0), groups.LabelsOf(1)); got != "[x@2 y@2 a@5 b@5] [2 1 1 2] [a@5] [x@2 y@2 b@5]" {
		t.Errorf("got %s", got)
	}
}
