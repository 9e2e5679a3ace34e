//go:build linux

package test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"fairspread/internal/fixture"
)

// commandStudy takes the keys of its one method.
const commandStudy = `version = 1
budget = 2
runs = 2
[[dataset]]
name = "line"
source = { path = "edges.txt" }
[[process]]
name = "main"
beta = 0.1
steps = 1
[[method]]
name = "mine"
kind = "command"
%s
[[table]]
name = "seeds"
kind = "seeds"
`

// A session is a run of one shell script as a method, on a terminal of its own.
type session struct {
	*testing.T
	dir      string
	terminal *os.File
	command  *exec.Cmd
}

func startOnTerminal(t *testing.T, script, keys string, prefix ...string) session {
	t.Parallel()
	s := session{T: t, dir: t.TempDir(), terminal: fixture.Must(os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0))(t)}
	t.Cleanup(func() { _ = s.terminal.Close() })
	fixture.Must(0, unix.IoctlSetPointerInt(int(s.terminal.Fd()), unix.TIOCSPTLCK, 0))(t)
	number := fixture.Must(unix.IoctlGetUint32(int(s.terminal.Fd()), unix.TIOCGPTN))(t)
	inner := fixture.Must(os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0))(t)
	defer inner.Close()
	for name, content := range map[string]string{
		"paper.toml": fmt.Sprintf(commandStudy, `command = ["sh", "mine.sh"]`+"\n"+keys), "edges.txt": "1 2 3\n", "mine.sh": script,
		// child.sh notes its id and any TERM, and only KILL ends it.
		"child.sh": "trap 'echo TERM >signalled' TERM\necho $$ >child\nfor i in $(seq 1200); do sleep 0.1; done 2>/dev/null",
	} {
		fixture.Must(0, os.WriteFile(filepath.Join(s.dir, name), []byte(content), 0o666))(t)
	}
	messages := fixture.Must(os.Create(filepath.Join(s.dir, "messages")))(t)
	defer messages.Close()
	words := append(prefix, program, "run", "--allow-commands", "--only", "select") //nolint:gocritic // prefix is not used again
	s.command = exec.CommandContext(t.Context(), words[0], words[1:]...)
	s.command.Dir, s.command.Stdin, s.command.Stdout, s.command.Stderr = s.dir, inner, messages, messages
	s.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	fixture.Must(0, s.command.Start())(t)
	return s
}

// awaits returns a file once it matches.
func (s session) awaits(name, want string) (content string) {
	s.Helper()
	eventually(s.T, want, func() string {
		read, _ := os.ReadFile(filepath.Join(s.dir, name)) // it may be yet to come
		content = string(read)
		return content
	})
	return strings.TrimSpace(content)
}

func TestNoChildOutlivesItsRun(t *testing.T) {
	t.Parallel()
	const wrapper = "timeout 600 sh child.sh; exit 1" // GNU timeout makes a process group of its own
	interrupt := func(s session) { fixture.Must(s.terminal.WriteString("\x03"))(s) }
	for name, c := range map[string]struct {
		script, keys string
		stop         func(session)
	}{
		"Ctrl-C":               {wrapper, "", interrupt},
		"a session of its own": {"setsid -w sh child.sh; exit 1", "", interrupt},
		"the terminal closes":  {wrapper, "", func(s session) { fixture.Must(0, s.terminal.Close())(s) }},
		"kill -9":              {wrapper, "", func(s session) { fixture.Must(0, s.command.Process.Kill())(s) }},
		"timeout":              {wrapper, "timeout = 3", func(session) {}},
		"left behind":          {"timeout 600 sh child.sh & until [ -s child ]; do sleep 0.05; done; seq 2", "", func(session) {}},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath("pkill"); err != nil && name == "kill -9" {
				t.Skip("pkill is not installed")
			}
			s := startOnTerminal(t, c.script, c.keys, "env", "--default-signal=HUP,INT")
			child := s.awaits("child", `\d+\n`)
			c.stop(s)
			if err := s.command.Wait(); (err == nil) != (name == "left behind") {
				t.Errorf("it ends with %v: %s", err, s.awaits("messages", ""))
			}
			eventually(t, `^$|\) Z `, func() string {
				status, _ := os.ReadFile("/proc/" + child + "/stat") // it should be gone
				return string(status)
			})
			s.awaits("signalled", "TERM")
		})
	}
}

func TestUnderNohupARunOutlivesItsTerminal(t *testing.T) {
	s := startOnTerminal(t, "echo yes >started; until [ -e closed ]; do sleep 0.05; done; sleep 0.3; seq 2", "", "nohup")
	s.awaits("started", "yes")
	fixture.Must(0, s.terminal.Close())(t)
	fixture.Must(0, s.command.Process.Signal(syscall.SIGHUP))(t)
	run(t, s.dir, "touch", "closed")
	if err := s.command.Wait(); err != nil {
		t.Errorf("%v: %s", err, s.awaits("messages", ""))
	}
}

func TestACommandThatAsksAtTheTerminalFails(t *testing.T) {
	s := startOnTerminal(t, "read answer </dev/tty && seq 2", "")
	s.awaits("messages", "failed(.*\n)*.*/dev/tty")
	if s.command.Wait() == nil {
		t.Error("the run ends well")
	}
}
