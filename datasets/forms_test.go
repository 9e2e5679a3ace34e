package datasets_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func workbook(rows [][]string, sheets ...string) datasets.File {
	book := excelize.NewFile()
	for _, sheet := range sheets {
		_, _ = book.NewSheet(sheet)
		for i, row := range rows {
			_ = book.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row)
		}
	}
	_ = book.DeleteSheet("Sheet1")
	out, _ := book.WriteToBuffer()
	return datasets.File{Name: "h.xlsx", Data: out.Bytes()}
}

func claimingGigabytes() datasets.File {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	_, _ = writer.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 3 << 30})
	_ = writer.Close()
	return datasets.File{Name: "h.xlsx", Data: out.Bytes()}
}

// A form is a file, and the options that it needs, if any.
type form struct {
	datasets.File
	datasets.Options
}

// each fills a pattern for every row: E is its number from 1, and M its cells.
func each(rows [][]string, pattern, separator string) string {
	var out strings.Builder
	for e, row := range rows {
		out.WriteString(strings.NewReplacer("E", strconv.Itoa(e+1), "M", strings.Join(row, separator)).Replace(pattern))
	}
	return out.String()
}

// grids returns the hyperedges as a 0/1 matrix, down columns, and in rows that are padded to one width.
func grids(edges [][]string, n int) (matrix, columns, padded [][]string) {
	matrix, columns = make([][]string, n), make([][]string, 5)
	for _, members := range edges {
		for v := range matrix {
			matrix[v] = append(matrix[v], map[bool]string{false: "0", true: "1"}[slices.Contains(members, strconv.Itoa(v+1))])
		}
		filled := slices.Concat(members, make([]string, 5))
		for i := range columns {
			columns[i] = append(columns[i], filled[i])
		}
		padded = append(padded, slices.Concat(members, slices.Repeat([]string{"NA"}, 5))[:5])
	}
	return matrix, columns, padded
}

// everyForm writes hyperedges over the nodes 1 to n in each format.
func everyForm(t *rapid.T, edges [][]string, n int) []form {
	var pairs, reversed [][]string
	var sizes, hif, pajek string
	for e, members := range edges {
		for _, id := range members {
			pairs = append(pairs, []string{strconv.Itoa(e + 1), id})
			pajek += fmt.Sprintln(id, n+e+1)
		}
		sizes += strconv.Itoa(len(members)) + "\n"
	}
	for _, pair := range rapid.Permutation(pairs).Draw(t, "pairs") {
		hif, reversed = hif+fmt.Sprintf(`,{"edge": %q, "node": %s}`, pair[0], pair[1]), append(reversed, []string{pair[1], pair[0]})
	}
	matrix, columns, padded := grids(edges, n)
	plain, names := file("h.txt", lines(edges, " ")), each(edges, ",eE", "")
	wide := fixture.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(lines(edges, "\t"), "\n", "\r\n")))(t)
	var forms []form
	for _, content := range []string{
		lines(edges, ","), lines(edges, " ; "), lines(edges, "|"), wide, lines(padded, ","), each(edges, "E M -1\n", " "),
		"edge,node\n" + lines(pairs, ","), "Node ID\tHyperedge ID\n" + lines(reversed, "\t"),
		`{"incidences": [` + hif[1:] + "]}", `{"edge-dict": {` + each(edges, `,"E": ["M"]`, `","`)[1:] + "}}",
		"[" + each(edges, ",[M]", ", ")[1:] + "]", "{" + each(edges, `,"eE": [M]`, ",")[1:] + "}", each(edges, "[M]\n", ", "),
		each(edges, "frozenset({'M'})\n", "', '"), each(edges, "(M,)\n", ", "),
		`[{"hypergraph_type": "Hypergraph"}` + each(edges, `,{"type": "edge", "interaction": [M]}`, ",") + "]",
		`{"format-version": "0.3"}` + "\n" + each(edges, "M\n", ","), each(edges, "M {\"weight\": 1}\n", ","),
		fmt.Sprintln(n, len(edges)) + each(edges, "M=true\n", "=true "),
		fmt.Sprintln("% bip\n%", len(pairs), n, len(edges)) + lines(reversed, " "),
		fmt.Sprintf("%%%%MatrixMarket matrix coordinate pattern general\n%d %d %d\n", n, len(edges), len(pairs)) + lines(reversed, " "),
		fmt.Sprintf("*Vertices %d %d\n*Edges\n%s", n+len(edges), n, pajek),
		lines(matrix, ","), names + "\n" + each(matrix, "E,M\n", ","),
		each(edges, "eE: M\n", ", "), each(edges, "eE(M),\n", ","),
		"team,members\n" + each(edges, "eE,M\n", ";"), ",nodes\n" + each(edges, "E,\"[M]\"\n", ", "),
	} {
		forms = append(forms, form{File: file("h", content)})
	}
	for _, f := range []datasets.File{
		plain, gzipped(plain), workbook(edges, "Groups"), zipped(file("README.md", "Hello"), plain, file("__MACOSX/._h.txt", "\x00")),
		file("h.hgr", fmt.Sprintf("%% comment\n%d %d\n%s", len(edges), n, plain.Data)),
		file("h.hgr", fmt.Sprintln(len(edges), n, 11)+each(edges, "7 M\n", " ")+strings.Repeat("3\n", n)),
		tarred(file("h-nverts.txt", sizes), file("h-simplices.txt", lines(edges, "\n")), file("h-times.txt", "1")),
	} {
		forms = append(forms, form{File: f})
	}
	return append(forms,
		form{file("h", names[1:]+"\n"+lines(columns, ",")), datasets.Options{Format: "columns"}},
		form{file("h", lines(reversed, " ")), datasets.Options{Columns: "2,1"}},
		form{file("h", lines(reversed, " ")), datasets.Options{Format: "incidence", Transpose: true}},
		form{file("h", "Authors,Title,Pages\n"+each(edges, "\"M\",Paper E,9\n", "; ")), datasets.Options{Columns: "Authors"}})
}

