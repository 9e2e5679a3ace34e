package study_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"fairspread/engine/method/mie"
	"fairspread/internal/fixture"
	"fairspread/pipeline/study"
)

const valid = `version = 1
title = "Café"

[[dataset]]
name = "mine"
source = { path = "mine.txt" }

[[process]]
name = "main"
beta = 0.01
steps = 25

[[method]]
name = "fimh"

[[method]]
name = "mie"
followers = "none"

[[figure]]
name = "influence"
kind = "curves"
metric = "influence"
`

func load(t testing.TB, content string) (*study.Study, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "paper.toml")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return study.Load(path)
}

func TestDefaultsAndEncodings(t *testing.T) {
	wide := fixture.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(valid))(t)
	for _, content := range []string{valid, wide, strings.ReplaceAll(valid, "\n", "\r"), strings.Replace(valid, "é", "\xe9", 1)} {
		s := fixture.Must(load(t, content))(t)
		if s.Title != "Café" || s.Budget != 25 || s.Figures[0].Process != "main" || len(s.Figures[0].Methods) != 2 ||
			s.Datasets[0].DefaultPartition() != "detected" || s.Methods[1].Configured != (mie.Method{Hops: 1, Followers: "none", FollowerRuns: 200}) {
			t.Errorf("got %+v", s)
		}
	}
}

func TestMistakesNameTheLineTheEntryAndAWayOut(t *testing.T) {
	const pin = `sha256 = "0000000000000000000000000000000000000000000000000000000000000000"`
	for _, c := range []struct{ old, replacement, want string }{
		{"followers", "folowers", `line 18: [[method]] "mie": unknown option "folowers": did you mean "followers"?`},
		{`"none"`, `"no"`, `line 18: [[method]] "mie": followers is "no", but must be one of`},
		{`name = "fimh"`, `name = "fim"`, `line 14: [[method]] "fim": unknown kind of method "fim": did you mean "fimh"?`},
		{"beta", "Beta", `line 10: [[process]] "main": unknown key "Beta": did you mean "beta"?`},
		{"0.01", `"0.01"`, `line 10: [[process]] "main": beta is "0.01", but must be a number`},
		{"0.01", "1.5", `line 10: [[process]] "main": beta is 1.5, but must be between 0 and 1`},
		{"0.01", "nan", "must be a number"},
		{"beta = 0.01", "", `line 8: [[process]] "main": beta is missing`},
		{"beta = 0.01", "model = \"cascad\"\nbeta = 0.01", `line 10: [[process]] "main": unknown model "cascad": did you mean "cascade"?`},
		{"beta = 0.01", "model = \"linear-threshold\"\nbeta = 0.01", `line 11: [[process]] "main": beta is no parameter of the model linear-threshold, which has steps`},
		{"beta = 0.01", "model = \"hyperedge-threshold\"\ntheta = 0", `theta is 0, but must be above 0`},
		{"beta = 0.01", "sweep = { beta = [0.1, 2] }", `beta is 2, but must be between 0 and 1`},
		{"beta = 0.01", "sweep = { beta = [0.1, 0.1] }", `line 10: [[process]] "main": sweep gives the name "main-0.1" twice`},
		{"beta = 0.01", "sweep = { beta = [0.1], steps = [1] }", `sweep must give one key a list`},
		{"beta = 0.01", "beta = 0.01\nsweep = { beta = [0.1] }", `does not also set`},
		{`"curves"`, `"sweep"`, `needs a process or a method with a sweep`},
		{`followers = "none"`, `chosen_under = "mian"`, `unknown process "mian": did you mean "main"?`},
		{`followers = "none"`, `kind = "command"`, `command is missing`},
		{`followers = "none"`, "kind = \"command\"\ncommand = [\"x\"]\ntimeout = \"soon\"", `timeout is "soon", but must be seconds`},
		{`followers = "none"`, `chosen_among = "detectd"`, `chosen_among of method "mie": unknown communities "detectd"`},
		{"[[process]]", "communities.w = { method = \"h-louvain\", windows = 4 }\n[[process]]", `communities "w" of dataset "mine" change with the times of the events, but process "main" counts steps`},
		{"[[process]]", "communities.w = { path = \"w.csv\", windows = 4 }\n[[process]]", `windows goes with method = "h-louvain"`},
		{"[[process]]", "communities.w = { method = \"h-louvain\", time = \"day\" }\n[[process]]", "to detect groups that change, set windows"},
		{"[[process]]", "directed = true\ntranspose = true\n[[process]]", "directed and transpose do not go together"},
		{"title", "allow_commands = true\ntitle", `unknown key "allow_commands"`},
		{"25", "10001", "between 0 and 10000"},
		{"title", "titel", `line 2: unknown key "titel": did you mean "title"?`},
		{"[[figure]]", "[[figures]]", `line 20: unknown key "figures": did you mean "figure"?`},
		{"[[figure]]", "[figure]", "each under [[figure]]"},
		{`"Café"`, `"Café`, "line 2: "},
		{"version = 1", "version = 2", "line 1: version is 2"},
		{"version = 1", "", "version is missing"},
		{`"mine.txt"`, `"mine.txt", format = "hif"`, "it goes beside source"},
		{`path = "mine.txt"`, `url = "https://example.org/a"`, "source: sha256"},
		{`path = "mine.txt"`, `url = "https://example.org/a", file = "../a", ` + pin, "inside the download folder"},
		{`name = "influence"`, `name = "../influence"`, "may hold only letters"},
		{`name = "mie"`, `name = "FIMH"`, "is taken by an earlier"},
		{`"curves"`, `"curve"`, `line 22: [[figure]] "influence": unknown kind "curve": did you mean "curves"?`},
		{"metric = ", "methods = [\"fimh\", \"mei\"]\nmetric = ", `line 23: [[figure]] "influence": unknown method "mei": did you mean "mie"?`},
		{"metric = ", "communities = \"given\"\nmetric = ", `unknown communities "given"`},
		{"metric = ", "steps = [1]\nmetric = ", `steps does not apply to the kind "curves"`},
		{"kind = \"curves\"\nmetric = \"influence\"", "kind = \"candidates\"\nmethods = [\"mie\"]\nsteps = [1]", "has none to show"},
		{"kind = \"curves\"\nmetric = \"influence\"", `kind = "scorecard"`, "has nothing to show"},
	} {
		_, err := load(t, strings.Replace(valid, c.old, c.replacement, 1))
		if _, is := errors.AsType[*study.Error](err); !is || !strings.Contains(err.Error(), "paper.toml: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s → %s gives %v\nwant %s", c.old, c.replacement, err, c.want)
		}
	}
}

