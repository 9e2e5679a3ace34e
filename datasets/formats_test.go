package datasets_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func file(name, content string) datasets.File {
	return datasets.File{Name: name, Data: []byte(content)}
}

func gzipped(f datasets.File) datasets.File {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, _ = writer.Write(f.Data)
	_ = writer.Close()
	return datasets.File{Name: f.Name + ".gz", Data: out.Bytes()}
}

func zipped(files ...datasets.File) datasets.File {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, f := range files {
		member, _ := writer.Create(f.Name)
		_, _ = member.Write(f.Data)
	}
	_ = writer.Close()
	return datasets.File{Name: "all.zip", Data: out.Bytes()}
}

func tarred(files ...datasets.File) datasets.File {
	var out bytes.Buffer
	writer := tar.NewWriter(&out)
	for _, f := range files {
		_ = writer.WriteHeader(&tar.Header{Name: "folder/" + f.Name, Size: int64(len(f.Data))})
		_, _ = writer.Write(f.Data)
	}
	_ = writer.Close()
	return gzipped(datasets.File{Name: "all.tar", Data: out.Bytes()})
}

func lines(edges [][]string, separator string) (text string) {
	for _, members := range edges {
		text += strings.Join(members, separator) + "\n"
	}
	return text
}

// describe lists the hyperedges as "a+b / b+c", and then the nodes in none.
func describe(h *hypergraph.Hypergraph) string {
	var parts []string
	for e := range hypergraph.Edge(h.NumEdges()) {
		parts = append(parts, strings.Join(h.IDs(h.Members(e)), "+"))
	}
	for v := range hypergraph.Node(h.NumNodes()) {
		if len(h.Memberships(v)) == 0 {
			parts = append(parts, "alone "+h.ID(v))
		}
	}
	return strings.Join(parts, " / ")
}

