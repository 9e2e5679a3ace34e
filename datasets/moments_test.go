package datasets_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

// timedCases are tables of groups over the nodes 1, 2 and 4, and a part of what each gives.
var timedCases = []struct{ content, time, dates, want string }{
	{"node,room,day\n1,a,10\n2,a,10\n4,b,10\n1,a,2.0\n2,b,2\n4,b,2\n", "day", "", "[a@2 b@2 a@10 b@10] [1 2 2 1] at [2 10] []"},
	{"2 1 a\n2 2 b\n4 1 a\n4 2 a\n1 4 a\n1 1 a\n", "1", "", "[a@1 a@2 b@2 a@4] [2 1 1 2] at [1 2 4] []"},
	{"node;room;when\n1;a;13/01/2020\n2;a;2020-01-13\n1;a;02/03/2020 9:30\n4;b;02/03/2020 9:30\n", "when", "", "[a@2020-01-13 a@2020-03-02T09:30 b@2020-03-02T09:30] [2 1 1] at [1578873600 1583141400]"},
	{"node,room,when\n1,a,02/03/2020\n2,a,02/03/2020\n", "when", "month-first", "[a@2020-02-03]"},
	{"node,room,when\n1,a,02/03/2020\n2,a,02/03/2020\n", "when", "", "error: f: line 2: day and month cannot be told apart"},
	{"node,room,day\n1,a,1\n2,a,1\n4,b,1\n1,b,2\n", "day", "", "at the time 2, only 1 of the 3 nodes have a label"},
	{"node,room,day\n1,a,1\n2,a,1\n2,b,1\n", "day", "", `at the time 1, there are several labels for 1 of the 3 nodes (the first: "2")`},
	{"node,community,time\n1,a,1\n2,a,1\n1,b,2\n2,a,2\n", "", "", "if the groups change with it, pass --group-time time"},
	{"node,room,day\n1,a,1\n2,a,\n", "day", "", `error: f: line 3: "2,a," lacks its time`},
	{"node,room,day\n1,a,1\n2,a,Monday\n", "day", "", `error: f: line 3: the time "Monday" is neither a number nor a date`},
	{"node,room,day\n1,a,1\n2,a,1\n9,a,2\n", "day", "", "error: f: line 4: no node of the hypergraph has a label at the time 2"},
	{"node,room\n1,a\n2,a\n", "day", "", `error: f: line 1: "node,room" does not name, or have, each of the columns "day"`},
	{"node,day\n1,1\n2,1\n", "day", "", "error: f: there is no column to take labels from"},
	{`{"1": "a", "2": "b"}`, "day", "", "error: f: groups with a time must come from a table"},
	{hifLabels, "day", "", "error: f: groups with a time must come from a table"},
}

func TestGroupsInTime(t *testing.T) {
	h := fixture.Must(hypergraph.New(numbered))(t)
	for _, c := range timedCases {
		grouping, err := datasets.ReadGrouping(file("f", c.content), h, datasets.CommunityOptions{Time: c.time, Dates: c.dates})
		got := fmt.Sprint("error: ", err)
		if err == nil {
			var times []float64
			for _, moment := range grouping.Groups.Moments() {
				times = append(times, moment.Time)
			}
			got = fmt.Sprintf("%s %d at %.0f %s", grouping.Groups.Labels(), grouping.Groups.Sizes(), times, grouping.Warnings)
			if again, _, err := datasets.ReadGroups(file("f", c.content), h, grouping.Options); !reflect.DeepEqual(again, grouping.Groups) {
				t.Errorf("%q is not read again with %+v: %v", c.content, grouping.Options, err)
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.content, got, c.want)
		}
	}
}

func TestATimeThatDoesNotFitHasItsLine(t *testing.T) {
	grouping := fixture.Must(datasets.ReadGrouping(file("f", timedCases[0].content), fixture.Must(hypergraph.New(numbered))(t), datasets.CommunityOptions{Time: "day"}))(t)
	err := grouping.CheckTimes(func(time float64) error { return map[float64]error{2: errors.New("too early")}[time] })
	if fmt.Sprint(err) != "f: line 5: too early" {
		t.Errorf("got %v", err)
	}
}

func FuzzGroupsInTime(f *testing.F) {
	for _, c := range timedCases {
		f.Add(c.content, c.time, "", "")
	}
	f.Fuzz(func(t *testing.T, content, time, attribute, nodes string) {
		h := fixture.Must(hypergraph.New(numbered))(t)
		groups, _, err := datasets.ReadGroups(file("f", content), h, datasets.CommunityOptions{Time: time, Attribute: attribute, NodeColumn: nodes})
		if err == nil && (groups.Check(h) != nil || (time == "") != (groups.Moments() == nil)) {
			t.Fatalf("%v with the moments %v", groups.Check(h), groups.Moments())
		}
	})
}
