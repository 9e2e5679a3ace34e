package pick

import (
	"fmt"
	"testing"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/fixture"
)

func TestRenumberingKeepsWeightsDirectionsAndTimesOfGroups(t *testing.T) {
	var builder hypergraph.Builder
	builder.AddDirectedEdge([]string{"a"}, []string{"b", "c"})
	builder.SetWeight(2.5)
	groups := community.InTime([]community.Moment{
		{Time: 1, Name: "1", Groups: community.NewGroups([][]string{{"x"}, {"y"}, nil})},
		{Time: 5, Name: "5", Groups: community.NewGroups([][]string{{"y"}, {"y"}, {"x"}})},
	})
	p := renumbered(method.Problem{Graph: fixture.Must(builder.Build())(t)}.Among(groups), []int{1, 2, 0})
	got := fmt.Sprint(p.Graph.Tail(0), p.Graph.Weights(), p.Groups.LabelsOf(1), p.Groups.LabelsOf(2), p.Groups.Moments()[1].Time)
	if want := "[2] [2.5] [x@5] [x@1 y@5] 5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
