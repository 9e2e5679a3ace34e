//go:build unix

package test

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"fairspread/internal/fixture"
)

// watched is a folder with `fairspread watch` running in it.
type watched struct {
	*testing.T
	dir, address string
	// said is all that it has printed.
	said *atomic.Pointer[string]
}

func watch(t *testing.T, study string, flags ...string) watched {
	w := watched{T: t, dir: t.TempDir(), said: new(atomic.Pointer[string])}
	fixture.Must(0, os.CopyFS(w.dir, os.DirFS(study)))(t)
	command := exec.CommandContext(t.Context(), program, append([]string{"watch"}, flags...)...)
	command.Dir, command.Cancel = w.dir, func() error { return command.Process.Signal(os.Interrupt) }
	messages := bufio.NewReader(fixture.Must(command.StderrPipe())(t))
	command.Stdout = command.Stderr
	fixture.Must(0, command.Start())(t)
	t.Cleanup(func() {
		if _ = command.Wait(); !command.ProcessState.Success() {
			t.Errorf("after Ctrl-C: %v", command.ProcessState)
		}
	})
	first := fixture.Must(messages.ReadString('\n'))(t)
	if w.address = regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(first); w.address == "" {
		t.Fatalf("it starts with %q", first)
	}
	w.said.Store(&first)
	go func() {
		for lines := bufio.NewScanner(messages); lines.Scan(); {
			w.said.Store(new(*w.said.Load() + lines.Text() + "\n"))
		}
	}()
	return w
}

// save replaces text as many editors do, by renaming a new file over the old.
func (w watched) save(name, from, to string) {
	w.Helper()
	path := filepath.Join(w.dir, name)
	content, _ := os.ReadFile(path) // it may be new
	if !strings.Contains(string(content), from) {
		w.Fatalf("%s does not hold %q", name, from)
	}
	fixture.Must(0, os.MkdirAll(filepath.Dir(path), 0o777))(w)
	fixture.Must(0, os.WriteFile(path+".swap", []byte(strings.Replace(string(content), from, to, 1)), 0o666))(w)
	fixture.Must(0, os.Rename(path+".swap", path))(w)
}

// get returns a response's status and body.
func (w watched) get(path, host string) string {
	request := fixture.Must(http.NewRequestWithContext(w.Context(), http.MethodGet, w.address+path, nil))(w)
	request.Host = host
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		w.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	return response.Status + " " + string(fixture.Must(io.ReadAll(response.Body))(w))
}

const state = ".live/state"

func eventually(t *testing.T, want string, get func() string) {
	t.Helper()
	got := get()
	for deadline := time.Now().Add(time.Minute); !regexp.MustCompile(want).MatchString(got); got = get() {
		if time.Sleep(20 * time.Millisecond); time.Now().After(deadline) {
			t.Fatalf("never saw %s in %.2000s", want, got)
		}
	}
}

func (w watched) shows(path, want string) {
	w.Helper()
	eventually(w.T, want, func() string { return w.get(path, "") })
}

const slowMethod = "[[method]]\nname = \"mine\"\nkind = \"command\"\ncommand = [\"sh\", \"code/mine.sh\"]\n\n[[figure]]"

func TestWatchFollowsEditsAndKeepsTheLastGoodReport(t *testing.T) {
	t.Parallel()
	w := watch(t, "testdata/study", "--allow-commands")
	w.shows("", "A small study")
	w.save("notebook.md", "", "First words.\n\n")
	w.shows("", "First words")

	w.save("notebook.md", "First", "{{nothing}}")
	w.shows(state, "notebook.md: line 1")
	w.shows("", "First words")
	w.save("notebook.md", "{{nothing}}", "Second")
	w.shows("", "Second words")
	w.shows(state, `"error":""`)

	w.save("ring.labels", "a\na\n", "a\nnew\n")
	w.shows("data/groups.csv", ",new,1,")

	// The script's folder does not exist yet, and its first version never ends.
	w.save("paper.toml", "[[figure]]", slowMethod)
	w.shows(state, "select/ring/mine")
	w.save("code/mine.sh", "", "sleep 600; seq 3\n")
	w.shows(state, `"total":[1-9]`)
	w.save("code/mine.sh", "sleep 600; ", "")
	w.shows("data/seeds.csv", ",mine,3,3,")
}

