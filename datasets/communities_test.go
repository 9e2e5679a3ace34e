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

		{numbered, `{"1": "A", "2": null, "4": ["A", "B"]}`, "", "A  A+B"},
		{numbered, `{"communities": [[1, 2], [2, 4]]}`, "", "1 1+2 2"},
		{numbered, `{"red": [1, 2], "blue": [4]}`, "", "red red blue"},
		{numbered, "[7, 8, 9, 7]", "", "7 8 7"},
		{numbered, "1,A\n2,B\n", "", "A B  | no label for 1 of the 3 nodes"},
		{numbered, "1,A\n2,\n4,A\n", "", `A  A | (the first: "2")`},
		{numbered, "A\n\nB\nA\n", "", "A  A | no label"},
		{numbered, "1,A\n2,B\n4,A\n1,B\n", "", "A+B B A | the groups overlap"},
		{numbered, "1,A,B\n2,B\n4,A\n", "", "A+B B A | the groups overlap"},
		{numbered, "1,2\n1\n1,3\n2\n", "", "1+2 1 2 | the groups overlap"},
		{numbered, "red;blue\nred\nblue\nblue\n", "", "blue+red red blue | the groups overlap"},
		{numbered, "1: A\n2: B\n3: B\n4: A\n", "", `A B A | 1 of its ids are not in the hypergraph (the first: "3")`},
		{numbered, "A\nB\nA\nA\nB\n", "", "A B A | the last 1 are ignored"},
		{numbered, "1,red\n2,Red\n4,red\n", "", `red Red red | "Red" and "red" look alike`},
		{numbered, "1\tA\tF\n2\tB\t?\n4\tA\tM\n", "2,3", "2=A+3=F 2=B 2=A+3=M"},
		{numbered, "pupil,class,gender\n1,A,F\n2,B,M\n4,A,Unknown\n", "gender,class", "class=A+gender=F class=B+gender=M class=A+gender=Unknown | pass --missing Unknown"},
		{numbered, "3000 1 2 A B\n3020 1 4 A A\n3040 2 4 B A\n", "class", "A B A"},
		{numbered, "1,A,F\n2,B,F\n4,A,M\n", "", `error: there is no column "community"; choose from ["2" "3"] with --attribute`},
		{numbered, "1,A\n7,B\n8,A\n", "", `error: node "2" and 1 more of the 3 have no label: are these the communities of another`},
		{numbered, "A\nB\nA\n", "", "error: it has 3 labels, one a line, but the nodes run from 1 to 4"},
		{byName, "=1+1,a;b\nAnn Lee;x,y\n", "", "error: line 1: cells could be separated by commas or by semicolons; choose with --communities-separator comma"},
		{byName, "A\nB\nA\n", "", "error: no line names a node"},
		{numbered, hifLabels, "", `error: there is no node attribute "community"; choose from ["age" "class"] with --attribute`},
	} {
		h := fixture.Must(hypergraph.New(c.edges))(t)
		groups, warnings, err := datasets.ReadGroups(file("f", c.content), h, datasets.CommunityOptions{Attribute: c.attribute, Missing: &[]string{"?"}})
		if err != nil {
			if want, isError := strings.CutPrefix(c.want, "error: "); !isError || !strings.HasPrefix(err.Error(), "f: "+want) {
				t.Errorf("%q gives %v, want %s", c.content, err, c.want)
			}
			continue
		}
		var got []string
		for v := range hypergraph.Node(3) {
			got = append(got, strings.Join(groups.LabelsOf(v), "+"))
		}
		if want, warning, _ := strings.Cut(c.want, " | "); strings.Join(got, " ") != want || !strings.Contains(strings.Join(warnings, "\n"), warning) {
			t.Errorf("%q gives %q and %q, want %q", c.content, got, warnings, c.want)
		}
	}
}

func TestAPartitionHasOneLabelForEachNode(t *testing.T) {
	h := fixture.Must(hypergraph.New(numbered))(t)
	for content, want := range map[string]string{"1,A\n2,B\n": `f: node "4" has no label`, "1,A\n2,B\n4,A\n1,B\n": `f: node "1" has two labels, "A" and "B"`} {
		if _, _, err := datasets.ReadCommunities(file("f", content), h, datasets.CommunityOptions{}); err == nil || err.Error() != want {
			t.Errorf("%q gives %v", content, err)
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
		"[1, 'Lee, Bo',\n 3]":        "1|Lee, Bo|3",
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
