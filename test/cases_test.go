package test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

// readCase returns the hypergraph and any groups as a command sees them, or the failure.
func readCase(t *testing.T, dir string, arguments ...string) (graph, groups, messages string, err error) {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, append([]string{"communities", "--hif"}, arguments...)...)
	command.Dir, command.Stderr = dir, &stderr
	printed, err := command.Output()
	if err != nil {
		return "", "", stderr.String(), err
	}
	file := datasets.File{Name: "printed", Data: printed}
	graph, groups = describeCase(t, file, "", &file)
	return graph, groups, stderr.String(), nil
}

// describeCase lists the hyperedges of a file, and the members of any groups.
func describeCase(t *testing.T, file datasets.File, format string, labels *datasets.File) (graph, groups string) {
	t.Helper()
	h := fixture.Must(datasets.Read(file, datasets.Companions{}, datasets.Options{Format: format}))(t).Graph
	for e := range hypergraph.Edge(h.NumEdges()) {
		graph += fmt.Sprintf("%q\n", h.IDs(h.Members(e)))
	}
	members := map[string]string{}
	if labels != nil {
		found := fixture.Must(datasets.ReadGrouping(*labels, h, datasets.CommunityOptions{}))(t).Groups
		for v := range hypergraph.Node(h.NumNodes()) {
			for _, label := range found.LabelsOf(v) {
				members[label] += h.ID(v) + " "
			}
		}
	}
	return graph + fmt.Sprint(h.NumNodes()), strings.Join(slices.Sorted(maps.Values(members)), "\n")
}

// sameAuthors writes "Ashby, Ana", "Ana Ashby" and "Ashby, A." alike, since a case's files do not agree on that.
func sameAuthors(graph string) string {
	var edges []string
	for line := range strings.Lines(graph) {
		var names []string
		for _, name := range regexp.MustCompile(`"[^"]+"`).FindAllString(line, -1) {
			words := strings.Fields(strings.Trim(name, `"`))
			if !strings.ContainsAny(name, ",.") {
				slices.Reverse(words)
			}
			names = append(names, strings.TrimSuffix(words[0], ",")+" "+words[1][:1])
		}
		edges = append(edges, fmt.Sprint(slices.Sorted(slices.Values(names))))
	}
	return fmt.Sprint(slices.Sorted(slices.Values(edges)), graph[strings.LastIndex(graph, "\n"):])
}

// Each row of cases.csv has a file, what must happen to it without flags, flags that must read it, and its groups.
func TestEveryCaseOfAFileThatPeopleBring(t *testing.T) {
	for _, folder := range []string{"cases", "tables"} {
		cases := filepath.Join(root, "datasets/testdata", folder)
		table := fixture.Must(os.ReadFile(filepath.Join(cases, "cases.csv")))(t)
		for _, row := range fixture.Must(csv.NewReader(bytes.NewReader(table)).ReadAll())(t)[1:] {
			t.Run(row[0], func(t *testing.T) {
				t.Parallel()
				c := fileCase{dir: filepath.Join(cases, filepath.Dir(row[0])), name: filepath.Base(row[0])}
				var labels *datasets.File
				if row[3] != "" {
					labels = new(fixture.Must(datasets.Open(filepath.Join(c.dir, row[3])))(t))
				}
				if expected, err := datasets.Open(filepath.Join(c.dir, "expected.txt")); err == nil { // some can only be refused
					c.graph, c.groups = describeCase(t, expected, "edges", labels)
				}
				if flags := strings.Fields(row[2]); c.checkWithoutFlags(t, row[1], flags) || len(flags) > 0 {
					c.checkWithFlags(t, flags, row[3] != "")
				}
			})
		}
	}
}

// A fileCase is a file, and the hypergraph and groups that it holds.
type fileCase struct{ dir, name, graph, groups string }

func (c fileCase) isRight(graph string) bool {
	return graph == c.graph || graph != "" && filepath.Base(c.dir) == "author-lists" && sameAuthors(graph) == sameAuthors(c.graph)
}

// checkWithoutFlags reports whether the file is read right. If it is not, one of the offers must read it right.
func (c fileCase) checkWithoutFlags(t *testing.T, outcome string, flags []string) bool {
	got, _, messages, err := readCase(t, c.dir, c.name)
	if err == nil && c.isRight(got) {
		return true
	}
	served := len(flags) == 0
	for _, offer := range regexp.MustCompile(`(--[^:\n]+): \d+ nodes`).FindAllStringSubmatch(messages, -1) {
		offered, _, _, _ := readCase(t, c.dir, append(strings.Fields(offer[1]), c.name)...)
		served = served || c.isRight(offered)
	}
	if outcome == "read" || !served || outcome == "explain" && err == nil {
		t.Errorf("without flags it gives %v:\n%s%s", err, messages, got)
	}
	return false
}

func (c fileCase) checkWithFlags(t *testing.T, flags []string, hasGroups bool) {
	got, groups, messages, err := readCase(t, c.dir, append(flags, c.name)...)
	if err != nil || !c.isRight(got) || hasGroups && groups != c.groups {
		t.Errorf("with %q it gives %v:\n%s%s\n%s", flags, err, messages, got, groups)
	}
	_, summary, _ := strings.Cut(strings.Split(messages, "\n")[0], "read as")
	c.checkStudy(t, flags, regexp.QuoteMeta(summary))
}

// checkStudy asks that a study gives this summary, from the keys that init writes.
func (c fileCase) checkStudy(t *testing.T, flags []string, summary string) {
	study := t.TempDir()
	run(t, c.dir, append([]string{program, "init", study, "--data", c.name}, flags...)...)
	command := exec.CommandContext(t.Context(), program, "run", study, "--only", "stats")
	if printed, err := command.CombinedOutput(); err != nil || summary == "" || !regexp.MustCompile(summary).Match(printed) {
		t.Errorf("a study gives %v: %s, want %s", err, printed, summary)
	}
}

// Six meetings form a chain only if their dates are read in the right order.
func TestDatesAndTablesOfSeedsReachTheCommands(t *testing.T) {
	dir := filepath.Join(root, "datasets/testdata/tables/by-hand")
	evaluate := func(arguments ...string) string {
		command := exec.CommandContext(t.Context(), program, append([]string{"evaluate"}, arguments...)...)
		command.Dir = dir
		return string(fixture.Must(command.Output())(t))
	}
	for file, influence := range map[string]string{
		"dates-iso.csv": "7.00", "dates-cells-and-text.xlsx": "7.00", "dates-day-first.csv": "7.00", "dates-month-first.csv": "7.00",
		"dates-either-way.csv --dates day-first": "7.00", "dates-either-way.csv --dates month-first": "3.00",
	} {
		words := strings.Fields(file)
		if got := evaluate(append(words, "--seeds", "first-seed.txt", "--model", "temporal", "--beta", "1")...); !strings.Contains(got, influence+" ± 0.00") {
			t.Errorf("%s gives %s, want %s", file, got, influence)
		}
		fileCase{dir: dir, name: words[0]}.checkStudy(t, words[1:], "7 nodes .* 6 hyperedges at 6 moments")
	}
	want := evaluate("numbers.txt", "--seeds", "seeds.txt")
	for _, seeds := range []string{"seeds-rank-node.csv", "seeds-node-score.csv", "seeds-row-numbers.csv"} {
		if got := evaluate("numbers.txt", "--seeds", seeds); got != want {
			t.Errorf("%s gives %s, want %s", seeds, got, want)
		}
	}
}
