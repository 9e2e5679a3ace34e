package greedy_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
)

func Example() {
	// Node a is sure to infect its hyperedge, so a second seed there would add nothing.
	h, _ := hypergraph.New([][]string{{"a", "b", "c", "d"}, {"x", "y"}})
	selection, _ := method.Select(context.Background(), greedy.New(), method.Problem{Graph: h, Budget: 2, Beta: 1, Steps: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [a x]
}
