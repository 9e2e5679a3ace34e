package datasets_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

// checkRead asks of any input an error that names the file, or a hypergraph
// that survives being written and read again.
func checkRead(t *testing.T, f datasets.File, partner *datasets.File, options datasets.Options) {
	t.Helper()
	h, _, err := datasets.ReadHypergraph(f, partner, options)
	if err != nil {
		if !strings.HasPrefix(err.Error(), f.Name) {
			t.Fatalf("the error does not name the file: %v", err)
		}
		return
	}
	written := fixture.Must(datasets.WriteHIF(h, fixture.Partition(strings.Repeat("a", h.NumNodes())), f, options))(t)
	if back, _, err := datasets.ReadHypergraph(datasets.File{Name: "back", Data: written}, nil, datasets.Options{}); err != nil || !reflect.DeepEqual(back, h) {
		t.Fatalf("%v from %s", err, written)
	}
}

func fuzzFormat(f *testing.F, options datasets.Options, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	// A header may rightly announce millions of nodes, which only makes fuzzing slow.
	manyNodes := regexp.MustCompile(`\d{5}`)
	f.Fuzz(func(t *testing.T, data []byte) {
		if options.Format != "hmetis" || !manyNodes.Match(data) && !slices.Contains(data, 0) {
			checkRead(t, datasets.File{Name: "f", Data: data}, nil, options)
		}
	})
}

func FuzzEdges(f *testing.F) {
	fuzzFormat(f, datasets.Options{}, "1 2 3 # c\n3 4", "Title\n,0,1\n0,1.0,2\n", "\"a, b\";c\r\nc;\"d\"\"\"", "\xff\xfea\x00\t\x00b\x00", "group,member 1,member 2\ng,a,b")
}

func FuzzIncidence(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "incidence"}, "edge,node\na,1\na,2", "t\n,node,edge,w\n0,1,2,3", "1 2\n1 3")
}

func FuzzHIF(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "hif"}, hifLabels,
		`{"network-type": "asc", "metadata": {"a": [1]}, "edges": [{"edge": 3}], "incidences": [{"edge": 1e1, "node": "a", "weight": 1, "direction": "head"}]}`)
}

func FuzzXGI(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "xgi"}, `{"hypergraph-data": {}, "node-data": {"1": {}}, "edge-dict": {"0": [1, "2"]}}`)
}

func FuzzHMETIS(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "hmetis"}, "% c\n2 3\n1 2\n2 3\n", "1 2 11\n5 1 2\n1\n1\n")
}

func FuzzArchives(f *testing.F) {
	inner := file("h.txt", "1 2\n2 3\n")
	fuzzFormat(f, datasets.Options{}, string(gzipped(inner).Data), string(zipped(inner, file("README", "x")).Data), string(tarred(inner).Data))
}

func FuzzSimplices(f *testing.F) {
	f.Add("2\n1\n", "1\n2\n3\n")
	f.Fuzz(func(t *testing.T, sizes, nodes string) {
		partner := file("f-nverts.txt", sizes)
		checkRead(t, file("f-simplices.txt", nodes), &partner, datasets.Options{})
	})
}

func FuzzCommunities(f *testing.F) {
	for _, seed := range []string{"1: A\n2: B\n4: A", "node,x,community\n1,,a\n2,,b\n4,,a", "label\n1\n2\n3\n4", "1 a b\n2 c\n4 d", hifLabels} {
		f.Add(seed, "")
	}
	f.Fuzz(func(t *testing.T, content, attribute string) {
		h := fixture.Must(hypergraph.New(numbered))(t)
		if p, _, err := datasets.ReadCommunities(file("f", content), h, datasets.CommunityOptions{Attribute: attribute}); err == nil && p.Check(h) != nil {
			t.Fatal(p.Check(h))
		}
	})
}

func FuzzSeeds(f *testing.F) {
	f.Add("Ann Lee\n\"GO:7\", '=1+1 # c")
	f.Fuzz(func(t *testing.T, content string) {
		if seeds, err := datasets.ReadSeeds(file("f", content), fixture.Must(hypergraph.New(byName))(t)); err == nil && (len(seeds) == 0 || len(seeds) > 3) {
			t.Fatalf("got %v", seeds)
		}
	})
}
