//go:build unix

package slurm

import "syscall"

// apartFromTerminal keeps Ctrl-C from reaching Slurm's commands directly.
func apartFromTerminal() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
