package ownfiles

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairspread/internal/owncode"
	"fairspread/internal/paths"
)

var (
	// leftOutNames are folders of installed packages, or of what an interpreter has compiled.
	leftOutNames = strings.Fields(`__pycache__ __pypackages__ site-packages node_modules renv`)

	interpreterName = regexp.MustCompile(`(?i)^(pythonw?|pypy|py|uv|poetry|pixi|conda|mamba|micromamba|rscript|r|julia|octave|matlab|node|deno|bun|java|perl|ruby|lua|php|go|cargo|dotnet|(ba|da|z)?sh|pwsh)[\d.]*(\.exe)?$`)
	systemFolders   = []string{"/bin", "/sbin", "/usr/bin", "/usr/sbin"}
)

func isCode(path string) bool { return owncode.IsSource(path) || owncode.IsBuilt(path) }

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
		holds(dir, "manifest.json") && manifestStart.MatchString(owncode.StartOf(filepath.Join(dir, "manifest.json"), 100)) ||
		slices.Contains(p.Written, paths.Real(dir))
}

func holds(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}
