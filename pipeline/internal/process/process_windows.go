package process

import (
	"context"
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// OwnGroup leaves a program in the console's group, so that Ctrl-C reaches its children too.
func OwnGroup() *syscall.SysProcAttr { return nil }

// KillGroup ends a program that still runs, and its children.
func KillGroup(p *os.Process) error {
	return exec.CommandContext(context.Background(), "taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run()
}
