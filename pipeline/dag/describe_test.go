package dag

import (
	"maps"
	"testing"
)

type inner struct {
	Alpha float64 `toml:"alpha"`
}

type outer struct {
	inner
	Weight float64 `toml:"alpha"`
	Costs  map[pair]int
}

type pair struct{ a, b string }

func (p pair) String() string { return p.a + p.b }

func TestNoTwoFieldsShareALine(t *testing.T) {
	base := outer{inner{1}, 1, map[pair]int{{"a", ""}: 1}}
	for _, other := range []outer{{inner{2}, 1, base.Costs}, {inner{1}, 2, base.Costs}, {inner{1}, 1, map[pair]int{{"", "a"}: 1}}} {
		if maps.Equal(describe(base).parameters, describe(other).parameters) {
			t.Errorf("%+v is described as %+v is", other, base)
		}
	}
}
