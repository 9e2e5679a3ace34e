package spread

import (
	"reflect"
	"testing"

	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func TestItGivesTheScoresOfItsSuccessors(t *testing.T) {
	h, p, seeds := fixture.Graph(t, "0 1 2 / 2 3 / 3 4 5 / 0 5"), fixture.Partition("aaabbb"), []hypergraph.Node{1, 4}
	older := fixture.Must(fixture.Must(NewWorlds(h, Process{Beta: 0.2, Steps: 4}, 1, Scoring))(t).Kept(t.Context(), 50, seeds))(t)
	newer := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.2, Steps: 4}, h, 1, model.Scoring))(t)
	want := fixture.Must(score.One(t.Context(), newer, score.List{Seeds: seeds, Groups: p.Groups()}, score.Options{Runs: 100, WelfareAlpha: 0.5}))(t)
	if !reflect.DeepEqual(fixture.Must(older.Score(t.Context(), p, seeds, 100))(t), want) {
		t.Error("the scores differ")
	}
	if got, want := older.NewSampler().Outbreak(3, seeds), newer.NewSampler().Outbreak(3, seeds); len(got) != len(want) || len(older.NewSampler().Arcs(3)) == 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}
