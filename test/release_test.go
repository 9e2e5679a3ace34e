package test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fairspread/internal/fixture"
)

// releases gives, by commit, the folder with a study, and the out/, the cache and the
// commands' output that the release made of it. Nothing in them may be regenerated.
var releases = map[string]string{"c308d37": "testdata/release", "51fe8c2": "testdata/second-release"}

// forEachRelease runs a test in a copy of each release's folder.
func forEachRelease(t *testing.T, test func(t *testing.T, dir string)) {
	t.Parallel()
	for commit, stored := range releases {
		t.Run(commit, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			fixture.Must(0, os.CopyFS(dir, os.DirFS(stored)))(t)
			test(t, dir)
		})
	}
}

// unpromisedSeeds returns the place of the method in a row whose seeds may improve, or −1.
func unpromisedSeeds(row []string) int {
	// Greedy's table was not exact under a threshold, nor past 200 steps.
	wasInexact := slices.ContainsFunc(row, regexp.MustCompile(`(^|, )threshold$|(^|T = )210$`).MatchString)
	// The first name counts, since welfare is a metric too.
	i := slices.IndexFunc(row, regexp.MustCompile(`^(welfare|frontier|greedy|fimh|mhpd|random|mine|theirs)$`).MatchString)
	if i >= 0 && (row[i] == "welfare" || row[i] == "frontier" || row[i] == "greedy" && wasInexact) {
		return i
	}
	return -1
}

// unpromisedInterval matches a name that holds both an interval and a measure whose intervals may improve.
var unpromisedInterval = regexp.MustCompile(`(?i)(worst.share|gap|welfare).*ci95`)

// checkColumns asks that every released row is still there, with any new columns at its end.
// Of a row whose seeds may improve, it asks only for the cells that lead up to the method, and the width.
func checkColumns(t *testing.T, name, released, now string) {
	t.Helper()
	read := func(content string) (promised, others [][]string) {
		for i, row := range fixture.Must(csv.NewReader(strings.NewReader(content)).ReadAll())(t) {
			if i > 0 && unpromisedSeeds(row) >= 0 {
				others = append(others, row)
			} else {
				promised = append(promised, row)
			}
		}
		return promised, others
	}
	want, wantOthers := read(released)
	got, gotOthers := read(now)
	if len(got) != len(want) {
		t.Fatalf("%s has %d rows to compare, and had %d", name, len(got), len(want))
	}
	for i, row := range want {
		if !isSameRow(want[0], row, got[i]) {
			t.Errorf("%s: got %q, want %q", name, got[i], row)
		}
	}
	for _, row := range wantOthers {
		lead := row[:unpromisedSeeds(row)+1]
		if !slices.ContainsFunc(gotOthers, func(now []string) bool { return len(now) >= len(row) && slices.Equal(now[:len(lead)], lead) }) {
			t.Errorf("%s has no row like %q", name, row)
		}
	}
}

func isSameRow(header, released, now []string) bool {
	metric := ""
	if i := slices.Index(header, "metric"); i >= 0 {
		metric = released[i]
	}
	for i, cell := range released {
		if i >= len(now) || !isSameCell(cell, now[i]) && (!unpromisedInterval.MatchString(metric+header[i]) || !isNumber(now[i])) {
			return false
		}
	}
	return true
}

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil
}

// isSameCell lets a number gain decimals.
func isSameCell(released, now string) bool {
	_, decimals, pointed := strings.Cut(released, ".")
	was, errWas := strconv.ParseFloat(released, 64)
	is, errIs := strconv.ParseFloat(now, 64)
	return released == now || pointed && errWas == nil && errIs == nil && len(now) > len(released) && math.Abs(is-was) <= 0.5001*math.Pow10(-len(decimals))
}

// checkJSON asks that every released key is still there, with its value to within the rounding of a sum.
func checkJSON(t *testing.T, path string, released, now any) {
	t.Helper()
	switch was := released.(type) {
	case map[string]any:
		is, _ := now.(map[string]any)
		for key := range was {
			checkJSON(t, path+"."+key, was[key], is[key])
		}
	case []any:
		is, isList := now.([]any)
		if !isList || len(is) != len(was) {
			t.Fatalf("%s is %v, and was %v", path, now, was)
		}
		for i := range was {
			checkJSON(t, fmt.Sprintf("%s[%d]", path, i), was[i], is[i])
		}
	case float64:
		if is, isNumber := now.(float64); !isNumber || math.Abs(is-was) > 1e-12*math.Abs(was) && !unpromisedInterval.MatchString(path) {
			t.Errorf("%s is %v, and was %v", path, now, was)
		}
	default:
		if now != was {
			t.Errorf("%s is %v, and was %v", path, now, was)
		}
	}
}

func TestAReleasedStudyGivesTheReleasedNumbers(t *testing.T) {
	forEachRelease(t, func(t *testing.T, dir string) {
		released := fixture.Must(tree(filepath.Join(dir, "out")))(t)
		run(t, dir, program, "run", "--allow-commands", "--cache", "cache")
		now := fixture.Must(tree(filepath.Join(dir, "out")))(t)
		for name, content := range released {
			if now[name] == "" {
				t.Errorf("%s is gone", name)
			} else if strings.HasSuffix(name, ".csv") {
				checkColumns(t, name, content, now[name])
			}
		}
		for name, part := range map[string]string{"report.md": `VALUES .*`, "manifest.json": `"inputs": \{[^}]*`} {
			find := regexp.MustCompile(part).FindString
			if want, got := find(released[name]), find(now[name]); want == "" || got != want {
				t.Errorf("%s has\n%s\nand had\n%s", name, got, want)
			}
		}
		// This recomputes it all, so the release's cache cannot have been misread.
		run(t, dir, program, "verify", "--allow-commands")
	})
}

// commands.txt has each command after "$ ", and then what it printed.
func TestReleasedCommandsPrintTheSame(t *testing.T) {
	forEachRelease(t, func(t *testing.T, dir string) {
		commands := strings.Split("\n"+string(fixture.Must(os.ReadFile(filepath.Join(dir, "commands.txt")))(t)), "\n$ ")[1:]
		if len(commands) == 0 {
			t.Fatal("there are no commands")
		}
		for _, entry := range commands {
			line, want, _ := strings.Cut(entry, "\n")
			t.Log(line)
			checkPrinted(t, line, want, run(t, dir, "sh", "-ec", fmt.Sprintf("PATH=%q:$PATH\n%s", filepath.Dir(program), line)))
		}
	})
}

func checkPrinted(t *testing.T, line, released, now string) {
	t.Helper()
	if strings.Contains(line, "of-means") { // the intervals of its last column may improve
		mask := regexp.MustCompile(`(?m)± [\d.]+ │$`).ReplaceAllString
		released, now = mask(released, "± … │"), mask(now, "± … │")
	}
	switch {
	case strings.Contains(line, "--csv"):
		checkColumns(t, line, released, now)
	case strings.Contains(line, "--json"):
		var was, is any
		fixture.Must(0, json.Unmarshal([]byte(released), &was))(t)
		fixture.Must(0, json.Unmarshal([]byte(now), &is))(t)
		checkJSON(t, "", was, is)
	case strings.TrimSpace(now) != strings.TrimSpace(released):
		t.Errorf("%s prints\n%s\nand printed\n%s", line, now, released)
	}
}
