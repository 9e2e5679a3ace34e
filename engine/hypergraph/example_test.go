package hypergraph_test

import (
	"fmt"

	"fairspread/engine/hypergraph"
)

func ExampleHypergraph_Contacts() {
	h, _ := hypergraph.New([][]string{{"ann", "bo", "cy"}, {"ann", "bo"}})
	ann, _ := h.Lookup("ann")
	neighbours, chances := h.Contacts().Row(ann)
	fmt.Println(h.IDs(neighbours), chances)
	// Output: [bo cy] [1 0.5]
}
