// Package test drives the built program as its users do.
package test

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	_ "fairspread/cli" // so that go test sees that these tests depend on the program
	"fairspread/internal/fixture"
)

// root is the project's folder, and program the binary built from it.
var root, program string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "fairspread-test-")
	if err == nil {
		root, err = filepath.Abs("..")
	}
	if program = filepath.Join(dir, "fairspread"); err == nil {
		err = build(root, program)
	}
	code := 1
	if err == nil {
		code = m.Run()
	} else {
		fmt.Println(err)
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

func build(source, target string, env ...string) error {
	command := exec.CommandContext(context.Background(), "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", target, ".")
	command.Dir, command.Env = source, append(os.Environ(), env...)
	if out, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	return nil
}

// run returns a command's standard output, and fails the test if it fails.
func run(t testing.TB, dir string, command ...string) string {
	t.Helper()
	var stderr strings.Builder
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Dir, process.Stderr = dir, &stderr
	out, err := process.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s%s", command, err, out, &stderr)
	}
	return string(out)
}

// tree returns the content of every file under a folder.
func tree(dir string) (map[string]string, error) {
	files := map[string]string{}
	return files, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(content)
		return err
	})
}

// scripts runs the scripts of a folder. Each starts with a copy of testdata/study.
func scripts(t *testing.T, dir string, env ...string) {
	testscript.Run(t, testscript.Params{
		Dir: dir, Cmds: commands,
		Setup: func(e *testscript.Env) error {
			e.Setenv("PATH", filepath.Dir(program)+string(os.PathListSeparator)+e.Getenv("PATH"))
			e.Vars = append(e.Vars, env...)
			return os.CopyFS(e.WorkDir, os.DirFS("testdata/study"))
		},
	})
}

func TestScripts(t *testing.T) { scripts(t, "testdata/script") }

func TestWalkThrough(t *testing.T) {
	t.Parallel()
	followPage(t, "docs/walkthrough.md", t.TempDir())
}

// followPage runs every sh block of a page, in order, and asks that it print what the page says it does.
func followPage(t *testing.T, name, dir string) {
	page := string(fixture.Must(os.ReadFile(filepath.Join(root, name)))(t))
	printed, ran := "", 0
	for i, block := range strings.Split(page, "```") {
		switch language, body, _ := strings.Cut(block, "\n"); {
		case i%2 == 1 && language == "sh":
			printed = run(t, dir, "sh", "-ec", fmt.Sprintf("PATH=%q:$PATH\n%s", filepath.Dir(program), body))
			ran++
		case i%2 == 1 && language == "text" && body != printed:
			t.Errorf("the page shows\n%sbut the commands print\n%s", body, printed)
		}
	}
	if ran == 0 {
		t.Error("the page has no commands")
	}
}
