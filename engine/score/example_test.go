package score_test

import (
	"context"
	"fmt"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/score"
)

// Any model can score a list among groups that overlap. With β = 1 the outcome is certain.
func ExampleOne() {
	h, _ := hypergraph.New([][]string{{"ann", "bo"}, {"bo", "cy"}, {"cy", "di"}})
	groups := community.NewGroups([][]string{{"choir"}, {"choir", "band"}, {"band"}, nil})
	worlds, _ := model.NewWorlds(cascade.Model{Beta: 1, Steps: 1}, h, 1, model.Scoring)
	ann, _ := h.Lookup("ann")
	scores, _ := score.One(context.Background(), worlds, score.List{Seeds: []hypergraph.Node{ann}, Groups: groups}, score.Options{Runs: 100})
	fmt.Println(scores.Influence.Points[0].Mean, scores.Fairness["worst-share"].Points[0].Mean)
	// Output: 2 0.5
}