func TestThePapersStudyAsksForThePaper(t *testing.T) {
	s := fixture.Must(study.Load(filepath.Join(fixture.Root(t), "paper.toml")))(t)
	figures, tables := 0, 0
	for _, f := range s.Figures {
		if f.Series == "" {
			figures++
		}
	}
	for _, table := range s.Tables {
		if table.Series == "" && !table.Optional {
			tables++
		}
	}
	if figures != 13 || tables != 7 || len(s.Scorecard.Cells) != 294 || len(s.Scorecard.Properties) != 70 || s.Scorecard.Outside != nil {
		t.Errorf("%d figures, %d tables, %d cells and %d properties", figures, tables, len(s.Scorecard.Cells), len(s.Scorecard.Properties))
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(valid)
	f.Add(string(fixture.Must(os.ReadFile(filepath.Join(fixture.Root(f), "cli/starter/demo/paper.toml")))(f)))
	f.Add(strings.Replace(valid, "[[process]]", "weighted = true\ncommunities.w = { method = 'h-louvain', windows = 2 }\ncommunities.r = { path = 'r', time = '3' }\n[[process]]", 1))
	f.Add("version = 1\nmethod = [{name = 'mie'}, 3]\n[published]\ntolerance.influence = {relative = 1}\n[slurm]\ncpus = 2")
	f.Fuzz(func(t *testing.T, content string) {
		if strings.Contains(content, "/") || strings.Contains(content, `\`) {
			t.Skip("it could name a file outside the test's folder")
		}
		_, err := load(t, content)
		if mistakes, is := errors.AsType[*study.Error](err); err != nil && (!is || len(mistakes.Mistakes) == 0) {
			t.Fatalf("got %#v", err)
		}
	})
}
