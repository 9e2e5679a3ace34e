//go:build system && linux

package test

import (
	"bufio"
	"encoding/json"
	"fmt"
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

// browse opens a page through Chromium's DevTools pipe, and returns a function that evaluates a script there.
func browse(t *testing.T, address string) (evaluate func(script string) string) {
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
	reader, id, session := bufio.NewReader(replies), 0, ""
	call := func(method, parameters string) outcome {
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
	target := call("Target.createTarget", fmt.Sprintf(`"url":%q`, address)).TargetID
	session = fmt.Sprintf(`"sessionId":%q,`, call("Target.attachToTarget", fmt.Sprintf(`"targetId":%q,"flatten":true`, target)).SessionID)
	return func(script string) string {
		return call("Runtime.evaluate", fmt.Sprintf(`"expression":%q`, "String("+script+")")).Result.Value
	}
}

func TestSystemWatchInChromium(t *testing.T) {
	need(t, "python3")
	w := watch(t, filepath.Join(root, "examples/own-method"), "--allow-commands", "--out", "live")
	evaluate := browse(t, w.address)
	sees := func(script, want string) {
		t.Helper()
		eventually(t, want, func() string { return evaluate(script) })
	}
	const row, mistake = `document.querySelector("tbody tr").innerText`, `document.getElementById("live-error").innerText`
	sees(row, `^Quota\s+\d`)
	before := evaluate(row)
	evaluate(`scrollTo(0, 500)`)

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
