package datasets_test

import (
	"errors"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func readPath(t *testing.T, path string) (*hypergraph.Hypergraph, error) {
	t.Helper()
	h, _, err := datasets.ReadHypergraph(fixture.Must(datasets.Open(path))(t), nil, datasets.Options{})
	return h, err
}

func TestHIFConformance(t *testing.T) {
	for folder, compliant := range map[string]bool{"HIF-compliant": true, "HIF-non-compliant": false} {
		paths := fixture.Must(filepath.Glob(filepath.Join(fixture.Shared(t, "inputs/hif"), folder, "*.json")))(t)
		if len(paths) == 0 {
			t.Errorf("%s is empty", folder)
		}
		for _, path := range paths {
			_, err := readPath(t, path)
			if wellFormed := err == nil || errors.Is(err, hypergraph.ErrEmpty); wellFormed != compliant {
				t.Errorf("%s gives %v", path, err)
			}
		}
	}
}

func TestRealHIFFiles(t *testing.T) {
	// Counted with Python's json module.
	for name, want := range map[string][3]int{"lesmis.hif.json": {80, 402, 862}, "diseasome.json": {516, 938, 1956}} {
		h := fixture.Must(readPath(t, fixture.Shared(t, "inputs/hif/"+name)))(t)
		if got := [3]int{h.NumNodes(), h.NumEdges(), h.NumIncidences()}; got != want {
			t.Errorf("%s has %v nodes, hyperedges and incidences, want %v", name, got, want)
		}
	}
}

func TestWrittenHIFIsReadBack(t *testing.T) {
	for original, kept := range map[string]string{
		"1 2\n2 10\n":    `"node": 10,`,
		"1 2\n":          "\"edges\": [\n  {\n   \"edge\": 0\n  }\n ]",
		"<a>,b c\nb c,7": `"node": "7",`,
		`{"metadata": {"by": "us"}, "nodes": [{"node": 1, "attrs": {"age": 30}}],
		  "incidences": [{"edge": "e", "node": 1, "weight": 2.5}, {"edge": "e", "node": "2"}, {"edge": "e", "node": 3}]}`: `"age": 30`,
	} {
		h, _, err := datasets.ReadHypergraph(file("f", original), nil, datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p := fixture.Partition("1x1"[:h.NumNodes()])
		written := datasets.File{Name: "out.json", Data: fixture.Must(datasets.WriteHIF(h, p, file("f", original), datasets.Options{}))(t)}
		back, _, err := datasets.ReadHypergraph(written, nil, datasets.Options{})
		if err != nil || !reflect.DeepEqual(back, h) || !strings.Contains(string(written.Data), kept) {
			t.Fatalf("%v in %s", err, written.Data)
		}
		if labels, _, err := datasets.ReadCommunities(written, back, datasets.CommunityOptions{}); err != nil || !reflect.DeepEqual(labels, p) {
			t.Errorf("got %v, %v from %s", labels, err, written.Data)
		}
	}
}
