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
	"strings"
	"testing"
	"time"

	"fairspread/internal/fixture"
)

// watched is a folder with `fairspread watch` running in it.
type watched struct {
	*testing.T
	dir, address string
}

func watch(t *testing.T, study string, flags ...string) watched {
	w := watched{T: t, dir: t.TempDir()}
	fixture.Must(0, os.CopyFS(w.dir, os.DirFS(study)))(t)
	command := exec.CommandContext(t.Context(), program, append([]string{"watch"}, flags...)...)
	command.Dir, command.Cancel = w.dir, func() error { return command.Process.Signal(os.Interrupt) }
	messages := bufio.NewReader(fixture.Must(command.StderrPipe())(t))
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
	go func() { _, _ = io.Copy(io.Discard, messages) }()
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

// get returns a response's status and body, or of the events the first.
func (w watched) get(path, host string) string {
	request := fixture.Must(http.NewRequestWithContext(w.Context(), http.MethodGet, w.address+path, nil))(w)
	request.Host = host
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		w.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	end := byte(0)
	if path == events {
		end = '}'
	}
	body, _ := bufio.NewReader(response.Body).ReadString(end) // it may end first
	return response.Status + " " + body
}

const events = ".live/events"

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
	w.shows(events, "notebook.md: line 1")
	w.shows("", "First words")
	w.save("notebook.md", "{{nothing}}", "Second")
	w.shows("", "Second words")
	w.shows(events, `"error":""`)

	w.save("ring.labels", "a\na\n", "a\nnew\n")
	w.shows("data/groups.csv", ",new,1,")

	// The script's folder does not exist yet, and its first version never ends.
	w.save("paper.toml", "[[figure]]", slowMethod)
	w.shows(events, "select/ring/mine")
	w.save("code/mine.sh", "", "sleep 600; seq 3\n")
	w.shows(events, `"total":[1-9]`)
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
	w.shows(events, "--allow-commands")
	if _, err := os.Stat(filepath.Join(w.dir, "ran")); err == nil {
		t.Error("the command ran")
	}
}
