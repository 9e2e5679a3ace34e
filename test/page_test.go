//go:build system && linux

package test

import (
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

func TestSystemPagesInChromium(t *testing.T) {
	browser, dir := need(t, "chromium", "chromium-browser", "google-chrome"), t.TempDir()
	run(t, dir, program, "init", ".")
	run(t, dir, program, "run", "--self-contained", "alone/report.html")
	files := http.NewServeMux()
	for prefix, folder := range map[string]string{
		"/paper/": filepath.Join(root, "out"), "/demo/": filepath.Join(dir, "out"), "/alone/": filepath.Join(dir, "alone"), "/": "testdata/page",
	} {
		files.Handle(prefix, http.StripPrefix(prefix, http.FileServer(http.Dir(folder))))
	}
	server := httptest.NewServer(files)
	defer server.Close()

	for page, want := range map[string]string{
		"paper/report.html": `^ok: 16 images`, "demo/report.html": `^ok: 9 images`, "alone/report.html": `^ok: 9 images`,
		// The checks can fail.
		"broken.html": `image gone.png.*link #nowhere.*link gone.csv.*sideways at 360`,
	} {
		command := []string{
			browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
			"--disable-sync", "--user-data-dir=" + t.TempDir(), "--virtual-time-budget=60000", "--dump-dom", server.URL + "/check.html?" + page,
		}
		if os.Geteuid() == 0 {
			command = append(command, "--no-sandbox") // Chromium will not start as root otherwise
		}
		found := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(run(t, dir, command...))
		if found == nil || !regexp.MustCompile(want).MatchString(html.UnescapeString(found[1])) {
			t.Errorf("%s: got %q, want %s", page, found, want)
		}
	}
}
