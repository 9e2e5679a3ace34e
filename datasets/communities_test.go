package datasets_test

import (
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

var (
	numbered  = [][]string{{"1", "2", "4"}}
	fromZero  = [][]string{{"0", "1", "2"}}
	byName    = [][]string{{"=1+1", "Ann Lee", "GO:7"}}
	hifLabels = `{"incidences": [], "nodes": [{"node": 1, "attrs": {"class": "A", "age": 1}}, {"node": 2, "attrs": {"class": "B"}}, {"node": 4, "attrs": {"class": "A"}}]}`
)

func TestCommunityFiles(t *testing.T) {
	for _, c := range []struct {
		edges                    [][]string
		content, attribute, want string
	}{
		{numbered, "4: A\n1: A\n2: B\n", "", "A B A"},
		{numbered, "node: label\r\n1:7\r\n2:8\r\n4:7", "", "7 8 7"},
		{numbered, "1,A\n2,B\n4,A\n1,A\n", "", "A B A"},
		{numbered, "1 Class A\n2 Class B\n4 Class A\n", "", "Class A Class B Class A"},
		{numbered, "Our groups\nid;team\n1;7\n2;8\n4;7\n", "", "7 8 7"},
		{numbered, ",community,node\n0,A,1\n1,B,2\n2,A,4\n", "", "A B A"},
		{numbered, "node,age,class\n1,9,A\n2,9,B\n4,9,A\n", "class", "A B A"},
		{numbered, "A\nB\nunused\nA\n", "", "A B A"},
		{numbered, "label\n7\n8\n9\n7\n", "", "7 8 7"},
		{numbered, "Class A\nClass B\nClass B\nClass A\n", "", "Class A Class B Class A"},
		{fromZero, "2\n1\n2\n", "", "2 1 2"},
		{byName, "node,community\n'=1+1,x\nAnn Lee,y\nGO:7,x\n", "", "x y x"},
		{byName, "=1+1: x\nAnn Lee: y\nGO:7: x\n", "", "x y x"},
		{numbered, hifLabels, "class", "A B A"},

		{numbered, "1,A\n2,B\n", "", `error: node "4" has no label`},
		{numbered, "1,A\n2,\n4,A\n", "", `error: line 2: node "2" has no label`},
		{numbered, "1,A\n2,B\n4,A\n1,B\n", "", `error: line 4: node "1" has two labels, "A" and "B"`},
		{numbered, "1,A,B\n2,B\n4,A\n", "", `error: line 1: node "1" has two labels`},
		{numbered, "1: A\n2: B\n3: B\n4: A\n", "", `error: line 3: node "3" is not in the hypergraph: are these the communities of another`},
		{numbered, "A\nB\nA\nA\nB\n", "", "error: it has 5 labels, one a line, but the nodes run from 1 to 4"},
		{byName, "A\nB\nA\n", "", "error: no line names a node"},
		{numbered, hifLabels, "", `error: there is no node attribute "community"; choose from ["age" "class"] with --attribute`},
	} {
		h := fixture.Must(hypergraph.New(c.edges))(t)
		p, _, err := datasets.ReadCommunities(file("f", c.content), h, datasets.CommunityOptions{Attribute: c.attribute})
		if err != nil {
			if want, isError := strings.CutPrefix(c.want, "error: "); !isError || !strings.HasPrefix(err.Error(), "f: "+want) {
				t.Errorf("%q gives %v, want %s", c.content, err, c.want)
			}
		} else if got := p.Label(p.Of(0)) + " " + p.Label(p.Of(1)) + " " + p.Label(p.Of(2)); got != c.want {
			t.Errorf("%q gives %q, want %q", c.content, got, c.want)
		}
	}
}

func TestSchoolClassesAreCommunities(t *testing.T) {
	for school, classes := range map[string]int{"contact-high-school": 9, "contact-primary-school": 11} {
		h, _ := fixture.Real(t, school)
		labels := fixture.Must(datasets.Open(fixture.Shared(t, "datasets/"+school+".classes.txt")))(t)
		if p, _, err := datasets.ReadCommunities(labels, h, datasets.CommunityOptions{}); err != nil || len(p.Sizes()) != classes {
			t.Errorf("%s gives %v, %v", school, p, err)
		}
	}
}

func TestSeedFiles(t *testing.T) {
	h := fixture.Must(hypergraph.New([][]string{{"1", "2", "3", "Ann Lee", "Lee, Bo", "#tag"}}))(t)
	for content, want := range map[string]string{
		"3\r\n1\r\n":                 "3|1",
		"seed\n3, 1 2 # the best":    "3|1|2",
		"Lee, Bo\n#tag\n# a comment": "Lee, Bo|#tag",
		`Ann Lee,"Lee, Bo",1`:        "Ann Lee|Lee, Bo|1",
		"1\n9\n":                     `f: line 2: seed "9" is not a node of the hypergraph`,
		"1\n2 1\n":                   `f: line 2: seed "1" is repeated from line 1`,
		"# none\n":                   "f: the file lists no seeds",
	} {
		seeds, err := datasets.ReadSeeds(file("f", content), h)
		got := strings.Join(h.IDs(seeds), "|")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", content, got, want)
		}
	}
}
