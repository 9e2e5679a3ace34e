//go:build unix

// Package process starts programs apart from the terminal, and ends them with their children.
package process

import (
	"os"
	"syscall"
)

// OwnGroup gives a program a process group of its own, which Ctrl-C does not reach directly.
func OwnGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// KillGroup ends a program that has its own group, and all in that group.
func KillGroup(p *os.Process) error { return syscall.Kill(-p.Pid, syscall.SIGKILL) }
