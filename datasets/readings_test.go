package datasets_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

func byHand(t *testing.T, name string) datasets.File {
	return fixture.Must(datasets.Open("testdata/tables/by-hand/" + name))(t)
}

// outcome returns the hyperedges and all the warnings, or the error.
func outcome(f datasets.File, options datasets.Options) string {
	reading, err := datasets.Read(f, datasets.Companions{}, options)
	if err != nil {
		return "error: " + err.Error()
	}
	return fmt.Sprintf("<%s> at %.0f %s", describe(reading.Graph), reading.Graph.Times(), reading.Warnings)
}

func TestDatesAreReadInTheOrderThatTheFileShows(t *testing.T) {
	want := outcome(byHand(t, "dates-iso.csv"), datasets.Options{})
	for name, order := range map[string]string{"dates-day-first.csv": "day-first", "dates-month-first.csv": "month-first", "dates-cells-and-text.xlsx": ""} {
		reading := fixture.Must(datasets.Read(byHand(t, name), datasets.Companions{}, datasets.Options{}))(t)
		if got := outcome(byHand(t, name), reading.Options); got != want || reading.Options.Dates != order || !strings.Contains(want, "at [1578873600 ") {
			t.Errorf("%s gives %s with %+v, want %s", name, got, reading.Options, want)
		}
	}
	for order, want := range map[string]string{"": `line 2: day and month cannot be told apart in "02/03/2020"`, "day-first": "at [1580515200 ", "month-first": "at [1577923200 "} {
		if got := outcome(byHand(t, "dates-either-way.csv"), datasets.Options{Dates: order}); !strings.Contains(got, want) || (order == "") != strings.Contains(got, "at []") {
			t.Errorf("%q gives %s, want %s", order, got, want)
		}
	}
}

func TestSeedsInATable(t *testing.T) {
	h := fixture.Must(datasets.Read(byHand(t, "numbers.txt"), datasets.Companions{}, datasets.Options{}))(t).Graph
	for _, f := range []datasets.File{
		byHand(t, "seeds.txt"), byHand(t, "seeds-rank-node.csv"), byHand(t, "seeds-node-score.csv"), byHand(t, "seeds-row-numbers.csv"),
		file("f", "Rang;Knoten\n1;7\n2;10\n3;6\n"), file("f", "7 4.25\n10 3.5\n6 1.75\n"), workbook([][]string{{"7", "10"}, {"6"}}, "Seeds"),
	} {
		if seeds, err := datasets.ReadSeeds(f, h); fmt.Sprint(h.IDs(seeds)) != "[7 10 6]" {
			t.Errorf("%s %.40q gives %v, %v", f.Name, f.Data, h.IDs(seeds), err)
		}
	}
	if _, err := datasets.ReadSeeds(byHand(t, "seeds-rank-no-header.csv"), h); err == nil || !strings.Contains(err.Error(), "first column counts the rows") {
		t.Errorf("got %v", err)
	}
}

func TestGroupsAreReadAgainFromWhatWasFound(t *testing.T) {
	h := fixture.Must(hypergraph.New(numbered))(t)
	for _, c := range []struct{ content, nodeColumn, attribute, want string }{
		{"A 1\nB 2\nA 4\n", "", "", "A B A from 2"},
		{"Haus;Schüler\nA;1\nB;2\nA;4\n", "", "", "A B A from Schüler"},
		{"id,partner,house\n1,2,A\n2,4,B\n4,1,A\n", "", "house", "A B A from id"},
		{"id,partner,house\n1,2,A\n2,4,B\n4,1,A\n", "partner", "house", "A A B from partner"},
	} {
		options := datasets.CommunityOptions{NodeColumn: c.nodeColumn, Attribute: c.attribute}
		for range 2 {
			grouping := fixture.Must(datasets.ReadGrouping(file("f", c.content), h, options))(t)
			options = grouping.Options
			if got := fmt.Sprintln(grouping.Groups.LabelsOf(0)[0], grouping.Groups.LabelsOf(1)[0], grouping.Groups.LabelsOf(2)[0], "from", options.NodeColumn); got != c.want+"\n" {
				t.Errorf("%q gives %s", c.content, got)
			}
		}
	}
}

func TestWorkbooksKeepWhatTheirCellsAre(t *testing.T) {
	book := excelize.NewFile()
	fixture.Must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))(t)
	for i, row := range [][]any{{"source", "target", "Datum"}, {"a,b", `c "d"`, time.Date(1970, 1, 2, 12, 0, 0, 0, time.UTC)}, {"#tag", 7, "1970-01-01"}} {
		fixture.Must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))(t)
	}
	for want, f := range map[string]datasets.File{
		`<#tag+7 / a,b+c "d"> at [0 129600]`:                     {Name: "f", Data: fixture.Must(book.WriteToBuffer())(t).Bytes()},
		"it cannot be read past row 16":                          byHand(t, "sheet-cut-short.xlsx"),
		"cell A2: the formula was saved without its value":       byHand(t, "formulas-without-values.xlsx"),
		"cell B3: #REF! is a spreadsheet's error":                workbook([][]string{{"team", "member"}, {"x", "a"}, {"x", "#REF!"}}, "One"),
		`row 3: "x" lacks a hyperedge or a node`:                 workbook([][]string{{"team", "member"}, {"x", "a"}, {"x"}}, "One"),
		"<a+b / b+c+d>":                                          workbook([][]string{{"members"}, {"a;b"}, {"b;c;d"}}, "One"),
		"key:\n  --columns authorships.author.display_name: 12 ": byHand(t, "export-with-pipes.csv"),
		"key:\n  --columns Author/s: 12 nodes":                   byHand(t, "export-with-semicolons.csv"),
	} {
		if got := outcome(f, datasets.Options{}); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", f.Name, got, want)
		}
	}
}

