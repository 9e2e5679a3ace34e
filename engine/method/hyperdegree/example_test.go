package hyperdegree_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/hyperdegree"
)

func Example() {
	// Node x is in the most hyperedges, though c has more neighbours.
	h, _ := hypergraph.New([][]string{{"a", "b", "c"}, {"c", "d"}, {"x", "y"}, {"x", "y"}, {"x", "y"}})
	selection, _ := method.Select(context.Background(), hyperdegree.Method{}, method.Problem{Graph: h, Budget: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [x]
}
