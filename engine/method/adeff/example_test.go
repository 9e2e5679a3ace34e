package adeff_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/adeff"
)

func Example() {
	// Node a takes its followers b, c and d with it.
	h, _ := hypergraph.New([][]string{{"a", "b", "c", "d"}, {"x", "y"}})
	selection, _ := method.Select(context.Background(), adeff.New(), method.Problem{Graph: h, Budget: 2, Beta: 1, Steps: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [a x]
}