func checkForms(t *rapid.T, forms []form, edges [][]string) {
	want := fixture.Must(hypergraph.New(edges))(t)
	for _, f := range forms {
		got, err := datasets.Read(f.File, datasets.Companions{}, f.Options)
		if err != nil || describe(got.Graph) != describe(want) {
			t.Fatalf("%s %q gives %v, %v", f.Name, f.Data, got.Summary, err)
		}
		// What init writes into a study must give the same.
		if again, err := datasets.Read(f.File, datasets.Companions{}, got.Options); err != nil || !reflect.DeepEqual(again.Graph, got.Graph) {
			t.Fatalf("%s %q with %+v gives %v, %v", f.Name, f.Data, got.Options, again.Summary, err)
		}
	}
}

func TestEveryFormAndOrderGivesTheSameHypergraph(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(5, 12).Draw(t, "n")
		node := rapid.Map(rapid.IntRange(1, n), strconv.Itoa)
		edges := append(rapid.SliceOfN(rapid.SliceOfNDistinct(node, 2, 5, rapid.ID), 1, 12).Draw(t, "edges"), []string{"1", "2", "3", "4", "5"})
		for v := 1; v <= n; v++ { // not every format can hold a node on its own
			edges = append(edges, []string{strconv.Itoa(v), strconv.Itoa(v%n + 1)})
		}
		shuffled := rapid.Permutation(edges).Draw(t, "line order")
		for e := range shuffled {
			shuffled[e] = rapid.Permutation(shuffled[e]).Draw(t, "member order")
		}
		checkForms(t, everyForm(t, shuffled, n), edges)

		var pairs [][]string
		for _, members := range shuffled {
			pairs = append(pairs, members[:2])
		}
		checkForms(t, []form{
			{File: file("h", "Source,Target,Weight\n"+each(pairs, "M,E\n", ","))}, {File: file("h", each(pairs, "M {'weight': E}\n", " "))},
			{File: file("h", each(pairs, "M 0.E\n", " "))}, {File: file("h", "% sym\n"+lines(pairs, " "))},
			{File: file("h", each(pairs, "E000 M\n", " "))}, {File: file("h", "t,i,j\n"+each(pairs, "E,M\n", ","))},
		}, pairs)
	})
}