func numberedRows(n int, row func(int) string) (rows string) {
	for i := range n {
		rows += row(i) + "\n"
	}
	return rows
}

func TestKindsOfFile(t *testing.T) {
	const graphML = `<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>`
	for _, c := range [][2]string{
		{"1::7::5::978300760\n1::8::3::978302109\n2::7::4::978301968\n2::9::1::978300275\n", "--columns 2,1: 2 nodes"},
		{"author1,author2,author3,year\na,b,c,2001\nb,c,,2002\n", "<a+b+c / b+c> at [2001 2002]"},
		{"team,member\nx,a\nx,b\nTotal,2\n", "<a+b> at [] [f: from line 4 on"},
		{"team,member,room\nx,a,1\nx,,1\nx,b,#N/A\n", `<a+b> at [] [f: the column "room" is ignored`},
		{"person,clubs\na,x;y\nb,x\nc,y;x\n", `--format lists --columns person,clubs --transpose: 3 nodes ("a", "b", "c")`},
		{"id,nodes\n1,4 5 6\n2,5 7\n", "<4+5+6 / 5+7>"},
		{"g1 1 2\ng2 2 3 4\ng3 1 4\ng4 1 3\n", "<1+2 / 1+3 / 1+4 / 2+3+4>"},
		{strings.Repeat("1 C1\n2 C1\n2 C2\n3 C3\n", 20), "--columns 2,1: 3 nodes"},
		{"1 2 like 1285399493 #a\n2 3 like 1287197840 #a #b\n1 3 seen 1288106297 #c\n", "--format graph --columns 1,2: 3 nodes"},
		{numberedRows(60, func(i int) string { return fmt.Sprint(word(3+i%17), " ", word(3+(i+5)%17), " ", word(i%3)) }), "--format graph --columns 1,2: 17 nodes"},
		{numberedRows(60, func(i int) string { return fmt.Sprint(i%3, 10+i%23, 0.25) }), "--format graph --columns 1,2: 26 nodes"},
		{"a,b,w\n1,2,7\n2,3,9\n1,3,8\n", "<1+2 / 1+3 / 2+3>"},
		{"date,i,j\n01/02/2020,ann,bo\n", "error: f: line 2: day and month cannot be told apart"},
		{"%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n", "<1+2 / 2+3>"},
		{"ego,alter,tie\n" + numberedRows(36, func(i int) string { return fmt.Sprint(i/6, ",", i%6, ",", i%5/3) }), "there is a row for every pair"},
		{"id,friend1,friend2,friend3\n" + numberedRows(12, func(i int) string { return fmt.Sprint(i, ",", (i+1)%12, ",", (i+3)%12, ",", (i+7)%12) }), "--columns id,friend1,friend2,friend3: 12 nodes"},
		{"time,caller,callee\nn/a,1,2\n20,2,3\n30,1,3\n", `<1+2 / 1+3 / 2+3> at [] [f: line 2: the time "n/a"`},
		{"length,caller,callee\ns,-,-\n20,2,3\n30,1,3\n", `<1+3 / 2+3> at [] [f: the column "length" is ignored f: line 2: "s,-,-" is skipped`},
		{"name,a,b,c,d\nann,1,0,0,0\nbo,?,1,0,0\ncy,1,0,0,1\n", `With --format matrix it fails: line 3: "?" is not 0, 1 or blank`},
		{"source,target,weight\n", "error: f: the hypergraph has no nodes"},
		{"FN Clarivate Analytics Web of Science\nVR 1.0\nPT J\n", "this is Web of Science's tagged text"},
		{"%%MatrixMarket matrix coordinate pattern general\n49000000 1 1\n1 1\n", "announces 49000000 nodes, which is past the limit"},
		{"*Vertices 49000000\n*Edges\n", "announces 49000000 nodes, which is past the limit"},
		{`graph [ edge [ source 1 target 2 time 5 ] node [ id 1 label "A &amp; B" graphics [ x 1 ] ] # c` + "\n" + `node [ id 2 label "C" ] ]`, "<A & B+C> at [5]"},
		{`graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] directed 1 edge [ source 1 target 2 value 3 ] ]`, "<1+2> at [] [f: not every node has a label of its own, so nodes go by their ids f: weights are ignored, unless you pass --weighted (in a study, weighted = true) f: directions"},
		{"graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", `line 2: no node has the id "2"`},
		{"graph [ node [ id 1 ] node [ id 1 ] ]", `a second node has the id "1"`},
		{"graph [" + strings.Repeat(" a [", 101), "nested deeper than the limit"},
		{graphML + `<edge source="a" target="b"/></graph></graphml>`, "<a+b> at [] [f: directions are ignored, unless you pass --directed"},
		{graphML + `<edge source="a" target="b"/>`, "the XML ends too early"},
		{graphML + `</graph><graph/></graphml>`, "a second graph starts here"},
		{graphML + strings.Repeat("<a>", 101), "nested deeper than the limit"},
		{`<!DOCTYPE graphml [<!ENTITY e SYSTEM "other.txt">]>` + graphML + `<node id="c"><data key="k">&e;</data></node></graph></graphml>`, "invalid character entity &e;"},
	} {
		if got := outcome(file("f", c[0]), datasets.Options{}); !strings.Contains(got, c[1]) {
			t.Errorf("%.80q gives %s, want %s", c[0], got, c[1])
		}
	}
}

