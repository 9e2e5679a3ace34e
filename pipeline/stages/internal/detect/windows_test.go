package detect

import (
	"fmt"
	"testing"

	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func TestWindowsAreEvenAndNeverSplitATime(t *testing.T) {
	for _, c := range []struct {
		times, weights []float64
		count          int
		want           string
	}{
		{times: []float64{8, 7, 6, 5, 4, 3, 2, 1}, count: 4, want: "[[1 2] [3 4] [5 6] [7 8]]"},
		{times: []float64{1, 2, 2, 2, 2, 3, 4, 5}, count: 4, want: "[[1 2 2 2 2] [3] [4 5]]"},
		{times: []float64{1, 1}, count: 3, want: "[[1 1]]"},
		{times: []float64{1, 2, 3, 4}, weights: []float64{3, 1, 1, 1}, count: 2, want: "[[1] [2 3 4]]"},
	} {
		var builder hypergraph.Builder
		for i, time := range c.times {
			if builder.AddEvent(time, "hub", fmt.Sprint(i)); c.weights != nil {
				builder.SetWeight(c.weights[i])
			}
		}
		h := fixture.Must(builder.Build())(t)
		var got [][]float64
		for i, events := range windows(h, c.count) {
			got = append(got, nil)
			for _, e := range events {
				got[i] = append(got[i], h.Times()[e])
			}
		}
		if fmt.Sprint(got) != c.want {
			t.Errorf("%v in %d gives %v, want %s", c.times, c.count, got, c.want)
		}
	}
}
