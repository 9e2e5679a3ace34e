package hlouvain_test

import (
	"context"
	"fmt"

	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
)

func ExampleDetect() {
	h, _ := hypergraph.New([][]string{{"a", "b", "c"}, {"a", "b", "c"}, {"c", "x"}, {"x", "y", "z"}, {"x", "y", "z"}})
	p, _ := hlouvain.Detect(context.Background(), h, 2, 1)
	for v := range hypergraph.Node(h.NumNodes()) {
		fmt.Print(h.ID(v), p.Label(p.Of(v)), " ")
	}
	// Output: a1 b1 c1 x2 y2 z2
}
