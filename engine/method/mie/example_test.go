package mie_test

import (
	"context"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/mie"
)

func Example() {
	// With no followers removed, the large hyperedge keeps the best scores.
	h, _ := hypergraph.New([][]string{{"a", "b", "c", "d"}, {"x", "y"}})
	m := mie.New()
	m.Followers = "none"
	selection, _ := method.Select(context.Background(), m, method.Problem{Graph: h, Budget: 2, Beta: 1, Steps: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [a b]
}
