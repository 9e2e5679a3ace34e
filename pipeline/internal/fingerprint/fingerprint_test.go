package fingerprint

import (
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"fairspread/internal/fixture"
)

var update = flag.Bool("update", false, "rewrite libraries.txt")

const original = `package a

import (
	_ "embed"
	"fairspread/b"
)

//go:embed page.css tables
var style string

func F(x, y int) int { return b.G(x, y) + 1 }
`

func versionsWith(t *testing.T, name, content string, libraries map[string]string) map[string]string {
	t.Helper()
	// Every edit meets the memo that the original has left.
	cache := t.TempDir()
	versionsOf(t, programWith(cache, "a/a.go", original, nil))
	return versionsOf(t, programWith(cache, name, content, libraries))
}

func versionsOf(t *testing.T, program *Program) map[string]string {
	defer program.Remember(t.TempDir())
	return fixture.Must(program.Versions([]string{"fairspread/a"}))(t)
}

func programWith(cache, name, content string, libraries map[string]string) *Program {
	source := fstest.MapFS{
		"a/a.go":                {Data: []byte(original)},
		"a/page.css":            {Data: []byte("p {}")},
		"a/tables/deep/one.csv": {Data: []byte("1")},
		"b/b.go":                {Data: []byte("package b\nimport \"example.org/plot/vg\"\nfunc G(x, y int) int { return vg.H }")},
		"c/c.go":                {Data: []byte("package c")},
	}
	if name != "linked" {
		source[name] = &fstest.MapFile{Data: []byte(content)}
	}
	linked := map[string]string{"example.org/plot": "v1", "example.org/font": "v1", "example.org/cobra": "v1"}
	maps.Copy(linked, libraries)
	info := &debug.BuildInfo{}
	for path, sum := range linked {
		if strings.HasPrefix(path, "-") {
			info.Settings = append(info.Settings, debug.BuildSetting{Key: path, Value: sum})
		} else {
			info.Deps = append(info.Deps, &debug.Module{Path: path, Version: "v1", Sum: sum})
		}
	}
	binary := executable{func() (string, error) { return name + content, nil }, map[string][]string{"a": {"a/a.go"}}}
	if name == "linked" {
		binary.files["a"] = append(binary.files["a"], "a/linked.go")
	}
	return newProgram(source, cache, info, "example.org/plot example.org/font\nexample.org/cobra\n", func() executable { return binary })
}

func TestAMemoGivesTheSameVersionsAndADamagedOneIsIgnored(t *testing.T) {
	const early = "package c\nimport \"fairspread/b\"\nfunc init() { b.Set(1) }"
	cache := t.TempDir()
	want := versionsOf(t, programWith(cache, "c/c.go", early, nil))
	again := programWith(cache, "c/c.go", early, nil)
	if got := fixture.Must(again.Versions([]string{"fairspread/a"}))(t); again.recalled != 3 || !maps.Equal(got, want) {
		t.Errorf("with %d packages recalled, got %v, want %v", again.recalled, got, want)
	}
	memo := filepath.Join(cache, memoName)
	damaged := strings.Replace(string(fixture.Must(os.ReadFile(memo))(t)), want["a"], want["b"], 1)
	fixture.Must(0, os.WriteFile(memo, []byte(damaged), 0o666))(t)
	if got := versionsOf(t, programWith(cache, "c/c.go", early, nil)); !maps.Equal(got, want) {
		t.Errorf("after damage got %v, want %v", got, want)
	}
}

