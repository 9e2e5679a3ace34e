package collect

import (
	"slices"
	"testing"
)

func TestPairsGatherTheTimeTheWeightAndTheTail(t *testing.T) {
	var p Pairs
	p.Add(Edge{Name: "e", Directed: true}, "head 1")
	p.Add(Edge{Name: "e", Tail: 1, Time: "3"}, "tail 1")
	p.Add(Edge{Name: "e", Weight: "2.5"})
	p.Add(Edge{Name: "e", Tail: 1}, "tail 2", "head 2")
	if want := (Edge{Name: "e", Time: "3", Weight: "2.5", Tail: 2, Directed: true}); p.edges[0] != want || !slices.Equal(p.members[0], []string{"tail 1", "tail 2", "head 1", "head 2"}) {
		t.Errorf("got %#v with %q", p.edges[0], p.members[0])
	}
}
