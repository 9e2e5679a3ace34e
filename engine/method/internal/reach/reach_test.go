package reach

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/sicp"
	"fairspread/internal/fixture"
)

func TestAPanelEstimatesEveryGroupInLittleMemory(t *testing.T) {
	h, p := fixture.Planted(t, planted.Model{Nodes: 6000, Hyperedges: 6000, Communities: 12, MaxSize: 30, Mixing: 0.1, Seed: 1})
	worlds := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.04, Steps: 20}, h, 1, "test"))(t).(world.Union)
	for _, groups := range []*community.Groups{p.Groups(), fixture.Overlapping(p)} {
		var shares [2][]float64
		var words [2]int
		for i, maxBytes := range []float64{maxTableBytes, 50_000} {
			table := fixture.Must(newTable(t.Context(), worlds, 32, Everyone(16), groups, maxBytes))(t)
			cover, reached := table.NewCover(), table.NewCount()
			for candidate := range 16 {
				cover.Gain(candidate, reached)
				cover.Add(candidate)
			}
			for c, size := range table.Sizes {
				shares[i] = append(shares[i], float64(reached.ByGroup[c])/float64(32*size))
			}
			words[i] = table.words
		}
		for c, exact := range shares[0] {
			if math.Abs(shares[1][c]-exact) > 0.08 || exact < 0.1 || 3*words[1] > words[0] {
				t.Errorf("group %d: %.3f in %d words, and %.3f in %d", c, exact, words[0], shares[1][c], words[1])
			}
		}
	}
}

func TestTheShortlistHasTheBestOverallAndIntoEachGroup(t *testing.T) {
	// Among pairs, there is one hyperedge of 300, and the small group "far" hangs on its own hub.
	var b hypergraph.Builder
	labels, big := make([]string, 8000), []string{"0"}
	for v := range labels {
		if labels[v] = "near"; v >= 7990 {
			labels[v] = "far"
			b.AddEdge("7999", strconv.Itoa(v))
		} else if b.AddEdge(strconv.Itoa(v), strconv.Itoa(v^1)); v > 0 && v < 300 {
			big = append(big, strconv.Itoa(v))
		}
	}
	b.AddEdge(big...)
	p := method.Problem{Graph: fixture.Must(b.Build())(t), Communities: community.NewPartition(labels), Budget: 2}.Under(cascade.Model{Beta: 0.5, Steps: 1})
	list := fixture.Must(shortlist(t.Context(), p, 20))(t)
	if len(slices.Compact(slices.Sorted(slices.Values(list)))) != 20 || list[0] >= 300 || !slices.Contains(list, 7999) {
		t.Errorf("got %v", list)
	}
}
