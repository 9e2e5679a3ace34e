package method_test

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/method/degree"
	"fairspread/engine/method/fimh"
)

func ExampleSelect() {
	h, _ := hypergraph.New([][]string{{"a1", "a2", "a3", "a4"}, {"b1", "b2"}})
	problem := method.Problem{
		Graph:       h,
		Communities: community.NewPartition([]string{"a", "a", "a", "a", "b", "b"}),
		Budget:      2,
	}
	for _, m := range []method.Method{degree.Method{}, fimh.New()} {
		selection, _ := method.Select(context.Background(), m, problem)
		fmt.Println(h.IDs(selection.Seeds))
	}
	// Output:
	// [a1 a2]
	// [a1 b1]
}
