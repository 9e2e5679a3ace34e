package test

import (
	"cmp"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/internal/fixture"
)

// An editable study has a value for each slot of editedFiles.
var editChoices = map[string][]string{
	"SEED":      {"1", "2"},
	"BUDGET":    {"3", "2"},
	"RUNS":      {"20", "21"},
	"WORK":      {"1e9", "100", "400", "3000", "1e5"},
	"AUC":       {"trapezoid", "sum"},
	"DISPARITY": {"per-run", "of-means"},
	"BETA":      {"0.1", "0.3"},
	"STEPS":     {"5", "2"},
	"REPEATED":  {"false", "true"},
	"GROUPS":    {`{ path = "labels.txt" }`, `{ method = "h-louvain" }`, `{ method = "h-louvain", tau = inf }`},
	"KIND":      {`"fimh"`, `"fimh-2hop"`, `"hadp"`, `"greedy"`, `"mie"`, "\"mie\"\nhops = 2", "\"frontier\"\nworlds = 16"},
	"LABEL":     {"Mine", "Ours"},
	"METRIC":    {"disparity", "influence", "closeness"},
	"EDGE":      {"2 3", "3 2", "2 9", "4 5", "2 3 5 8"},
	"CLASS":     {"a", "b"},
	"PROSE":     {"Some", "Other"},
}

var editedFiles = map[string]string{
	"edges.txt":   "1 2 3 4\n4 5\n5 6 7\n7 8\n8 9 10\n10 1\nEDGE\n",
	"labels.txt":  "a\na\na\nCLASS\nb\nb\nb\nc\nc\nc\n",
	"notebook.md": "PROSE prose.\n\n```summary\n```\n",
	"paper.toml": `version = 1
notebook = "notebook.md"
seed = SEED
budget = BUDGET
runs = RUNS
max_work = WORK
auc = "AUC"
disparity = "DISPARITY"
[[dataset]]
name = "ring"
source = { path = "edges.txt" }
drop_repeated = REPEATED
communities.ours = GROUPS
[[process]]
name = "main"
beta = BETA
steps = STEPS
[[method]]
name = "mine"
label = "LABEL"
kind = KIND
[[method]]
name = "hyperdegree"
[[table]]
name = "areas"
kind = "auc"
metric = "METRIC"
`,
}

func TestAWarmRunEqualsAColdOneAfterAnyEdits(t *testing.T) {
	t.Parallel()
	slots := slices.Sorted(maps.Keys(editChoices))
	dir, chosen := t.TempDir(), map[string]string{}
	// outcome is the output folder, or the failure.
	outcome := func(t *rapid.T, flags ...string) map[string]string {
		command := exec.CommandContext(t.Context(), program, append([]string{"run", "--json"}, flags...)...)
		command.Dir = dir
		printed, err := command.Output()
		var result struct{ Failed []string }
		fixture.Must(0, json.Unmarshal(printed, &result))(t)
		if err != nil {
			return map[string]string{"failed": strings.Join(result.Failed, " ")}
		}
		return fixture.Must(tree(filepath.Join(dir, flags[1])))(t)
	}
	// The warm cache is kept from one case to the next, so all the edits form one long sequence.
	fixture.Check(t, func(t *rapid.T) {
		for _, slot := range rapid.SliceOfN(rapid.SampledFrom(append(slots, "WORK", "WORK", "KIND")), 1, 3).Draw(t, "edits") {
			chosen[slot] = rapid.SampledFrom(editChoices[slot]).Draw(t, slot)
		}
		for name, content := range editedFiles {
			for _, slot := range slots {
				content = strings.ReplaceAll(content, slot, cmp.Or(chosen[slot], editChoices[slot][0]))
			}
			fixture.Must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))(t)
		}
		fixture.Must(0, os.RemoveAll(filepath.Join(dir, "cold")))(t)
		if warm, cold := outcome(t, "--out", "warm"), outcome(t, "--out", "cold/out", "--cache", "cold/cache"); !maps.Equal(warm, cold) {
			t.Fatalf("with %v a warm run gives %q, and a cold one %q", chosen, warm["failed"]+warm["data/auc.csv"], cold["failed"]+cold["data/auc.csv"])
		}
	})
}
