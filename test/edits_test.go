//go:build linux

package test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"fairspread/internal/fixture"
)

// The method's first seed depends on every term: those in its own script, in a helper,
// in each plug-in, behind a link, and beside a script that lies outside the study.
const editedMethod = `sum=0
. ./terms.sh
for part in lib/deep/helper.sh plugins/*.sh current/version.sh "$(dirname "$1")/beside.sh" "$1"; do
  if [ -f "$part" ]; then . "./$part"; fi
done
echo $((sum % 97 + 1)); echo 100
`

var (
	editedParts = []string{
		"terms.sh", "lib/deep/helper.sh", "plugins/a.sh", "plugins/b.sh", "plugins/c.sh", "v1/version.sh", "v2/version.sh", "../outside/far.sh", "../outside/beside.sh",
	}
	editedCommands = []string{
		`command = ["sh", "mine.sh", "../outside/far.sh"]`,
		`command = ["sh", "-c", "sh mine.sh ../outside/far.sh"]`,
		`command = ["sh", "mine.sh", "../outside/far.sh"]` + "\n" + `inputs = [".", "../outside"]`,
		`command = ["sh", "mine.sh", "../outside/far.sh"]` + "\n" + `inputs = ["*.sh", "*/*", "../outside/b*"]`,
	}
)

func TestAWarmRunEqualsAColdOneAfterAnyEditsToAMethod(t *testing.T) {
	t.Parallel()
	base := t.TempDir()
	dir, link := filepath.Join(base, "home/study"), filepath.Join(base, "link")
	// Every version of a part has the same size and time.
	write := func(name, content string) {
		path := filepath.Join(dir, name)
		fixture.Must(0, os.MkdirAll(filepath.Dir(path), 0o777))(t)
		fixture.Must(0, os.WriteFile(path, []byte(content), 0o666))(t)
		fixture.Must(0, os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)))(t)
	}
	term := func(n int) string { return fmt.Sprintf("sum=$((sum * 3 + %d))\n", n) }
	for _, part := range editedParts {
		write(part, term(1))
	}
	write("mine.sh", editedMethod)
	write("edges.txt", run(t, dir, "sh", "-c", "seq 100 | xargs -n 2"))
	fixture.Must(0, os.Symlink(dir, link))(t)
	seeds := func(flags ...string) string {
		run(t, base, append([]string{program, "run", link, "--allow-commands", "--only", "table/seeds"}, flags...)...)
		return string(fixture.Must(os.ReadFile(filepath.Join(dir, "out/tables/seeds.csv")))(t))
	}
	// The cache is kept from one case to the next, so all the edits form one long sequence.
	command, seen := editedCommands[0], map[string]bool{}
	fixture.Check(t, func(r *rapid.T) {
		for range rapid.IntRange(1, 2).Draw(r, "edits") {
			switch edit := rapid.SampledFrom([]string{"write", "write", "write", "write", "remove", "rename", "link", "declare"}).Draw(r, "edit"); edit {
			case "write":
				write(rapid.SampledFrom(editedParts).Draw(r, "part"), term(rapid.IntRange(1, 4).Draw(r, "term")))
			case "remove", "rename":
				plugin := rapid.SampledFrom(editedParts[2:5])
				to := filepath.Join(base, "removed")
				if edit == "rename" {
					to = filepath.Join(dir, plugin.Draw(r, "to"))
				}
				_ = os.Rename(filepath.Join(dir, plugin.Draw(r, "plugin")), to) // it may be gone already
			case "link":
				run(t, dir, "ln", "-sfn", rapid.SampledFrom([]string{"v1", "v2"}).Draw(r, "version"), "current")
			case "declare":
				command = rapid.SampledFrom(editedCommands).Draw(r, "command")
			}
		}
		write("paper.toml", fmt.Sprintf(commandStudy, command))
		warm := seeds()
		direct, _, _ := strings.Cut(run(t, dir, "sh", "mine.sh", "../outside/far.sh"), "\n")
		if cold := seeds("--cache", t.TempDir()); warm != cold || !strings.Contains(warm, "line,1,"+direct+"\n") {
			r.Fatalf("with %s the script prints %s, a warm run gives %q, and a cold one %q", command, direct, warm, cold)
		}
		seen[direct] = true
	})
	if cases := fixture.Must(strconv.Atoi(flag.Lookup("rapid.checks").Value.String()))(t); len(seen) < cases/5 {
		t.Errorf("the edits gave only %d different seeds", len(seen))
	}
}
