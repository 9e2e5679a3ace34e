// Package owncode has what the cache and watch must agree on about a user's own code.
package owncode

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ChangedWhileItRan follows a file's name in an error or a warning about a command.
// It is known by this text, which is all that comes back from a cluster.
const ChangedWhileItRan = " changed while it ran"

var (
	sourceExtensions = strings.Fields(`.py .pyw .pyx .pxd .sage .r .jl .m .wl .sh .bash .zsh .fish .ps1 .bat .cmd .awk .jq .pl .pm .rb .lua .php .tcl
		.js .mjs .cjs .ts .mts .go .rs .zig .nim .c .h .cc .cpp .cxx .hh .hpp .hxx .cu .cuh .f .f90 .f95 .swift
		.java .kt .kts .scala .groovy .clj .cs .fs .fsx .hs .ml .ex .exs .erl .lisp .scm .rkt .sql .mk .cmake`)
	buildFiles      = strings.Fields(`makefile gnumakefile cmakelists.txt go.mod cargo.toml`)
	builtExtensions = strings.Fields(`.so .dylib .dll .pyd .jar .class .wasm .exe`)
	// programStarts are those of ELF, and of Mach-O for one architecture and for several.
	programStarts = []string{"\x7fELF", "\xcf\xfa\xed\xfe", "\xca\xfe\xba\xbe"}
)

// IsSource reports whether a file is code that people write: by its name, or by a first line of #!.
func IsSource(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	extension := filepath.Ext(name)
	return slices.Contains(sourceExtensions, extension) || slices.Contains(buildFiles, name) ||
		extension == "" && isExecutable(path) && StartOf(path, 2) == "#!"
}

// IsBuilt reports whether a file is a compiled library or program. A copy of fairspread is none of the user's.
func IsBuilt(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	extension := filepath.Ext(name)
	if name == "fairspread" || name == "fairspread.exe" {
		return false
	}
	return slices.Contains(builtExtensions, extension) ||
		slices.Contains([]string{"", ".out", ".bin"}, extension) && isExecutable(path) && slices.Contains(programStarts, StartOf(path, 4))
}

func isExecutable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Mode()&0o111 != 0
}

// StartOf returns as many of a file's first bytes as can be read.
func StartOf(path string, length int64) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, length))
	return string(start)
}
