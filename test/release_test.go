package test

import (
	"encoding/csv"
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

// The folder testdata/release holds a study, and the out/, the cache and the
// commands' output that the release c308d37 made of it. Nothing in it may be regenerated.

func copyRelease(t *testing.T) (dir string, released map[string]string) {
	t.Parallel()
	dir = t.TempDir()
	fixture.Must(0, os.CopyFS(dir, os.DirFS("testdata/release")))(t)
	return dir, fixture.Must(tree(filepath.Join(dir, "out")))(t)
}

// checkColumns asks that every released row is still there, with any new columns at its end.
func checkColumns(t *testing.T, name, released, now string) {
	t.Helper()
	rows := func(content string) [][]string {
		return slices.DeleteFunc(fixture.Must(csv.NewReader(strings.NewReader(content)).ReadAll())(t),
			func(row []string) bool { return slices.Contains(row, "frontier") }) // its numbers may improve
	}
	want, got := rows(released), rows(now)
	if len(got) != len(want) {
		t.Fatalf("%s has %d rows, and had %d", name, len(got), len(want))
	}
	for i, row := range want {
		if len(got[i]) < len(row) || !slices.EqualFunc(row, got[i][:len(row)], isSameCell) {
			t.Errorf("%s, row %d: got %q, want %q", name, i+1, got[i], row)
		}
	}
}

// isSameCell lets a number gain decimals.
func isSameCell(released, now string) bool {
	_, decimals, pointed := strings.Cut(released, ".")
	was, errWas := strconv.ParseFloat(released, 64)
	is, errIs := strconv.ParseFloat(now, 64)
	return released == now || pointed && errWas == nil && errIs == nil && len(now) > len(released) && math.Abs(is-was) <= 0.5001*math.Pow10(-len(decimals))
}

func TestAReleasedStudyGivesTheReleasedNumbers(t *testing.T) {
	dir, released := copyRelease(t)
	run(t, dir, program, "run", "--cache", "cache")
	now := fixture.Must(tree(filepath.Join(dir, "out")))(t)
	for name, content := range released {
		if now[name] == "" {
			t.Errorf("%s is gone", name)
		} else if strings.HasSuffix(name, ".csv") {
			checkColumns(t, name, content, now[name])
		}
	}
	values := regexp.MustCompile(`VALUES .*`)
	if want, got := values.FindString(released["report.md"]), values.FindString(now["report.md"]); want == "" || got != want {
		t.Errorf("the notebook prints\n%s\nand printed\n%s", got, want)
	}
	// This recomputes it all, so the release's cache cannot have been misread.
	run(t, dir, program, "verify")
}

// commands.txt has each command after "$ ", and then what it printed.
func TestReleasedCommandsPrintTheSame(t *testing.T) {
	dir, _ := copyRelease(t)
	commands := strings.Split("\n"+string(fixture.Must(os.ReadFile(filepath.Join(dir, "commands.txt")))(t)), "\n$ ")[1:]
	if len(commands) == 0 {
		t.Fatal("there are no commands")
	}
	for _, entry := range commands {
		line, want, _ := strings.Cut(entry, "\n")
		got := run(t, dir, "sh", "-ec", fmt.Sprintf("PATH=%q:$PATH\n%s", filepath.Dir(program), line))
		if strings.Contains(line, "--csv") {
			checkColumns(t, line, want, got)
		} else if strings.TrimSpace(got) != strings.TrimSpace(want) {
			t.Errorf("%s prints\n%s\nand printed\n%s", line, got, want)
		}
	}
}
