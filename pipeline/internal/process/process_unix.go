//go:build unix

package process

import (
	"context"
	"os/exec"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// Detached gives a program a session of its own. Ctrl-C does not reach it directly,
// and it has no terminal, so a question at /dev/tty fails and does not wait for ever.
func Detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

// grace is how long a program has between TERM and KILL.
const grace = 2 * time.Second

// end stops a session's processes and their descendants. Its first group is not
// enough: GNU timeout, for one, moves to a group of its own.
func end(session int) error {
	members := membersOf(session, nil)
	for pid := range members {
		_ = unix.Kill(pid, unix.SIGTERM) // it may have ended since
		_ = unix.Kill(pid, unix.SIGCONT)
	}
	for deadline := time.Now().Add(grace); len(members) > 0 && time.Now().Before(deadline); members = membersOf(session, members) {
		time.Sleep(10 * time.Millisecond)
	}
	for pid := range members {
		_ = unix.Kill(pid, unix.SIGKILL)
	}
	_ = unix.Kill(-session, unix.SIGKILL) // in case processes cannot be listed here
	return nil
}

// membersOf returns the live processes that are in a session, are known already, or descend from either.
func membersOf(session int, known map[int]bool) map[int]bool {
	parents, members := liveParents(), map[int]bool{}
	for pid := range parents {
		if id, _ := unix.Getsid(pid); id == session || known[pid] {
			members[pid] = true
		}
	}
	for before := 0; before < len(members); {
		before = len(members)
		for pid, parent := range parents {
			if members[parent] {
				members[pid] = true
			}
		}
	}
	return members
}

// guardScript waits for its input to close, and then ends the session $1.
const guardScript = `read -r _
pkill -TERM -s "$1" || kill -TERM "-$1" || exit
sleep "$2"
pkill -KILL -s "$1" || kill -KILL "-$1"`

// guard has a session ended even if this program is killed. release ends it now.
func guard(session int) (release func()) {
	ctx, dismiss := context.WithCancel(context.Background())
	watcher := exec.CommandContext(ctx, "/bin/sh", "-c", guardScript, "fairspread-guard", strconv.Itoa(session), strconv.Itoa(int(grace.Seconds())))
	watcher.SysProcAttr = Detached()
	if _, err := watcher.StdinPipe(); err == nil {
		_ = watcher.Start() // the command can do without it
	}
	return func() {
		_ = end(session)
		dismiss()
		_ = watcher.Wait()
	}
}
