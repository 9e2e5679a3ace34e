package spread_test

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/spread"
)

func ExampleWorlds_Score() {
	h, _ := hypergraph.New([][]string{{"1", "2", "3"}, {"4", "5"}})
	groups := community.NewPartition([]string{"a", "a", "a", "b", "b"})
	worlds, _ := spread.NewWorlds(h, spread.Process{Beta: 0.5, Steps: 1}, 1, spread.Scoring)
	scores, _ := worlds.Score(context.Background(), groups, []hypergraph.Node{0, 3}, 10_000)
	for k, influence := range scores.Influence.Points {
		fmt.Printf("K = %d: %.1f\n", k+1, influence.Mean)
	}
	// Output:
	// K = 1: 2.0
	// K = 2: 3.5
}
