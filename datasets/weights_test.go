package datasets_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

var (
	weighted = datasets.Options{Weighted: true}
	directed = datasets.Options{Directed: true}
	both     = datasets.Options{Weighted: true, Directed: true}
)

// spell lists the hyperedges as "a+b>c*2 / b+c*1".
func spell(h *hypergraph.Hypergraph) string {
	var parts []string
	for e := range hypergraph.Edge(h.NumEdges()) {
		part := strings.Join(h.IDs(h.Tail(e)), "+")
		if head := strings.Join(h.IDs(h.Head(e)), "+"); head != part {
			part += ">" + head
		}
		if h.Weights() != nil {
			part += fmt.Sprint("*", h.Weight(e))
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " / ")
}

func hif(edges string, incidences ...string) string {
	for i, incidence := range incidences {
		edge, rest, _ := strings.Cut(incidence, " ")
		incidences[i] = fmt.Sprintf(`{"edge": %q, "node": %s}`, edge, rest)
	}
	return `{"edges": [` + edges + `], "incidences": [` + strings.Join(incidences, ", ") + "]}"
}

const (
	isTail, isHead = `, "direction": "tail"`, `, "direction": "head"`
	generalMatrix  = "%%MatrixMarket matrix coordinate real general\n"
	weightKey      = `<graphml><key id="w" for="all" attr.name="weight"><default>2</default></key>`
)

// traitCases are files with weights or directions, what they hold, and a part of their warnings.
var traitCases = []struct {
	name, content string
	options       datasets.Options
	want, warning string
}{
	{"f", "2 1 0.5\n2 3 2\n1 3 0.25\n", both, "2>1*0.5 / 1>3*0.25 / 2>3*2", ""},
	{"f", "4 4\r\n2 1 0.5\r\n2 3 1.000\r\n4 4 1e-2\r\n1 2 0.25\r\n", both, "1>2*0.25 / 2>1*0.5 / 2>3*1 / 4*0.01", "only one node"},
	{"f", "2 1 0.5\n1 2 0.25\n", weighted, "1+2*0.25 / 1+2*0.5", `pairs such as "1" and "2" are listed more than once`},
	{"f", "2 1 [0.5]\n2 3 [0.25]\n", both, "2>1*0.5 / 2>3*0.25", ""},
	{"f", "2 1 7\n2 3 1\n", datasets.Options{Format: "graph", Weighted: true}, "1+2*7 / 2+3*1", `the column "3" is read as the weights`},
	{"f", "2 1\n2 3\n", directed, "2>1 / 2>3", ""},
	{"f", "# Undirected graph\n2 1\n2 3\n", directed, "2>1 / 2>3", "a comment calls it undirected"},
	{"f", "1 2 3 0.5\n3 4 1.5\n4 5 6 1\n", weighted, "1+2+3*0.5 / 3+4*1.5 / 4+5+6*1", ""},
	{"f", "1 2 3 0.5\n3 4 1.5\n4 5 6\n", weighted, "1+2+3*0.5 / 3+4*1.5 / 4+5*6", "line 3: the whole number 6 is read as the weight"},
	{"f", "1 2 3 5\n3 4 1\n", datasets.Options{Format: "padded", Weighted: true}, "1+2+3*5 / 3+4*1", ""},
	{"f", "Target,Source,Type,Weight\na,b,Directed,2\nc,b,Undirected,3\n", both, "b>a*2 / b+c*3", "there is no direction in 1 hyperedge (line 3)"},
	{"f", "caller;callee;seconds\na;b;2,5\nc;b;30\nc;a;0,125\n", both, "a>b*2.5 / c>a*0.125 / c>b*30", `the column "seconds" is read as the weights`},
	{"f", "ego,alter\nb,a\nb,c\n", directed, "b>a / b>c", `leading from "ego" to "alter"`},
	{"f", "from,to\na,b;c\nc,a\nb,a\nb,c\n", directed, "b>a / a>b+c / c>a / b>c", `read as lists of nodes, such as "b;c"`},
	{"f", "from,to\na,\"b, c\"\nc,a\nb,a\nb,c\n", directed, "b>a / a>b+c / c>a / b>c", `read as lists of nodes, such as "b, c"`},
	{"f", "citing,cited\nOn nets; a survey,b\nb,c\nc,d\nd,e\n", directed, "On nets; a survey>b / b>c / c>d / d>e", `read as one node, even "On nets; a survey"`},
	{"f", "tail,head\nb,a\nb,c\n", directed, "b>a / b>c", ""},
	{"f", "tail,head,weight\n\"[1, 2]\",\"[2, 3]\",4\n[3],[1],1\n", both, "1+2>2+3*4 / 3>1*1", ""},
	{"f", "a b {'weight': 2}\nc b {'weight': np.float64(0.5)}\n", both, "a>b*2 / c>b*0.5", ""},
	{"f", "edge,node,weight,role\nx,a,2,tail\ny,c,1,Tail\nx,b,2.0,head\nx,c,2,head\ny,a,1,both\n", both, "a>b+c*2 / a+c>a*1", ""},
	{"f", "edge,node,weight\na,x,2\nb,x,2\nb,y,3\nc,y,3\n", datasets.Options{Weighted: true, Transpose: true}, "a+b*2 / b+c*3", ""},
	{"f", "group,members,weight\nx,a;b;c,2\ny,c;d,3\n", weighted, "a+b+c*2 / c+d*3", ""},
	{"f", "member 1,member 2,member 3,weight\na,b,c,2\nc,a,,3\nb,c,d,2\n", weighted, "a+b+c*2 / a+c*3 / b+c+d*2", ""},
	{"f", "2 0 x\n2 3 0\n0 3 1\n", datasets.Options{Format: "matrix", Header: "no", Weighted: true}, "1+2*2 / 1+3*1 / 2+3*3", ""},
	{"f", "2 2 0\n0 3 3\n", datasets.Options{Format: "matrix", Weighted: true, Transpose: true}, "1+2*2 / 2+3*3", ""},
	{"f.hgr", "2 3 11\n5 1 2\n2 2 3\n1\n1\n1\n", weighted, "1+2*5 / 2+3*2", "the nodes' weights are ignored"},
	{"f.hgf", "3 2\n1=2.0 2=2\n2=0.5 3=0.5\n", weighted, "1+2*2 / 2+3*0.5", ""},
	{"f", generalMatrix + "3 2 4\n1 1 2\n2 1 2\n2 2 0.5\n3 2 0.5\n", weighted, "1+2*2 / 2+3*0.5", ""},
	{"f", generalMatrix + "3 3 3\n2 1 2\n2 3 3\n1 3 0\n", datasets.Options{Format: "graph", Weighted: true, Directed: true}, "2>1*2 / 2>3*3", ""},
	{"f", "%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 2\n3 2 3\n", weighted, "1+2*2 / 2+3*3", ""},
	{"f", "% asym posweighted\n2 1 2\n2 3 3\n", both, "2>1*2 / 2>3*3", ""},
	{"f", "% bip posweighted\n1 1 2\n2 1 2\n2 2 3\n3 2 3\n", weighted, "1+2*2 / 2+3*3", ""},
	{"f", "*Vertices 3\n*Arcs\n2 1 2 c Blue\n*Edges\n3 2 3\n", both, "2>1*2 / 2+3*3", "there is no direction in 1 hyperedge (line 5)"},
	{"f", "*Vertices 3\n*Arcslist\n2 1 3\n", directed, "2>1 / 2>3", ""},
	{"f", "*Vertices 4 3\n*Arcs\n1 4 2\n4 2 2\n*Edges\n3 4 2\n", both, "1+3>2+3*2", ""},
	{"f", "graph [ directed 1 edge [ source 2 target 1 value 2 ] edge [ source 2 target 3 weight 3 ] ]", both, "2>1*2 / 2>3*3", ""},
	{"f", weightKey + `<graph edgedefault="directed"><edge source="2" target="1"/><edge source="3" target="2" directed="false"><data key="w">3</data></edge></graph></graphml>`,
		both, "2>1*2 / 2+3*3", "there is no direction"},
	{"f", weightKey + `<graph><hyperedge><endpoint node="1" type="in"/><endpoint node="2" type="out"/><endpoint node="3"/></hyperedge></graph></graphml>`, both, "2+3>1+3*2", ""},
	{"f", hif(`{"edge": "x", "weight": 2}, {"edge": "y", "attrs": {"weight": 3}}`, "x 1"+isHead, "x 2"+isTail, "x 2"+isHead, `y 2, "weight": 9`, "y 3"),
		both, "2>1+2*2 / 2+3*3", "those of their members are ignored"},
	{"f", hif("", `x 1, "weight": 2`, `x 2, "attrs": {"weight": 2.0}`), weighted, "1+2*2", ""},
	{"f", `{"edge-data": {"x": {"weight": 2}}, "edge-dict": {"x": [1, 2]}}`, weighted, "1+2*2", ""},
	{"f", `[{"hypergraph_type": "DirectedHypergraph"}, {"type": "edge", "interaction": [[2, 3], [1]], "metadata": {"weight": 2}}]`, both, "2+3>1*2", ""},
	{"f", "1,2 {\"weight\": 2}\n2,3 {\"weight\": 3}\n", weighted, "1+2*2 / 2+3*3", ""},
	{"f", "[(2, 1), ([2], [3, 4])]", directed, "2>1 / 2>3+4", ""},
	{"f", `[{"tail": [2], "head": [1], "weight": 2}, {"nodes": [2, 3], "weight": 3}]`, both, "2>1*2 / 2+3*3", "there is no direction"},

	{"f", "1 2\n2 1\n1 2\n3 3\n", datasets.Options{Directed: true, DropRepeated: true, DropSingletons: true}, "1>2 / 2>1", ""},
	{"f", "1 2 0.5\n2 1 0.5\n", datasets.Options{Weighted: true, DropRepeated: true}, "1+2*0.5", ""},
	{"f", "source,target,weight,time\na,b,1,20\na,b,7,10\n", datasets.Options{Weighted: true, DropRepeated: true}, "a+b*7", ""},
}

func TestWeightsAndDirectionsInEveryFormat(t *testing.T) {
	for _, c := range traitCases {
		f := file(c.name, c.content)
		reading, err := datasets.Read(f, datasets.Companions{}, c.options)
		if err != nil {
			t.Errorf("%q gives %v", c.content, err)
			continue
		}
		warnings := strings.Join(reading.Warnings, "\n")
		if got := spell(reading.Graph); got != c.want || !strings.Contains(warnings, c.warning) || strings.Contains(warnings, `" is ignored`) && !strings.HasPrefix(c.content, "group") {
			t.Errorf("%q gives %s with %q, want %s with %q", c.content, got, warnings, c.want, c.warning)
		}
		if again, _, err := datasets.ReadHypergraph(f, nil, reading.Options); !reflect.DeepEqual(again, reading.Graph) {
			t.Errorf("%q is not read again with %+v: %v", c.content, reading.Options, err)
		}
		checkRead(t, f, nil, c.options)
	}
}

func TestBadWeightsAndDirectionsNameThePlaceAndTheCause(t *testing.T) {
	const table = "source,target,weight\na,b,1\nb,c,"
	for _, c := range []struct {
		content string
		options datasets.Options
		want    string
	}{
		{table, weighted, "line 3: the weight is missing"},
		{table + "-2", weighted, "line 3: the weight is -2, but must be above 0"},
		{table + "0.0", weighted, "line 3: the weight is 0, but must be above 0"},
		{table + "Inf", weighted, `line 3: the weight is "Inf", but must be finite`},
		{table + "1e999", weighted, "must be finite"},
		{table + "1e300", weighted, "must be between the limits"},
		{table + "NaN", weighted, `line 3: the weight "NaN" is not a number`},
		{table + `"1,234"`, weighted, "could mark decimals or thousands"},
		{"source;target;weight\na;b;0,5\nb;c;1.250\n", weighted, "line 3: the weights 0,5 and 1.250 mark decimals in two ways"},
		{"1 2 0.5\n2 3\n3 4 0.25\n", both, "line 2: the weight is missing"},
		{"1 2 0.5\n2 3 high\n3 4 0.25\n", both, `line 2: the weight "high" is not a number`},
		{"1 2 [0.5, 0.25]\n2 3 [0.5, 0.1]\n", weighted, "line 1: the weight"},
		{"edge,node,weight\nx,a,2\nx,b,3\n", weighted, `line 3, node "b" in hyperedge "x": the weight is 3, but 2 for node "a"`},
		{"edge,node,weight\nx,a,\nx,b,3\n", weighted, `node "a" in hyperedge "x": the weight is missing`},
		{generalMatrix + "2 1 2\n1 1 2\n2 1 3\n", weighted, `line 4, node "2" in hyperedge "1": the weight is 3, but 2`},
		{"%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 3\n", weighted, "line 1: the entries of a complex or skew-symmetric matrix"},
		{hif(`{"edge": "x", "weight": 1, "attrs": {"weight": 2}}`, "x 1", "x 2"), weighted, `hyperedge "x": it is given two weights`},
		{"1 2 0.5\n2 1 0.25\n", datasets.Options{Weighted: true, DropRepeated: true}, `of "1" and "2" is repeated with the weights 0.25 and 0.5`},

		{hif("", "x 1"+isTail, "x 2"+isTail), directed, `hyperedge "x": there is a tail but no head`},
		{`[[[], [1, 2]], [[1], [2]]]`, directed, "line 1: there is a head but no tail"},
		{hif("", "x 1"+isTail, "x 2"+isHead, "x 3"), directed, `node "3" in hyperedge "x": the direction must be tail or head`},
		{"edge,node,side\nx,a,tail\nx,b,head\nx,c,haed\n", directed, `line 4, node "c" in hyperedge "x": the direction must be`},
		{"Source,Target,Type\na,b,Directed\nb,c,Directed\nc,a,Mixed\n", directed, `line 4: "c,a,Mixed" is of the type "Mixed"`},

		{"1 2\n2 3\n", weighted, "asks for weights, but no hyperedge has one"},
		{"1 2 3\n2 3 1\n", weighted, "pass\n  --format graph: 3 nodes"},
		{"1 2 3 4\n2 3 1\n", weighted, "If each row ends in its weight, pass\n  --format padded"},
		{"source,target,batch_id\na,b,1\nb,c,1\n", weighted, "no hyperedge has one"},
		{"source,target,price,distance\na,b,1,2\nb,c,1,3\n", weighted, "its column called weight, or its only measure"},
		{"1 0 1\n1 1 0\n0 1 0\n", weighted, "no hyperedge has one"},
		{"% sym unweighted\n1 2 1 1000\n", weighted, "no hyperedge has one"},
		{"1 2 0.5\n2 3 0.25\n", datasets.Options{Weighted: true, Transpose: true}, "its weights belong to what are now nodes"},
		{"t,i,j,weight\n20,1,2,3\n20,2,3,1\n20,1,3,1\n", weighted, "whose pairs merge into cliques. If each row is one edge, pass\n  --format graph --columns i,j"},
		{"t,i,j\n20,1,2\n40,2,3\n", directed, "whose pairs merge into cliques"},
		{"event,user,from,to\nx,a,1990,1994\nx,b,1994,1998\n", directed, "does not show how it is to be read"},
		{"event,user\nx,a\nx,b\n", directed, "needs a column that says tail or head"},
		{"1 2\n2 3 4\n", directed, "line 2: --directed (in a study, directed = true) asks for directions, but nothing says which of these 3 members"},
		{"[{1, 2}, {2, 3}]", directed, "asks for directions, but no hyperedge has one"},
		{"% sym unweighted\n1 2\n", directed, "no hyperedge has one"},
		{"*Vertices 2\n*Edges\n1 2\n", directed, "no hyperedge has one"},
		{"graph [ edge [ source 1 target 2 ] ]", directed, "no hyperedge has one"},
		{"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", directed, "no hyperedge has one"},
		{generalMatrix + "2 2 1\n2 1 3\n", directed, "pass\n  --format graph"},
	} {
		if got := outcome(file("f", c.content), c.options); !strings.HasPrefix(got, "error: f: ") || !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.content, got, c.want)
		}
	}
}

