//go:build system && linux

package test

import (
	"bytes"
	"compress/gzip"
	"debug/elf"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"fairspread/internal/fixture"
)

// need returns the first of some programs that is installed. CI must have one.
func need(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", names[0])
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

func TestSystemArm64GivesTheSameBytes(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("it compares amd64 with arm64")
	}
	qemu, dir := need(t, "qemu-aarch64-static", "qemu-aarch64"), t.TempDir()
	foreign := filepath.Join(dir, "arm64")
	fixture.Must(0, build(root, foreign, "GOARCH=arm64", "CGO_ENABLED=0"))(t)
	fixture.Must(0, os.CopyFS(filepath.Join(dir, "study"), os.DirFS("testdata/everything")))(t)
	run(t, dir, program, "init", "demo")
	for _, study := range []string{"study", "demo"} {
		run(t, dir, program, "run", study)
		var verdict struct {
			Verified      bool
			Files, Images int
			Rounding      []string `json:"image_rounding"`
		}
		fixture.Must(0, json.Unmarshal([]byte(run(t, dir, qemu, foreign, "verify", study, "--json")), &verdict))(t)
		if t.Logf("%s: %+v", study, verdict); !verdict.Verified || verdict.Files == 0 {
			t.Errorf("arm64 does not verify the %s that amd64 wrote", study)
		}
	}
}

// A fused multiply-add changes the last bit only now and then, so one run on
// arm64 could easily miss it. The compiler's output cannot.
func TestSystemNoResultIsComputedWithFusedArithmetic(t *testing.T) {
	packages := slices.DeleteFunc(strings.Fields(run(t, root, "go", "list", "./engine/...", "./datasets/...", "./internal/...", "./report/...", "./pipeline/...")),
		func(name string) bool {
			return name == "fairspread/report/figure" || name == "fairspread/internal/fixture"
		})
	command := exec.CommandContext(t.Context(), "go", append([]string{"build", "-trimpath", "-gcflags=-S"}, packages...)...)
	command.Dir, command.Env = root, append(os.Environ(), "GOARCH=arm64", "CGO_ENABLED=0")
	assembly := fixture.Must(command.CombinedOutput())(t)
	if !bytes.Contains(assembly, []byte("FMULD")) {
		t.Fatal("the compiler printed no arithmetic")
	}
	for _, found := range regexp.MustCompile(`\((\S+)\)\s+FN?M(ADD|SUB)`).FindAllSubmatch(assembly, -1) {
		t.Errorf("%s: wrap the product in float64(…)", found[1])
	}
}

func TestSystemInstalledAndPackagedBinariesWorkAnywhere(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "git", "clone", "--quiet", "file://"+root, "clone")
	clone := filepath.Join(dir, "clone")
	run(t, clone, "env", "CGO_ENABLED=0", "GOBIN="+filepath.Join(dir, "installed"), "go", "install", ".")
	run(t, clone, "make", "dist", "VERSION=v9", "PLATFORMS=linux/"+runtime.GOARCH)
	run(t, dir, "tar", "-xzf", "clone/dist/fairspread-v9-linux-"+runtime.GOARCH+".tar.gz")
	committed := fixture.Must(tree(filepath.Join(clone, "out")))(t)
	fixture.Must(0, os.RemoveAll(clone))(t)

	for name, binary := range map[string]string{"go install": "installed", "make dist": "fairspread-v9-linux-" + runtime.GOARCH} {
		t.Run(name, func(t *testing.T) {
			binary, elsewhere := filepath.Join(dir, binary, "fairspread"), t.TempDir()
			if name == "make dist" && !strings.Contains(run(t, elsewhere, binary, "--version"), " v9 ") {
				t.Error("the version is not the release's")
			}
			if libraries := fixture.Must(fixture.Must(elf.Open(binary))(t).ImportedLibraries())(t); libraries != nil {
				t.Errorf("it needs %v", libraries)
			}
			run(t, elsewhere, binary, "init", "demo")
			run(t, elsewhere, binary, "run", "demo/paper.toml")
			run(t, elsewhere, binary, "init", "paper", "--paper")
			run(t, elsewhere, binary, "run", "paper/paper.toml", "--offline", "--mirror", fixture.Shared(t, "datasets"))
			got := fixture.Must(tree(filepath.Join(elsewhere, "paper/out")))(t)
			if got["report.html"] == "" || got["report.html"] != committed["report.html"] || got["data/curves.csv"] != committed["data/curves.csv"] {
				t.Error("the paper's report is not the committed one")
			}
		})
	}
}

