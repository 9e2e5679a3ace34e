package datasets_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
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
	again := datasets.Options{Weighted: options.Weighted, Directed: options.Directed, DropRepeated: options.DropRepeated, DropSingletons: options.DropSingletons}
	if h.NumEdges() == 0 && (options.Weighted || options.Directed) {
		return // all were dropped, so what is written has neither
	}
	if back, _, err := datasets.ReadHypergraph(datasets.File{Name: "back", Data: written}, nil, again); err != nil || !reflect.DeepEqual(back, h) {
		t.Fatalf("%v from %s", err, written)
	}
}

// A header may rightly announce millions of nodes, which only makes fuzzing slow.
var manyNodes = regexp.MustCompile(`\d{5}`)

func fuzzFormat(f *testing.F, options datasets.Options, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if announces := slices.Contains([]string{"hmetis", "hgf", "konect", "matrix-market", "pajek"}, options.Format); !announces || !manyNodes.Match(data) && !slices.Contains(data, 0) {
			checkRead(t, datasets.File{Name: "f", Data: data}, nil, options)
		}
	})
}

func FuzzEdges(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "edges"}, "1 2 3 # c\n3 4", "Title\n,0,1\n0,1.0,2\n", "\"a, b\";c\r\nc;\"d\"\"\"", "\xff\xfea\x00\t\x00b\x00", "group,member 1,member 2\ng,a,b")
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

// cases returns the files of some folders of testdata/cases and testdata/tables.
func cases(f *testing.F, folders ...string) (contents []string) {
	for _, folder := range folders {
		for _, path := range fixture.Must(filepath.Glob("testdata/*/" + folder + "/*"))(f) {
			contents = append(contents, string(fixture.Must(os.ReadFile(path))(f)))
		}
	}
	return contents
}

func FuzzRecognition(f *testing.F) { fuzzFormat(f, datasets.Options{}, cases(f, "*")...) }
func FuzzColumnsByNumber(f *testing.F) {
	fuzzFormat(f, datasets.Options{Columns: "2,1", Transpose: true}, cases(f, "pairs-*", "list-*")...)
}
func FuzzJSON(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "json"}, cases(f, "json-*", "python-repr")...)
}

func FuzzHypergraphx(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "hypergraphx"}, cases(f, "hypergraphx-json")...)
}

func FuzzAHORN(f *testing.F) { fuzzFormat(f, datasets.Options{Format: "ahorn"}, cases(f, "ahorn")...) }

func FuzzHGF(f *testing.F) { fuzzFormat(f, datasets.Options{Format: "hgf"}, cases(f, "hgf")...) }

func FuzzKONECT(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "konect"}, cases(f, "konect")...)
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "matrix-market"}, cases(f, "*matrix-market")...)
}

func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "matrix"}, cases(f, "matrix-bare", "matrix-labelled", "matrix-with-margins")...)
}

func FuzzPajek(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "pajek"}, cases(f, "pajek-*")...)
}

func FuzzGraph(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "graph"}, cases(f, "weighted-pairs", "call-log", "symmetric-*", "counts-*")...)
}

func FuzzContacts(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "contacts"}, cases(f, "contacts-*")...)
}

func FuzzColumns(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "columns"}, cases(f, "groups-as-columns")...)
}

func FuzzLists(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "lists"}, cases(f, "list-*", "python-repr", "author-lists")...)
}

func FuzzNamed(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "named"}, cases(f, "dict-lines")...)
}

func FuzzGML(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "gml"}, cases(f, "gml", "graphml")...)
}

func FuzzGraphML(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "graphml"}, cases(f, "graphml*")...)
}

func FuzzPadded(f *testing.F) {
	fuzzFormat(f, datasets.Options{Format: "padded"}, cases(f, "missing-markers", "index-*")...)
}

// FuzzWorkbook changes a sheet's XML, since a changed archive would only fail its checksum.
func FuzzWorkbook(f *testing.F) {
	const sheetName = "xl/worksheets/sheet2.xml"
	book := workbook([][]string{{"a", "b"}, {"b", "1"}}, "One").Data
	parts := fixture.Must(zip.NewReader(bytes.NewReader(book), int64(len(book))))(f)
	f.Add(string(fixture.Must(fs.ReadFile(parts, sheetName))(f)))
	f.Add(`<worksheet><sheetData><row r="2"><c r="A2" s="0"><f>1</f><v>3</v></c><c t="inlineStr"><is><r><t>a</t></r></is></c></row>` +
		`<row><c r="B3" t="e"><v>#N/A</v></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		files := []datasets.File{file(sheetName, sheet)}
		for _, part := range parts.File {
			if part.Name != sheetName {
				files = append(files, datasets.File{Name: part.Name, Data: fixture.Must(fs.ReadFile(parts, part.Name))(t)})
			}
		}
		checkRead(t, zipped(files...), nil, datasets.Options{})
	})
}

func FuzzArchives(f *testing.F) {
	inner := file("h.txt", "1 2\n2 3\n")
	fuzzFormat(f, datasets.Options{}, string(gzipped(inner).Data), string(zipped(inner, file("README", "x")).Data), string(tarred(inner).Data))
}

func FuzzSimplices(f *testing.F) {
	f.Add("2\n1\n", "1\n2\n3\n")
	f.Add("", "1")
	f.Fuzz(func(t *testing.T, sizes, nodes string) {
		partner := file("f-nverts.txt", sizes)
		checkRead(t, file("f-simplices.txt", nodes), &partner, datasets.Options{})
	})
}

func FuzzCommunities(f *testing.F) {
	for _, seed := range []string{"1: A\n2: B\n4: A", "node,x,community\n1,,a\n2,,b\n4,,a", "label\n1\n2\n3\n4", "1 a b\n2 c\n4 d", hifLabels, `{"a": [1, 2]}`, "1 2 4\n", "[1, 2, 2, 1]", "a|1\nb|2\na|4", "x,1,2\ny,4"} {
		f.Add(seed, "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, content, attribute string, form uint8) {
		h := fixture.Must(hypergraph.New(numbered))(t)
		options := datasets.CommunityOptions{Attribute: attribute, Format: append([]string{""}, datasets.CommunityFormats()...)[form%4]}
		if p, _, err := datasets.ReadGroups(file("f", content), h, options); err == nil && p.Check(h) != nil {
			t.Fatal(p.Check(h))
		}
	})
}

func FuzzSeeds(f *testing.F) {
	f.Add("Ann Lee\n\"GO:7\", '=1+1 # c")
	f.Add("rank,node\n1,GO:7\n2,Ann Lee")
	f.Fuzz(func(t *testing.T, content string) {
		if seeds, err := datasets.ReadSeeds(file("f", content), fixture.Must(hypergraph.New(byName))(t)); err == nil && (len(seeds) == 0 || len(seeds) > 3) {
			t.Fatalf("got %v", seeds)
		}
	})
}