func TestHubsAndSidesAreNoReasonToRefuse(t *testing.T) {
	rows := func(row func(i int) string) string { return numberedRows(60, row) }
	for _, c := range []struct{ kind, content, want, warning string }{
		{"stars under a header", "source,target\n" + rows(func(i int) string { return fmt.Sprint(i%5, ",", 5+i) }), "graph 65 60", ""},
		{"weighted stars", rows(func(i int) string { return fmt.Sprint(word(i%5), " ", word(5+i), " 0.25") }), "graph 65 60", "weights"},
		{"a large star", numberedRows(200, func(i int) string { return fmt.Sprint(0, i+1) }), "edges 201 200", ""},
		{"two sides", rows(func(i int) string { return fmt.Sprint(i%7, 10+i%11) }), "edges 18 60", "--columns 2,1: 7 nodes"},
		{"hubs first", rows(func(i int) string { return fmt.Sprint(word(i%3), " ", word(3+i%17), " ", word(3+(i+5)%17)) }), "edges 20 60", "--format graph --columns 2,3"},
		{"a sorted first column", "Leiter,Helfer,Gast,Koch\n0,7,8,9\n" + rows(func(i int) string { return fmt.Sprint(i/10, ",", (i+7)%23, ",", (i+12)%23) }), "edges 23 61", "heading"},
		{"ordinals", "first,second,third,fourth\n1,2,3,4\n" + rows(func(i int) string { return fmt.Sprint(i%17, ",", (i+1)%17, ",", (i+5)%17) }), "edges 17 61", "heading"},
	} {
		got, err := datasets.Read(file("f", c.content), datasets.Companions{}, datasets.Options{})
		if err != nil {
			t.Errorf("%s: %v", c.kind, err)
		} else if fmt.Sprint(got.Options.Format, " ", got.Graph.NumNodes(), got.Graph.NumEdges()) != c.want ||
			!strings.Contains(fmt.Sprint(got.Warnings), c.warning) || c.warning == "" && got.Warnings != nil ||
			strings.Contains(fmt.Sprint(got.Warnings), "contacts") {
			t.Errorf("%s: %s, with %q", c.kind, got.Summary, got.Warnings)
		}
	}
}

// These are the keys that the release's init wrote for files that are now read in another way without them.
func TestAStudyKeepsItsReading(t *testing.T) {
	const pairs = "0 1\n1 2\n2 3\n0 3\n0 2\n"
	for _, c := range []struct {
		content, want string
		options       datasets.Options
	}{
		{"4 5\n" + pairs, "2+3 / 4+5>", datasets.Options{Format: "edges", Header: "no"}},
		{"A title\n4 5\n" + pairs, "2+3 / 4+5>", datasets.Options{Format: "edges", Header: "yes"}},
		{"ego,alter,kind\na,b,kin\n", "<a+b+kin / alter+ego+kind>", datasets.Options{Format: "edges", Header: "no", Separator: "comma"}},
		{"time,source,target\n1,a,b\n1,a,c\n1,b,c\n", "<a+b+c>", datasets.Options{Format: "contacts", Header: "yes", Separator: "comma"}},
		{"name,x,y,z\na,1,1,0\nb,1,1,1\n\nA note\n", "alone A note>", datasets.Options{Format: "matrix", Header: "yes", Separator: "comma"}},
		{"author,paper\na,1\nb,1\na,2\n", "<1 / 1+2>", datasets.Options{Format: "incidence", Header: "yes", Separator: "comma"}},
	} {
		if got := outcome(file("f", c.content), c.options); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.content, got, c.want)
		}
	}
}

func BenchmarkAMillionPairs(b *testing.B) {
	var pairs strings.Builder
	for i := range 1_000_000 {
		fmt.Fprintln(&pairs, i*7919%200_003, i*104_729%199_999)
	}
	f := file("pairs.txt", pairs.String())
	b.SetBytes(int64(len(f.Data)))
	for b.Loop() {
		fixture.Must(datasets.Read(f, datasets.Companions{}, datasets.Options{}))(b)
	}
}
