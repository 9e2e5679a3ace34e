package slurm

import "syscall"

func apartFromTerminal() *syscall.SysProcAttr { return nil }
