package fimh_test

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
)

func Example() {
	// Two hops from a reach all of its community, so the second seed goes to the other.
	h, _ := hypergraph.New([][]string{{"a", "b"}, {"b", "c"}, {"x", "y"}})
	groups := community.NewPartition([]string{"left", "left", "left", "right", "right"})
	selection, _ := method.Select(context.Background(), fimh.NewTwoHop(), method.Problem{Graph: h, Communities: groups, Budget: 2})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [a x]
}
