//go:build system && linux

package test

import (
	"html"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"regexp"
	"testing"
)

func TestSystemPagesInChromium(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, program, "init", ".")
	run(t, dir, program, "run", "--self-contained", "alone/report.html")
	files := http.NewServeMux()
	for prefix, folder := range map[string]string{
		"/paper/": filepath.Join(root, "out"), "/demo/": filepath.Join(dir, "out"), "/alone/": filepath.Join(dir, "alone"), "/": "testdata/page",
		"/examples/": filepath.Join(root, "examples"),
	} {
		files.Handle(prefix, http.StripPrefix(prefix, http.FileServer(http.Dir(folder))))
	}
	server := httptest.NewServer(files)
	defer server.Close()

	for page, want := range map[string]string{
		"paper/report.html": `^ok: 17 images`, "demo/report.html": `^ok: 9 images`, "alone/report.html": `^ok: 9 images`,
		"examples/open-problems/out/report.html": `^ok: `,
		// The checks can fail.
		"broken.html": `image gone.png.*link #nowhere.*link gone.csv.*sideways at 360`,
	} {
		command := chromium(t, "--virtual-time-budget=60000", "--dump-dom", server.URL+"/check.html?"+page)
		found := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(run(t, dir, command...))
		if found == nil || !regexp.MustCompile(want).MatchString(html.UnescapeString(found[1])) {
			t.Errorf("%s: got %q, want %s", page, found, want)
		}
	}
}
