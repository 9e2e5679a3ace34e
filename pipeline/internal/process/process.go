// Package process runs programs apart from the terminal, and leaves none of their children behind.
package process

import (
	"errors"
	"os/exec"
	"time"
)

// Run runs a command that was made with a context. When the command or the
// context ends, so does all that it has started.
func Run(command *exec.Cmd) error {
	command.SysProcAttr, command.WaitDelay = Detached(), time.Second
	command.Cancel = func() error { return end(command.Process.Pid) }
	if err := command.Start(); err != nil {
		return err
	}
	defer guard(command.Process.Pid)()
	if err := command.Wait(); !errors.Is(err, exec.ErrWaitDelay) {
		return err
	}
	return nil // it ended well, and a child kept its output open
}
