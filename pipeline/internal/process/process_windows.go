package process

import (
	"context"
	"os/exec"
	"strconv"
	"syscall"
)

// Detached leaves a program in the console's group, so that Ctrl-C and closing the console reach its children too.
func Detached() *syscall.SysProcAttr { return nil }

// end stops a program that still runs, and its children.
func end(pid int) error {
	return exec.CommandContext(context.Background(), "taskkill", "/T", "/F", "/PID", strconv.Itoa(pid)).Run()
}

// guard does nothing, since the children of a program that has ended cannot be found.
func guard(int) (release func()) { return func() {} }
