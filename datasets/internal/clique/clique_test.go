package clique_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets/internal/clique"
	"fairspread/internal/fixture"
)

func TestCliquesAreThoseThatTryingEverySetFinds(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		const n = 8
		var pairs [][2]string
		var meets [n]int
		for _, code := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), 1, 50).Draw(t, "pairs") {
			u, v := code/n, code%n
			pairs = append(pairs, [2]string{strconv.Itoa(u), strconv.Itoa(v)})
			meets[u], meets[v] = meets[u]|1<<u|1<<v, meets[v]|1<<u|1<<v
		}
		var want, got [][]string
		for set := 1; set < 1<<n; set++ {
			common, ids := 1<<n-1, []string{}
			for v := range n {
				if set>>v&1 == 1 {
					common, ids = common&meets[v], append(ids, strconv.Itoa(v))
				}
			}
			if common == set {
				want = append(want, ids)
			}
		}
		slices.SortFunc(want, slices.Compare)
		err := new(clique.Finder).Each(pairs, func(ids []string) error { got = append(got, ids); return nil })
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	})
}

// everyoneBut joins all of n people, except within groups of a size.
func everyoneBut(n, size int) (pairs [][2]string) {
	for u := range n {
		for v := range u {
			if u/size != v/size {
				pairs = append(pairs, [2]string{strconv.Itoa(u), strconv.Itoa(v)})
			}
		}
	}
	return pairs
}

func TestTheBudgetCoversAllMomentsTogether(t *testing.T) {
	var finder clique.Finder
	found := 0
	count := func([]string) error { found++; return nil }
	if err := finder.Each(everyoneBut(300, 1), count); err != nil || found != 1 {
		t.Fatalf("one large meeting gives %d cliques, %v", found, err)
	}
	if err := finder.Each(everyoneBut(30, 3), count); err != nil || found != 1+59049 {
		t.Fatalf("ten groups of three give %d cliques, %v, want 3^10", found-1, err)
	}
	var err error
	for moment := 0; moment < 10 && err == nil; moment++ {
		err = finder.Each(everyoneBut(30, 3), count)
	}
	if !errors.Is(err, clique.ErrTooDense) {
		t.Errorf("many such moments give %v", err)
	}
}
