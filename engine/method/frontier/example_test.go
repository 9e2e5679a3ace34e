package frontier_test

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/frontier"
)

func Example() {
	// Fairness weighs so much that the first seed goes to the hyperedge that spans both communities.
	h, _ := hypergraph.New([][]string{{"a", "b", "c"}, {"d", "x"}, {"y", "z"}})
	groups := community.NewPartition([]string{"left", "left", "left", "left", "right", "right", "right"})
	selection, _ := method.Select(context.Background(), frontier.Method{Lambda: 5, Worlds: 16}, method.Problem{Graph: h, Communities: groups, Budget: 1, Beta: 1, Steps: 1})
	fmt.Println(h.IDs(selection.Seeds))
	// Output: [d]
}
