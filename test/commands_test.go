package test

import (
	"bufio"
	"context"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"fairspread/datasets/fetch"
)

// commands are those that the scripts can use besides testscript's own.
var commands = map[string]func(ts *testscript.TestScript, negated bool, args []string){
	"append": appendFile, "edit": edit, "same": same, "ran": ran, "damage": damage,
	"checkout": checkout, "rebuild": rebuild, "signal": signal, "serve": serve,
}

// append FILE OTHER adds the content of OTHER to FILE.
func appendFile(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(ts.ReadFile(args[0])+ts.ReadFile(args[1])), 0o666))
}

// edit FILE OLD NEW replaces text that must be there. \n is a line end.
func edit(ts *testscript.TestScript, _ bool, args []string) {
	content, old := ts.ReadFile(args[0]), strings.ReplaceAll(args[1], `\n`, "\n")
	if !strings.Contains(content, old) {
		ts.Fatalf("%s does not hold %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(content, old, strings.ReplaceAll(args[2], `\n`, "\n"), 1)), 0o666))
}

// same DIR DIR asks that two folders hold the same files with the same bytes.
func same(ts *testscript.TestScript, negated bool, args []string) {
	one, err := tree(ts.MkAbs(args[0]))
	ts.Check(err)
	two, err := tree(ts.MkAbs(args[1]))
	ts.Check(err)
	if len(one) == 0 || maps.Equal(one, two) == negated {
		maps.DeleteFunc(one, func(name, content string) bool { return two[name] == content })
		ts.Fatalf("of %d files, these differ: %v", len(two), slices.Sorted(maps.Keys(one)))
	}
}

// ran ID... asks that the last `run --json` ran exactly these stages.
func ran(ts *testscript.TestScript, _ bool, want []string) {
	var result struct{ Ran []string }
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &result))
	if slices.Sort(result.Ran); !slices.Equal(result.Ran, slices.Sorted(slices.Values(want))) {
		ts.Fatalf("these ran: %s", strings.Join(result.Ran, " "))
	}
}

// damage GLOB changes one bit in the middle of each file.
func damage(ts *testscript.TestScript, _ bool, args []string) {
	paths, _ := filepath.Glob(ts.MkAbs(args[0]))
	if len(paths) == 0 {
		ts.Fatalf("nothing matches %s", args[0])
	}
	for _, path := range paths {
		content := []byte(ts.ReadFile(path))
		content[len(content)/2] ^= 1
		ts.Check(os.WriteFile(path, content, 0o666))
	}
}

// checkout DIR copies the program's source.
func checkout(ts *testscript.TestScript, _ bool, args []string) {
	for _, dir := range []string{"cli", "datasets", "engine", "internal", "pipeline", "report"} {
		ts.Check(os.CopyFS(filepath.Join(ts.MkAbs(args[0]), dir), os.DirFS(filepath.Join(root, dir))))
	}
	for _, name := range []string{"go.mod", "go.sum", "main.go", "paper.toml"} {
		ts.Check(os.WriteFile(filepath.Join(ts.MkAbs(args[0]), name), []byte(ts.ReadFile(filepath.Join(root, name))), 0o666))
	}
}

// rebuild DIR BINARY builds a checkout.
func rebuild(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(build(ts.MkAbs(args[0]), ts.MkAbs(args[1])))
}

// signal INT|KILL N TEXT ARG... runs the program, and signals it at its N-th
// message that holds TEXT. The program must then fail. $FINISHED becomes a
// pattern for the stages that it reported as run, as --json names them.
func signal(ts *testscript.TestScript, _ bool, args []string) {
	remaining, err := strconv.Atoi(args[1])
	ts.Check(err)
	command := exec.CommandContext(context.Background(), program, args[3:]...)
	command.Dir, command.Env = ts.MkAbs("."), nil
	for _, name := range []string{"PATH", "SLURM_CONF", "SCANCEL_PARTITION"} {
		command.Env = append(command.Env, name+"="+ts.Getenv(name))
	}
	messages, err := command.StderrPipe()
	ts.Check(err)
	ts.Check(command.Start())
	var finished []string
	for lines := bufio.NewScanner(messages); lines.Scan(); {
		_, _ = ts.Stderr().Write([]byte(lines.Text() + "\n"))
		if words := strings.Fields(lines.Text()); len(words) > 1 && words[0] == "ran" {
			finished = append(finished, regexp.QuoteMeta(words[1]))
		}
		if !strings.Contains(lines.Text(), args[2]) {
			continue
		}
		if remaining--; remaining == 0 {
			ts.Check(command.Process.Signal(map[string]os.Signal{"INT": os.Interrupt, "KILL": os.Kill}[args[0]]))
		}
	}
	if command.Wait() == nil || remaining > 0 {
		ts.Fatalf("the program ended before it could be stopped")
	}
	ts.Setenv("FINISHED", `"(`+strings.Join(finished, "|")+`)"`)
}

// serve FILE [EDITED] serves a file on loopback at $URL, and sets $SHA256. If
// EDITED is given, a line is added to that file when the download starts.
func serve(ts *testscript.TestScript, _ bool, args []string) {
	content, edited := []byte(ts.ReadFile(args[0])), ts.MkAbs(args[len(args)-1])
	after := []byte(ts.ReadFile(edited) + "1 9\n")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if len(args) > 1 {
			_ = os.WriteFile(edited, after, 0o666) // the script fails if this did
		}
		_, _ = w.Write(content)
	}))
	ts.Defer(server.Close)
	ts.Setenv("URL", server.URL+"/"+args[0])
	ts.Setenv("SHA256", fetch.Checksum(content))
}