// The release read each line as a hyperedge, which is also what [hypergraph.New] makes of them.
func TestPlainListsAreStillPlain(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		for range 20 {
			first, n := rapid.SampledFrom([]int{0, 1, 1000}).Draw(t, "first"), rapid.SampledFrom([]int{6, 30, 500}).Draw(t, "n")
			smallest := rapid.IntRange(2, 5).Draw(t, "smallest")
			largest := rapid.SampledFrom([]int{smallest, 5}).Draw(t, "largest")
			random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			rows := make([][]int, 1+random.IntN(60))
			sortRows, sortLines := rapid.Bool().Draw(t, "sorted rows"), rapid.Bool().Draw(t, "sorted lines")
			for e := range rows {
				if rows[e] = random.Perm(n)[:smallest+random.IntN(largest-smallest+1)]; sortRows {
					slices.Sort(rows[e])
				}
			}
			if sortLines {
				slices.SortFunc(rows, slices.Compare)
			}
			prefix, edges := rapid.SampledFrom([]string{"", "", "n", "GO:"}).Draw(t, "prefix"), make([][]string, len(rows))
			for e, row := range rows {
				for _, v := range row {
					edges[e] = append(edges[e], prefix+strconv.Itoa(first+v))
				}
			}
			checkForms(t, []form{{File: file("h.txt", lines(edges, rapid.SampledFrom([]string{" ", ",", "\t"}).Draw(t, "separator")))}}, edges)
		}
	})
}

func TestTimesAreKept(t *testing.T) {
	for _, f := range []datasets.File{
		file("h", "t i j\n120 2 3\n60 1 2\n"), file("h", "event,person,time\na,1,60\na,2,60\nb,2,120\nb,3,120\n"),
		file("h", "source,target,date\n1,2,1970-01-01 00:01\n2,3,1970-01-01T01:02:00+01:00\n"),
		file("h", "% sym\n1 2 1 60\n2 3 1 120\n"), file("h", "1,2 {\"time\": 60}\n2,3 {\"time\": \"1970-01-01T00:02:00Z\"}\n"),
		file("h", `[{"type": "edge", "interaction": [1, 2], "metadata": {"time": 60}}, {"type": "edge", "interaction": [3, 2], "metadata": {"time": 120}}]`),
		file("h", `{"edge-data": {"a": {"timestamp": 60}, "b": {"timestamp": 120}}, "edge-dict": {"a": [1, 2], "b": [2, 3]}}`),
		zipped(file("h-nverts.txt", "2\n2\n"), file("h-simplices.txt", "2\n3\n1\n2\n"), file("h-times.txt", "120\n60\n")),
	} {
		h := fixture.Must(datasets.Read(f, datasets.Companions{}, datasets.Options{}))(t).Graph
		asHIF := datasets.File{Data: fixture.Must(datasets.WriteHIF(h, fixture.Partition("aaa"), f, datasets.Options{}))(t)}
		back := fixture.Must(datasets.Read(asHIF, datasets.Companions{}, datasets.Options{}))(t).Graph
		if describe(h) != "1+2 / 2+3" || !slices.Equal(h.Times(), []float64{60, 120}) || !reflect.DeepEqual(back, h) {
			t.Errorf("%q gives %s at %v, and through HIF at %v", f.Data, describe(h), h.Times(), back.Times())
		}
	}
}

func TestThePrimarySchoolsContactsGiveBensonsCounts(t *testing.T) {
	f := fixture.Must(datasets.Open(fixture.Shared(t, "datasets/primary-school.contacts.txt")))(t)
	all := fixture.Must(datasets.Read(f, datasets.Companions{}, datasets.Options{}))(t)
	distinct := 1
	for e := range hypergraph.Edge(all.Graph.NumEdges() - 1) {
		if !slices.Equal(all.Graph.Members(e), all.Graph.Members(e+1)) {
			distinct++
		}
	}
	if !regexp.MustCompile(`contacts: 242 nodes .* 106879 hyperedges at 3100 moments`).MatchString(all.Summary) || distinct != 12704 {
		t.Errorf("%s; %d are distinct", all.Summary, distinct)
	}
}
