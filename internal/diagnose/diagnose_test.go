package diagnose

import (
	"strconv"
	"testing"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model/sicp"
	"fairspread/internal/fixture"
	"fairspread/internal/tuning/advice"
)

func withALargeHyperedge(t *testing.T) *hypergraph.Hypergraph {
	t.Helper()
	var members []string
	for v := range 101 {
		members = append(members, strconv.Itoa(v))
	}
	return fixture.Must(hypergraph.New([][]string{members, {"far", "away"}}))(t)
}

// In one hyperedge of 101 and one step, a seed reaches 1 + 100β. A third of the others is nearest at β = 0.5.
func TestAdviceLeadsToTheRoundValueNearestAThird(t *testing.T) {
	h := withALargeHyperedge(t)
	for beta, want := range map[float64]string{0.001: advice.DiesOut, 0.1: "", 0.99: advice.Saturates} {
		got := fixture.Must(Process(t.Context(), sicp.Model{Beta: beta, Steps: 1}, h, []hypergraph.Node{0}, 1, 1+100*beta))(t)
		if got.Problem != want || got.Within != 101 || want != "" && (got.Key != "beta" || got.Value != 0.5) {
			t.Errorf("at β = %v: %+v", beta, got)
		}
	}
}

// From "far" the process dies out or saturates, but a member of the large hyperedge does far better.
func TestPoorSeedsAreNotBlamedOnTheProcess(t *testing.T) {
	h := withALargeHyperedge(t)
	far := []hypergraph.Node{hypergraph.Node(h.NumNodes() - 1)}
	for _, beta := range []float64{0.05, 0.99} {
		if judge(1, 2, 1+beta) == "" {
			t.Fatalf("β = %v is no problem for these seeds", beta)
		}
		if got := fixture.Must(Process(t.Context(), sicp.Model{Beta: beta, Steps: 1}, h, far, 1, 1+beta))(t); got.Problem != "" {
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
