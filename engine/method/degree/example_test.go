package degree_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/degree"
)

func Example() {
	// Node c has the most neighbours, though x is in more hyperedges.
	h, _ := hypergraph.New([][]string{{"a", "b", "c"}, {"c", "d"}, {"x", "y"}, {"x", "y"}, {"x", "y"}})
	selection, _ := method.Select(context.Background(), degree.Method{}, method.Problem{Graph: h, Budget: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [c]
}
