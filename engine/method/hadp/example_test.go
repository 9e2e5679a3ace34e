package hadp_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/hadp"
)

func Example() {
	// After a, its neighbours are discounted for both hyperedges that they share.
	h, _ := hypergraph.New([][]string{{"a", "b", "c", "d"}, {"a", "b", "c", "d"}, {"x", "y", "z"}})
	selection, _ := method.Select(context.Background(), hadp.Method{}, method.Problem{Graph: h, Budget: 2})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [a x]
}