func TestOnlyCodeThatIsUsedCounts(t *testing.T) {
	edit := func(old, replacement string) string { return strings.Replace(original, old, replacement, 1) }
	base := versionsWith(t, "README", "", nil)
	for name, c := range map[string]struct {
		file, content string
		libraries     map[string]string
		changes       string
	}{
		"a comment":          {file: "a/a.go", content: edit("func F", "// F adds.\nfunc /* really */ F")},
		"line breaks":        {file: "a/a.go", content: edit("{ return b.G(x, y) + 1 }", "{\n\treturn b.G(\n\t\tx,\n\t\ty,\n\t) + 1\n}")},
		"Windows line ends":  {file: "a/a.go", content: strings.ReplaceAll(original, "\n", "\r\n")},
		"import order":       {file: "a/a.go", content: edit("_ \"embed\"\n\t\"fairspread/b\"", "\"fairspread/b\"\n\n\t_ \"embed\"")},
		"a test":             {file: "a/a_test.go", content: "package a\nvar x = 1"},
		"a file of comments": {file: "a/doc.go", content: "// Package a adds.\npackage a\n"},
		"another package":    {file: "c/c.go", content: "package c\nvar x = 1"},
		"another library":    {file: "README", libraries: map[string]string{"example.org/cobra": "v2"}},

		"a constant":           {file: "a/a.go", content: edit("+ 1", "+ 2"), changes: "a"},
		"a new file":           {file: "a/more.go", content: "package a\nfunc init() {}", changes: "a"},
		"an embedded file":     {file: "a/page.css", content: "b {}", changes: "a"},
		"an imported package":  {file: "b/b.go", content: "package b\nimport \"example.org/plot/vg\"\nvar G = vg.H", changes: "b"},
		"a library":            {file: "README", libraries: map[string]string{"example.org/plot": "v2"}, changes: "example.org/plot"},
		"a library's library":  {file: "README", libraries: map[string]string{"example.org/font": "v2"}, changes: "example.org/font"},
		"an unlisted library":  {file: "README", libraries: map[string]string{"example.org/new": "v1"}, changes: "example.org/new"},
		"an embedded folder":   {file: "a/tables/deep/one.csv", content: "2", changes: "a"},
		"a vendored library":   {file: "README", libraries: map[string]string{"example.org/font": ""}, changes: "example.org/font"},
		"a build tag":          {file: "README", libraries: map[string]string{"-tags": "fast"}, changes: "go -tags"},
		"a linked file":        {file: "linked", changes: "a"},
		"an importer's init":   {file: "c/c.go", content: "package c\nimport \"fairspread/b\"\nfunc init() { b.Set(1) }", changes: "c"},
		"comment-like strings": {file: "a/a.go", content: original + `var s = "// x"`, changes: "a"},
	} {
		got := versionsWith(t, c.file, c.content, c.libraries)
		maps.DeleteFunc(got, func(name, version string) bool { return base[name] == version })
		if changed := strings.Join(slices.Sorted(maps.Keys(got)), " "); changed != c.changes {
			t.Errorf("%s changes %q, want %q", name, changed, c.changes)
		}
	}
}

func TestLibraryListIsCurrent(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f",
		`{{if .Module}}{{.ImportPath}} {{.Module.Path}} {{join .Imports " "}}{{end}}`, ".")
	list.Dir, list.Env = fixture.Root(t), append(os.Environ(), "GOOS=linux")
	// A package comes after all that it imports.
	moduleOf, pulledIn, direct := map[string]string{}, map[string][]string{}, map[string][]string{}
	for line := range strings.Lines(string(fixture.Must(list.Output())(t))) {
		fields := strings.Fields(line)
		pkg := fields[0]
		moduleOf[pkg], pulledIn[pkg] = fields[1], []string{fields[1]}
		for _, imported := range fields[2:] {
			pulledIn[pkg] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(pulledIn[pkg], pulledIn[imported]))))
			if library := moduleOf[imported]; moduleOf[pkg] == module && library != module && library != "" {
				direct[library] = append(direct[library], pulledIn[imported]...)
			}
		}
	}
	var want strings.Builder
	for _, library := range slices.Sorted(maps.Keys(direct)) {
		others := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(direct[library]))), func(m string) bool { return m == library })
		want.WriteString(strings.Join(append([]string{library}, others...), " ") + "\n")
	}
	if *update {
		if err := os.WriteFile("libraries.txt", []byte(want.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if want.String() != libraryUses {
		t.Error("libraries.txt is out of date: run go test ./pipeline/internal/fingerprint -update")
	}
}

func TestWhatCannotBeSeenIsKeyedByTheExecutable(t *testing.T) {
	for _, content := range []string{original + "var z = elsewhere", strings.Replace(original, "page.css", "all:tables", 1)} {
		if got := versionsWith(t, "a/a.go", content, nil)["a"]; !strings.HasPrefix(got, "executable ") {
			t.Errorf("got %q for %s", got, content)
		}
	}
}

func TestCompiledFilesAreFoundWhereverAWindowEnds(t *testing.T) {
	for _, after := range []int{0, 2 * window} {
		for before := window - 50; before < window+5; before++ {
			content := strings.Repeat(" ", before) + "\x00root/a.F\x00root/a/b.go\x00root/a.gone\x00other/c.go\x00" + strings.Repeat(" ", after)
			if got := compiledFiles(strings.NewReader(content), "root/"); len(got) != 1 || !slices.Equal(got["a"], []string{"a/b.go"}) {
				t.Errorf("after %d bytes, got %v", before, got)
			}
		}
	}
}

func TestAllOfThisProgramIsSeen(t *testing.T) {
	source := os.DirFS(fixture.Root(t))
	for path := range findImporters(source) {
		if dir, isOurs := strings.CutPrefix(path, module+"/"); isOurs {
			if pkg := readPackage(source, dir, nil); pkg.Hash == unseen || pkg.ExportsVariable {
				t.Errorf("%s would rerun its stages for edits elsewhere: %+v", dir, pkg)
			}
		}
	}
}