func TestUntidyFiles(t *testing.T) {
	const numbers, names = "1+2+3 / 3+4", "Ann Lee+Zoë / Bo+Zoë"
	latin := fixture.Must(charmap.Windows1252.NewEncoder().String("Ann Lee;Zoë\r\nZoë;Bo\r\n"))(t)
	unmarked := fixture.Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String("Ann Lee,Zoë\nZoë,Bo"))(t)
	for _, c := range []struct {
		content, want, warning string
		options                datasets.Options
	}{
		{content: "\ufeff# groups\r\r 1  2\t3 # first\r3 4", want: numbers},
		{content: "1,2,3,,\n,,,,\n\"3\", \"4\" ,,,\n", want: numbers},
		{content: "1 2 3\n3;4\n", want: numbers},
		{content: "sep=;\n1;2;3\n3;4;\n", want: numbers},
		{content: "1.0,2.0,3.0\n3.0,4.0,\n", want: numbers},
		{content: "0 10\n10 700\n", want: "0+10 / 10+700"},
		{content: "Reading groups of 2024\n1 2 3\n3 4\n", want: numbers, warning: `line 1: "Reading groups of 2024" is skipped`},
		{content: "Groups of 2024\n1 2 3\n3 4\n", want: numbers, warning: "skipped as a heading"},
		{content: "Groups, spring\n1,2,3\n3,4\n", want: numbers, warning: "skipped as a heading"},
		{content: "Edges and nodes\n1 2 3\n3 4\n", want: numbers, warning: "skipped as a heading"},
		{content: "id,a,b,c\n7,1,2,3\n8,3,4,\n", want: numbers, warning: "first column"},
		{content: "a,b,c\n1,2,3\n3,4,\n", want: numbers, warning: "skipped as a heading"},
		{content: ",0,1,2\n0,1,2,3\n1,3,4,\n", want: numbers, warning: "first column"},
		{content: "group,member 1,member 2\nchess,Ann Lee,Zoë\nchoir,Zoë,Bo\n", want: names, warning: `"group" is ignored`},
		{content: "source,target\n1,2\n2,3\n", want: "1+2 / 2+3"},
		{content: "node1,node2\nnode2,node3\n", want: "node1+node2 / node2+node3"},
		{content: "0,1,2\n5,6,7\n", want: "0+1+2 / 5+6+7", warning: "numbers the columns"},
		{content: "a b\n1 2\n", want: "1+2 / a+b", warning: `"a" (line 1) is not`, options: datasets.Options{Header: "no"}},
		{content: "Ann\u00a0Lee,Zoe\u0308\nZoë,Bo\n", want: names},
		{content: "```\n1 2 3\n3 4\n```\n", want: numbers},
		{content: "Bo,Cy\nbo,Cy\n", want: "Bo+Cy / Cy+bo", warning: `"Bo" and "bo" look alike`},
		{content: "edge,node\n1,1\n1,2\n1,n/a\n", want: "1+2+n/a", warning: `but "n/a"`},
		{content: latin, want: names},
		{content: unmarked, want: names},
		{content: "Ann Lee\tZoë\u00a0\nZoë\tBo\n", want: names},
		{content: "\"Lee, Ann\",\"the \"\"Bo\"\"\"\nx,#1\n", want: `#1+x / Lee, Ann+the "Bo"`},
		{content: "Lee, Ann;Bo\nBo;Cy\n", want: "Bo+Cy / Bo+Lee, Ann"},
		{content: "My export\n,Node,Edge,weight\n0,Zoë,b,1\n1,Bo,b,1\n2,Zoë,a,1\n3,Ann Lee,a,1\n", want: names, warning: `"weight" is ignored`},
		{content: "7 1\n7 2\n7 3\n8 3\n8 4\n", want: numbers, options: datasets.Options{Format: "incidence"}},
		{content: "author,paper\nZoë,a\nAnn Lee,a\nZoë,b\nBo,b\n", want: names, options: datasets.Options{Columns: "paper,author"}},
		{content: "node weight edge\n1 5 7\n2 5 7\n3 5 7\n3 5 8\n4 5 8\n", want: numbers, warning: `"weight" is ignored`},
		{content: "group,member\nred,a\nred,b\nRed,b\nRed,c\n", want: "a+b / b+c", warning: `"Red" and "red" look alike`},
		{content: "1 2 3 0.5\n3 4 0.25\n", want: numbers, warning: "dropped as a weight"},
		{content: "[[1 2 3]\n [3 4]]", want: numbers},
		{content: "frozenset({np.int64(1), 2, 3})\nfrozenset({'3', '4'})\n", want: numbers},
		{content: `{"name": "x", "nodes": [1, 9], "edges": [[1, 2]]}`, want: "1+2 / alone 9", warning: `"name" is ignored`},
		{content: "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 1\n2 1 1\n3 2 0\n", want: "1 / 1+2 / alone 3", warning: "only one node"},
		{content: "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", want: "1+3 / 2 / 2", warning: "rows are read as nodes", options: datasets.Options{Format: "matrix-market"}},
		{content: "% sym unweighted\n1 2\n2 3\n", want: "1+2 / 2+3"},
		{content: "*Vertices 3\n1 \"Ann Lee\"\n*Arcslist\n1 2 3\n", want: "2+Ann Lee / 3+Ann Lee", warning: "directions"},
		{content: "\"\"\"made\nby us\"\"\"\n4 3\n1=true 2=true 3=true\n\n3=true 4=true\n", want: numbers},
		{content: "5 4\n1 2 3\n3 4\n1 2 3\n3 4\n1 4\n", want: "1+2+3 / 1+2+3 / 1+4 / 3+4 / 3+4", warning: "hMETIS header"},
		{content: "a: 1 2\nb: 1 2 3\nc: 3\n", want: "a+b / a+b / b+c", options: datasets.Options{Transpose: true}},
		{content: "a,b\n#c,d\nb,e\n", want: "a+b / b+e", warning: "line 2 starts with #"},
		{content: "1 2 1\n3 4 1\n2 3 1\n", want: "1+2 / 1+2+3 / 1+3+4", warning: "--format graph"},
		// These are plain lists, whatever they resemble.
		{content: "#comment\nGO:0001 GO:0002\nGO:0002 GO:0003\n", want: "GO:0001+GO:0002 / GO:0002+GO:0003"},
		{content: "Fe(2),Fe(3)\nFe(3),Cu(1)\n", want: "Cu(1)+Fe(3) / Fe(2)+Fe(3)"},
		{content: "[Fe],[Cu]\n[Cu],(+)-x\n", want: "(+)-x+[Cu] / [Cu]+[Fe]"},
		{content: "US,CA,NA\nNA,EU,US\n", want: "CA+NA+US / EU+NA+US"},
		{content: "hub a\nhub b\nhub c\nhub d\nhub e\n", want: "a+hub / b+hub / c+hub / d+hub / e+hub"},
		{content: "sp|A|1 sp|B|2\nsp|B|2 sp|C|3\n", want: "sp|A|1+sp|B|2 / sp|B|2+sp|C|3"},
		{content: "u v\nv w\n", want: "u+v / v+w"},
		{content: "1 2 3 -1\n3 4 -1\n", want: "-1+1+2+3 / -1+3+4", options: datasets.Options{Format: "edges"}},
		{content: "1 2 2 3\n3 4\n", want: numbers, warning: "repeated in 1 hyperedge (line 1)"},
		{content: "1 2\n2 1\n3\n", want: "1+2 / 1+2 / 3", warning: "only one node in 1 hyperedge (line 3)"},
		{content: "1 2\n2 1\n3\n", want: "1+2 / alone 3", options: datasets.Options{DropRepeated: true, DropSingletons: true}},
		{content: "1 3 1\n5 1 2\n", want: "1+2 / alone 3", warning: "weights", options: datasets.Options{Format: "hmetis"}},
		{content: `{"node-data": {"9": {}}, "edge-dict": {"0": [1, "2"]}}`, want: "1+2 / alone 9"},
		{content: `{"incidences": [{"edge": 2, "node": "2", "direction": "head"}, {"edge": 2, "node": 3.0}]}`, want: "2+3", warning: "directions"},
	} {
		h, warnings, err := datasets.ReadHypergraph(file("f", c.content), nil, c.options)
		if err != nil {
			t.Errorf("%q: %v", c.content, err)
			continue
		}
		if all := strings.Join(warnings, "\n"); describe(h) != c.want || !strings.Contains(all, c.warning) || (c.warning == "") != (all == "") {
			t.Errorf("%q gives %q with warnings %q, want %q and %q", c.content, describe(h), all, c.want, c.warning)
		}
	}
}

