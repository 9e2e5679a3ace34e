package community_test

import (
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
)

func ExampleModularity() {
	h, _ := hypergraph.New([][]string{{"1", "2"}, {"3", "4"}})
	q, _ := community.Modularity(h, community.NewPartition([]string{"left", "left", "right", "right"}), 2)
	fmt.Printf("%.2f\n", q)
	// Output: 0.50
}
