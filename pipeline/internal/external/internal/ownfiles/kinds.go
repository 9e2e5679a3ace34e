package ownfiles

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairspread/internal/paths"
)

var (
	sourceExtensions = strings.Fields(`.py .pyw .pyx .pxd .sage .r .jl .m .wl .sh .bash .zsh .fish .ps1 .bat .cmd .awk .jq .pl .pm .rb .lua .php .tcl
		.js .mjs .cjs .ts .mts .go .rs .zig .nim .c .h .cc .cpp .cxx .hh .hpp .hxx .cu .cuh .f .f90 .f95 .swift
		.java .kt .kts .scala .groovy .clj .cs .fs .fsx .hs .ml .ex .exs .erl .lisp .scm .rkt .sql .mk .cmake`)
	builtExtensions = strings.Fields(`.so .dylib .dll .pyd .jar .class .wasm`)
	buildFiles      = strings.Fields(`makefile gnumakefile cmakelists.txt go.mod cargo.toml`)
	// leftOutNames are folders of installed packages, or of what an interpreter has compiled.
	leftOutNames = strings.Fields(`__pycache__ __pypackages__ site-packages node_modules renv`)

	interpreterName = regexp.MustCompile(`(?i)^(pythonw?|pypy|py|uv|poetry|pixi|conda|mamba|micromamba|rscript|r|julia|octave|matlab|node|deno|bun|java|perl|ruby|lua|php|go|cargo|dotnet|(ba|da|z)?sh|pwsh)[\d.]*(\.exe)?$`)
	systemFolders   = []string{"/bin", "/sbin", "/usr/bin", "/usr/sbin"}
)

// IsSource reports whether a file is code that people write: by its name, or by a first line of #!.
func IsSource(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	extension := filepath.Ext(name)
	return slices.Contains(sourceExtensions, extension) || slices.Contains(buildFiles, name) || extension == "" && isScript(path)
}

func isScript(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Mode()&0o111 != 0 && startOf(path, 2) == "#!"
}

func startOf(path string, length int64) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, length)) // what was read will do
	return string(start)
}

// isCode also takes what is compiled from source files, and loaded by a program.
func isCode(path string) bool {
	return slices.Contains(builtExtensions, strings.ToLower(filepath.Ext(path))) || IsSource(path)
}

func isNoLog(path string) bool { return filepath.Ext(path) != ".log" }

// isLitter reports whether a name is hidden, or an editor's copy.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasSuffix(name, "~") || strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#")
}

// isInstalled reports whether a file is an interpreter or a tool of the system, which differ between machines.
func (p Place) isInstalled(path string) bool {
	dir := filepath.Dir(path)
	return slices.Contains(systemFolders, dir) ||
		interpreterName.MatchString(filepath.Base(path)) && (!paths.Within(p.Dir, path) || filepath.Base(dir) == "bin" || filepath.Base(dir) == "Scripts")
}

// inEnvironment reports whether a file is one of an environment's programs.
func inEnvironment(path string) bool { return isEnvironment(filepath.Dir(filepath.Dir(path))) }

func isEnvironment(dir string) bool { return holds(dir, "pyvenv.cfg") || holds(dir, "conda-meta") }

var manifestStart = regexp.MustCompile(`^\{\s*"version": \d+,\s*("partial": true,\s*)?"inputs": \{`)

// isLeftOut reports whether a folder is an environment, or the output or cache of this run or any other.
func (p Place) isLeftOut(dir string) bool {
	return slices.Contains(leftOutNames, filepath.Base(dir)) || isEnvironment(dir) || holds(dir, "CACHEDIR.TAG") ||
		holds(dir, "actions") && holds(dir, "objects") && holds(dir, "histories") ||
		holds(dir, "manifest.json") && manifestStart.MatchString(startOf(filepath.Join(dir, "manifest.json"), 100)) ||
		slices.Contains(p.Written, paths.Real(dir))
}

func holds(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}
