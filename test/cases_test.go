package test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	h := fixture.Must(datasets.Read(file, datasets.Companions{}, datasets.Options{}))(t).Graph
	for e := range hypergraph.Edge(h.NumEdges()) {
		graph += fmt.Sprintf("%q\n", h.IDs(h.Members(e)))
	}
	p, _, err := datasets.ReadCommunities(file, h, datasets.CommunityOptions{})
	for v := range hypergraph.Node(h.NumNodes()) {
		groups += fmt.Sprintln(h.ID(v), fixture.Must(p, err)(t).Of(v))
	}
	return graph + fmt.Sprint(h.NumNodes()), groups, stderr.String(), nil
}

// Each row of cases.csv has a file, what must happen to it without flags, flags that must read it, and its groups.
func TestEveryCaseOfAFileThatPeopleBring(t *testing.T) {
	cases := filepath.Join(root, "datasets/testdata/cases")
	table := fixture.Must(os.ReadFile(filepath.Join(cases, "cases.csv")))(t)
	for _, row := range fixture.Must(csv.NewReader(bytes.NewReader(table)).ReadAll())(t)[1:] {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			dir, name, flags := filepath.Join(cases, filepath.Dir(row[0])), filepath.Base(row[0]), strings.Fields(row[2])
			expected := []string{"expected.txt", "--format", "edges"}
			if row[3] != "" {
				expected = append(expected, "--communities", row[3])
			}
			want, wantGroups, _, _ := readCase(t, dir, expected...)
			got, _, messages, err := readCase(t, dir, name)
			namesFlag := len(flags) == 0 || strings.Contains(messages, flags[0])
			if isRead := err == nil && got == want; !isRead && (row[1] == "read" || !namesFlag || row[1] == "explain" && err == nil) {
				t.Errorf("without flags it gives %v:\n%s%s", err, messages, got)
			}
			if len(flags) == 0 && err != nil {
				return
			}
			got, groups, messages, err := readCase(t, dir, append(flags, name)...)
			if err != nil || got != want || row[3] != "" && groups != wantGroups {
				t.Errorf("with flags it gives %v:\n%s%s\n%s", err, messages, got, groups)
			}
			// A study reads the same, from the keys that init writes.
			study := t.TempDir()
			run(t, dir, append([]string{program, "init", study, "--data", name}, flags...)...)
			command := exec.CommandContext(t.Context(), program, "run", study, "--only", "stats")
			_, summary, _ := strings.Cut(strings.Split(messages, "\n")[0], "read as")
			if printed, err := command.CombinedOutput(); err != nil || summary == "" || !strings.Contains(string(printed), summary) {
				t.Errorf("a study gives %v: %s, want %s", err, printed, summary)
			}
		})
	}
}
