//go:build system && linux

package test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"fairspread/internal/fixture"
)

func chromium(t *testing.T, flags ...string) []string {
	command := []string{
		need(t, "chromium", "chromium-browser", "google-chrome"), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		command = append(command, "--no-sandbox") // Chromium will not start as root otherwise
	}
	return append(command, flags...)
}

// A tab evaluates a script in its page.
type tab func(script string) string

// browse starts Chromium, and returns a function that opens a tab through its DevTools pipe.
func browse(t *testing.T) (open func(address string) tab) {
	words := chromium(t, "--remote-debugging-pipe", "--window-size=1000,400")
	theirs, requests, err := os.Pipe()
	fixture.Must(0, err)(t)
	replies, written, err := os.Pipe()
	fixture.Must(0, err)(t)
	command := exec.Command(words[0], words[1:]...) //nolint:noctx // it is asked to close, so that it lets go of its folder
	command.ExtraFiles = []*os.File{theirs, written}
	fixture.Must(0, command.Start())(t)
	fixture.Must(0, written.Close())(t)

	type outcome struct {
		TargetID, SessionID string
		Result              struct{ Value string }
	}
	reader, id := bufio.NewReader(replies), 0
	call := func(session, method, parameters string) outcome {
		id++
		fixture.Must(fmt.Fprintf(requests, `{"id":%d,%s"method":%q,"params":{%s}}`+"\x00", id, session, method, parameters))(t)
		for {
			var reply struct {
				ID     int
				Result outcome
			}
			message := fixture.Must(reader.ReadBytes(0))(t)
			if fixture.Must(0, json.Unmarshal(message[:len(message)-1], &reply))(t); reply.ID == id {
				return reply.Result
			}
		}
	}
	t.Cleanup(func() {
		_ = requests.Close() // which ends Chromium
		_ = command.Wait()
	})
	return func(address string) tab {
		target := call("", "Target.createTarget", fmt.Sprintf(`"url":%q`, address)).TargetID
		session := fmt.Sprintf(`"sessionId":%q,`, call("", "Target.attachToTarget", fmt.Sprintf(`"targetId":%q,"flatten":true`, target)).SessionID)
		return func(script string) string {
			return call(session, "Runtime.evaluate", fmt.Sprintf(`"expression":%q`, "String("+script+")")).Result.Value
		}
	}
}

// A browser's tabs share six connections to a server.
func TestSystemWatchInManyTabsAndBehindAProxy(t *testing.T) {
	open, w := browse(t), watch(t, "testdata/study")
	w.shows("", "A small study")
	target := fixture.Must(url.Parse(w.address))(t)
	proxy := httptest.NewServer(http.StripPrefix("/user/ann/proxy/8000", &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(target) }}))
	defer proxy.Close()
	tabs := []tab{open(proxy.URL + "/user/ann/proxy/8000/"), open(proxy.URL + "/user/ann/proxy/8000/report.html")}
	for range 8 {
		tabs = append(tabs, open(w.address))
	}
	allSee := func(script, want string) {
		t.Helper()
		for _, evaluate := range tabs {
			eventually(t, want, func() string { return evaluate(script) })
		}
	}
	allSee(`document.getElementById("live-error") != null && document.images[0].naturalWidth > 0`, "true")
	w.save("notebook.md", "", "New words.\n\n")
	allSee(`document.body.innerText`, "New words")
	w.save("notebook.md", "New", "{{nothing}}")
	allSee(`document.getElementById("live-error").innerText`, "notebook.md: line 1")
}

func TestSystemWatchInChromium(t *testing.T) {
	need(t, "python3")
	w := watch(t, filepath.Join(root, "examples/own-method"), "--allow-commands", "--out", "live")
	evaluate := browse(t)(w.address)
	sees := func(script, want string) {
		t.Helper()
		eventually(t, want, func() string { return evaluate(script) })
	}
	const row, mistake = `document.querySelector("tbody tr").innerText`, `document.getElementById("live-error").innerText`
	sees(row, `^Quota\s+\d`)
	before := evaluate(row)
	// The first row shows before the page is long enough to scroll.
	sees(`(scrollTo(0, 500), document.readyState + Math.round(scrollY))`, `^complete500$`)

	w.save("quota.py", "seed = max(", "seed = min(")
	sees(fmt.Sprintf(`%s != %q && %[1]s`, row, before), `^Quota\s+\d`)
	sees(`Math.round(scrollY)`, `^500$`)
	worse := evaluate(row)

	w.save("paper.toml", "budget ", "budgit ")
	sees(mistake, `paper.toml.*budgit`)
	if evaluate(row) != worse {
		t.Error("the last good report is gone")
	}
	w.save("quota.py", "seed = min(", "seed = max(")
	w.save("paper.toml", "budgit ", "budget ")
	sees(fmt.Sprintf(`%s == %q && !%s`, row, before, mistake), `^true$`)
}