func TestBadFilesAreRefusedWithTheReason(t *testing.T) {
	whole := gzipped(file("f", strings.Repeat("1 2 3\n4 5 6\n", 100)))
	for want, f := range map[string]datasets.File{
		"f: the file is empty":                     file("f", " \n"),
		"f: the hypergraph has no nodes":           file("f", "# nothing\n"),
		"line 2: byte 0x00: this is a binary file": file("f", "1 2 3 4\n\x00\x01"),
		"line 2: #N/A is a spreadsheet's error":    file("f", "1,2\n#N/A,3\n"),
		"line 1: the text is neither UTF-8":        file("f", "\xc1\xee\xf0\xe8\xf1,a\n"),
		"web page":                                 file("f", "\n<!DOCTYPE html><title>404</title>"),
		"truncated or damaged":                     {Name: "f.gz", Data: whole.Data[:len(whole.Data)-9]},
		"line 2: byte 0xc3 is not UTF-8":           file("f", "Zoë,Ann\nAnn,Zo\xc3"),
		"line 2: the quote before":                 file("f", "a,b\n\"c,d\ne,f\n"),
		"line 1: cells could be separated by commas or by semicolons. Choose": file("f", "1,234;5\n"),
		"by commas or by tabs":   file("f", "Lee, A\tNg, B\n"),
		"by commas or by spaces": file("f", "a b c\nb c\nc,d e\n"),
		`--columns paper,author: 2 nodes ("2", "3") and 1 hyperedges`:    file("f", "paper,author\n1,2\n1,3\n"),
		"could be a heading, or a hyperedge":                             file("f", "ann 1 2\n1 2\n2 3\n"),
		`line 3: "b," lacks a hyperedge or a node`:                       file("f", "edge,node\na,1\nb,\n"),
		"has 3 cells, but the table has 2":                               file("f", "edge,node\na,1,2\n"),
		"line 1: the JSON ends too early":                                file("f", `{"incidences": [{"edge": 1,`),
		`the node ids 2 and "2" both occur`:                              file("f", `{"incidences": [{"edge": 1, "node": 2}, {"edge": 1, "node": "2"}]}`),
		`has the key "node" twice`:                                       file("f", `{"incidences": [{"edge": 1, "node": 2, "node": 3}]}`),
		"holds a line break":                                             file("f", `{"incidences": [{"edge": 1, "node": "a\nb"}]}`),
		"line 2: an id must be text or a number, not null":               file("f", "[[1, 2],\n[2, NaN]]"),
		"line 1: it ends too early":                                      file("f", `[[1, 2], [2, 3`),
		"were left out when this was printed":                            file("f", `[[1, 2], ..., [2, 3]]`),
		"the node's id must be a string or an integer, not null":         file("f", `{"incidences": [{"edge": 1, "node": NaN}]}`),
		"line 4: it ends too early":                                      file("f", "Creator \"x\"\ngraph\n[\n"),
		"this is Hygra's":                                                file("f", "AdjacencyHypergraph\n3\n"),
		"this is a METIS graph":                                          file("f", "4 5\n2 3 4\n1 3\n1 2 4\n1 3\n"),
		"this is NumPy's":                                                zipped(file("row.npy", "\x93NUMPY\x01"), file("data.npy", "\x93NUMPY\x01")),
		"this is a Python pickle":                                        file("f", "\x80\x04\x95"),
		"this is an old Excel workbook":                                  file("f", "\xd0\xcf\x11\xe0\xa1"),
		"as a graph's adjacency matrix is":                               file("f", "0,1,1\n1,0,0\n1,0,0\n"),
		"key:\n  --format matrix: 3 nodes":                               file("f", "0,3,0,1\n2,0,0,0\n0,0,1,1\n"),
		"seem to hold a separator":                                       file("f", "a/b/c\nc/d\n"),
		"--format contacts --columns 1,2,3: 3 nodes":                     file("f", "1 2 3000\n2 3 3020\n1 3 3040\n"),
		`"1000000000 2 1" announces more than the limit`:                 file("f", "%%MatrixMarket matrix coordinate pattern general\n1000000000 2 1\n1 1\n"),
		`"*Vertices 1000000000" announces more`:                          file("f", "*Vertices 1000000000\n*Edges\n"),
		`"1000000000 1" announces more`:                                  file("f", "1000000000 1\n1=true\n"),
		`"% 1 1000000000 1" announces more`:                              file("f", "% bip\n% 1 1000000000 1\n1 1\n"),
		"announces 3 lines, but 2 follow":                                file("f", "% bip\n% 3 2 2\n1 1\n2 1\n"),
		"announces 4 lines, but 1 follow":                                file("f", "%%MatrixMarket matrix coordinate pattern general\n2 2 4\n1 1\n"),
		"announces 2 lines, but 1 follow":                                file("f", "3 2\n1=1 2=1\n"),
		`two vertices are called "a"`:                                    file("f", "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n"),
		"does not join one of the first 2":                               file("f", "*Vertices 3 2\n*Edges\n1 2\n"),
		"the workbook has the sheets One, Two; choose one with --member": workbook([][]string{{"a", "b"}}, "One", "Two"),
		"the workbook unpacks to more than":                              claimingGigabytes(),
		"the workbook is damaged":                                        zipped(file("xl/workbook.xml", "<"), file("xl/styles.xml", "<")),
		"nested deeper than the limit of 100":                            file("f", `{"metadata": `+strings.Repeat("[", 101)),
		"announces 3 lines, but 1 follow":                                file("f.hgr", "3 4\n1 2\n"),
		`line 2: "5" is not a node from 1 to 4`:                          file("f.hgr", "1 4\n1 5\n"),
		"more than the limit of 50 million hyperedges":                   file("f.hgr", "1 9000000000\n1 2\n"),
		"partner f-nverts.txt is missing":                                file("f-simplices.txt", "1\n2\n"),
		"add up to 3, but all.zip:f-simplices.txt lists 2":               zipped(file("f-nverts.txt", "3\n"), file("f-simplices.txt", "1\n2\n")),
		"more than the limit of 50 million incidences":                   zipped(file("f-nverts.txt", "9000000000\n"), file("f-simplices.txt", "1\n")),
		"holds a.txt, b.txt; choose one with --member ":                  zipped(file("a.txt", "1 2"), file("b.txt", "1 2")),
		"save it as CSV":                                                 zipped(file("content.xml", ""), file("styles.xml", "")),
	} {
		if _, _, err := datasets.ReadHypergraph(f, nil, datasets.Options{}); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), f.Name) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestRepeatedMembersInTheHouseCommittees(t *testing.T) {
	h, warnings, err := datasets.ReadHypergraph(fixture.Must(datasets.Open(fixture.Shared(t, "datasets/house-committees.txt")))(t), nil, datasets.Options{})
	if err != nil || h.NumEdges() != 341 || !slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, "repeated in 13 hyperedges") }) {
		t.Errorf("got %q, %v", warnings, err)
	}
}