func TestSystemInputsPastALimitAreRefusedInLittleMemory(t *testing.T) {
	dir := t.TempDir()
	write := func(name string, parts ...[]byte) {
		fixture.Must(0, os.WriteFile(filepath.Join(dir, name), slices.Concat(parts...), 0o666))(t)
	}
	// repeated gzips one block and repeats that, which is a valid gzip file too.
	repeated := func(text string, perBlock, blocks int) []byte {
		var block bytes.Buffer
		writer := gzip.NewWriter(&block)
		fixture.Must(writer.Write(bytes.Repeat([]byte(text), perBlock)))(t)
		fixture.Must(0, writer.Close())(t)
		return bytes.Repeat(block.Bytes(), blocks)
	}
	write("bomb.gz", repeated("1 2\n", 1<<20, 600))
	write("many.gz", repeated("1 2 3 4 5 6 7 8 9 0\n", 100_000, 51))
	write("line.gz", repeated("1 ", 1_000_000, 51))
	write("many.json.gz", repeated(`{"edge-dict": {"e": [`, 1, 1), repeated("1,", 1_000_000, 51), repeated("1]}}", 1, 1))
	write("deep.json", bytes.Repeat([]byte(`{"metadata":`), 1_000_000))
	write("header.hgr", []byte("1 4000000000\n1 2\n"))
	write("giant.txt", []byte(run(t, dir, "seq", "-s", " ", "200000")))
	write("huge.txt")
	fixture.Must(0, os.Truncate(filepath.Join(dir, "huge.txt"), 3<<30))(t)
	for arguments, want := range map[string]string{
		"stats bomb.gz": "limit of 2 GiB", "stats huge.txt": "limit of 2 GiB", "stats many.gz": "50 million incidences",
		"stats many.json.gz": "50 million incidences", "stats line.gz": "limit of", "stats deep.json": "limit of 100",
		"stats header.hgr": "50 million", "stats giant.txt": "hyperedge has 200000", "select giant.txt": "hyperedge has 200000",
		"select giant.txt --steps 10001": "between 0 and 10000",
	} {
		command := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -d 786432; ulimit -t 30; exec "$0" `+arguments, program)
		command.Dir = dir
		out, err := command.CombinedOutput()
		t.Logf("%s: %.1fs", arguments, command.ProcessState.UserTime().Seconds())
		if err == nil || !strings.Contains(string(out), want) || len(out) > 400 {
			t.Errorf("%s gives %v: %.400s", arguments, err, out)
		}
	}
}

func TestSystemEditsToCodeAreNeverStale(t *testing.T) { scripts(t, "testdata/code") }

func TestSystemOwnMethodPage(t *testing.T) {
	need(t, "python3")
	dir := t.TempDir()
	t.Setenv("FAIRSPREAD_MIRROR", fixture.Shared(t, "datasets"))
	run(t, root, "sh", "-c", `git archive HEAD examples/own-method | tar -x -C "$0"`, dir)
	followPage(t, "docs/own-method.md", dir)
}

func TestSystemEditsToPythonAreNeverStale(t *testing.T) {
	python := strings.TrimSpace(run(t, root, need(t, "python3"), "-c", "import sys; print(sys.executable)")) // a shim may need the user's HOME
	scripts(t, "testdata/python", "PATH="+strings.Join([]string{filepath.Dir(program), filepath.Dir(python), os.Getenv("PATH")}, ":"))
}
