package diagnose

import (
	"strconv"
	"testing"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model/sicp"
	"fairspread/internal/fixture"
	"fairspread/internal/tuning/advice"
)

// In one hyperedge of 101 and one step, a seed reaches 1 + 100β. A third of the others is nearest at β = 0.5.
func TestAdviceLeadsToTheRoundValueNearestAThird(t *testing.T) {
	var members []string
	for v := range 101 {
		members = append(members, strconv.Itoa(v))
	}
	h := fixture.Must(hypergraph.New([][]string{members, {"far", "away"}}))(t)
	for beta, want := range map[float64]string{0.001: advice.DiesOut, 0.1: "", 0.99: advice.Saturates} {
		got := fixture.Must(Process(t.Context(), sicp.Model{Beta: beta, Steps: 1}, h, []hypergraph.Node{0}, 1, 1+100*beta))(t)
		if got.Problem != want || got.Within != 101 || want != "" && (got.Key != "beta" || got.Value != 0.5) {
			t.Errorf("at β = %v: %+v", beta, got)
		}
	}
}

func TestOnlyWhatArcsLeadToIsWithinReach(t *testing.T) {
	var builder hypergraph.Builder
	builder.AddDirectedEdge([]string{"a"}, []string{"b"})
	builder.AddDirectedEdge([]string{"b", "c"}, []string{"d"})
	if got := countWithinReach(fixture.Must(builder.Build())(t), []hypergraph.Node{1}); got != 2 {
		t.Errorf("got %d", got)
	}
}