func TestAChanceAboveOneHasItsLine(t *testing.T) {
	reading := fixture.Must(datasets.Read(file("f", "1 2 0.5\n2 3 1.5\n3 4 1.0\n"), datasets.Companions{}, weighted))(t)
	if err := reading.CheckWeights("m", 1); err == nil || !strings.HasPrefix(err.Error(), "f: line 2: the weight is 1.5, but under m") || reading.CheckWeights("m", 1.5) != nil {
		t.Errorf("got %v", err)
	}
}

func TestNetHEPTAsItIsDistributed(t *testing.T) {
	reading := fixture.Must(datasets.Read(fixture.Must(datasets.Open(fixture.Shared(t, "peers/nethept.txt")))(t), datasets.Companions{}, both))(t)
	if h := reading.Graph; h.NumEdges() != 32235 || !strings.HasPrefix(spell(h), "0>1*0.0625 / ") || reading.CheckWeights("m", 1) != nil {
		t.Errorf("got %s: %.50s", reading.Summary, spell(h))
	}
}

func FuzzWeightsAndDirections(f *testing.F) {
	formats := append([]string{""}, datasets.Formats()...)
	for _, c := range traitCases {
		format := 0
		for i, name := range formats {
			if name == c.options.Format {
				format = i
			}
		}
		for _, rules := range []uint8{1, 2, 3, 5, 27} {
			f.Add(c.content, uint8(format), rules)
		}
	}
	f.Fuzz(func(t *testing.T, content string, format, rules uint8) {
		options := datasets.Options{
			Format: formats[int(format)%len(formats)], Weighted: rules&1 > 0, Directed: rules&2 > 0, Transpose: rules&6 == 4, DropRepeated: rules&8 > 0, DropSingletons: rules&16 > 0,
		}
		if !manyNodes.MatchString(content) && !strings.Contains(content, "\x00") {
			checkRead(t, file("f", content), nil, options)
		}
	})
}