func TestWatchServesOnlyItsFolderAndRunsNoNewCommand(t *testing.T) {
	t.Parallel()
	w := watch(t, "testdata/study")
	w.shows("figures/influence.png", "^200")
	fixture.Must(0, os.Symlink("../paper.toml", filepath.Join(w.dir, "out/link")))(t)
	for _, path := range []string{"../paper.toml", "%2e%2e/paper.toml", "link", "figures/"} {
		if got := w.get(path, ""); !strings.HasPrefix(got, "404") {
			t.Errorf("%s gives %.80s", path, got)
		}
	}
	for host, want := range map[string]string{"localhost:1": "200", "example.test": "403", "127.0.0.1.example.test": "403"} {
		if got := w.get("", host); !strings.HasPrefix(got, want) {
			t.Errorf("the Host %s gives %.80s", host, got)
		}
	}
	w.save("code/mine.sh", "", "touch ran\n")
	w.save("paper.toml", "[[figure]]", slowMethod)
	w.shows(state, "--allow-commands")
	if _, err := os.Stat(filepath.Join(w.dir, "ran")); err == nil {
		t.Error("the command ran")
	}
}

// withCommand adds a method that runs a shell script, with more keys.
func (w watched) withCommand(script, keys string) {
	w.save("paper.toml", "[[figure]]", "[[method]]\nname = 'mine'\nkind = 'command'\ncommand = ['sh', '"+script+"']\n"+keys+"\n[[figure]]")
}

func (w watched) showsSeed(node string) {
	w.Helper()
	w.shows("data/seeds.csv", "ring,.*,mine,1,"+node+",")
}

func TestWatchFollowsFoldersAndLinks(t *testing.T) {
	t.Parallel()
	w := watch(t, "testdata/study", "--allow-commands")
	shell := func(script string) { run(t, w.dir, "sh", "-ec", script) }
	w.save("code/deep/mine.sh", "", "echo 3; seq 2\n")
	w.withCommand("code/deep/mine.sh", "inputs = ['code/deep/mine.sh']")
	w.showsSeed("3")

	shell("cp -R code new; mv code old; mv new code")
	w.save("code/deep/mine.sh", "3", "4")
	w.showsSeed("4")

	w.save("one/a", "", "5\n")
	w.save("two/a", "", "7\n")
	shell("ln -s one lists")
	w.save("paper.toml", "inputs = ['code/deep/mine.sh']", "inputs = ['lists']")
	w.save("code/deep/mine.sh", "echo 4", "find lists/ -type f | sort | xargs cat | tail -n 1")
	w.showsSeed("5")
	w.save("one/more/b", "", "6\n")
	w.showsSeed("6")
	shell("ln -sfn two lists")
	w.showsSeed("7")

	// Nothing is declared, and the helper is new.
	w.save("paper.toml", "inputs = ['lists']", "")
	w.save("code/deep/mine.sh", "find", ". lib/helper.sh; seq 2 # find")
	w.shows(state, "helper.sh")
	w.save("lib/helper.sh", "", "echo 8\n")
	w.showsSeed("8")
	w.save("lib/helper.sh", "8", "9")
	w.showsSeed("9")
}

func TestWatchComesToRestIfACommandWritesItsOwnFiles(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ script, keys, written string }{
		"a log":            {"echo called >>lib/log", "inputs = ['lib']", "lib/log"},
		"a log, and slow":  {"echo called >>lib/log; sleep 0.6", "inputs = ['lib']", "lib/log"},
		"generated source": {"echo \"# $$\" >lib/made.py", "", "lib/made.py"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := watch(t, "testdata/study", "--allow-commands")
			calls := func() string { return run(t, w.dir, "cat", "calls") }
			w.save("lib/log", "", "")
			w.save("mine.sh", "", c.script+"; echo >>calls; seq 3\n")
			w.withCommand("mine.sh", c.keys)
			eventually(t, c.written+" changed while it ran(.*\n)*.*(stages failed|stages ran)", func() string { return *w.said.Load() })
			// It has come to rest once a second passes without a call.
			eventually(t, "true", func() string {
				before := calls()
				time.Sleep(time.Second)
				return strconv.FormatBool(calls() == before)
			})
			if failures := strings.Count(*w.said.Load(), "stages failed"); failures > 1 {
				t.Errorf("it failed %d times:\n%s", failures, *w.said.Load())
			}
			w.save("mine.sh", c.script+"; echo >>calls; seq 3", "seq 4 6")
			w.showsSeed("4")
		})
	}
}
