// Package paths resolves names as the operating system does. Package filepath
// cancels ".." as text, which leads elsewhere if what comes before it is a link.
package paths

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Join returns where a name leads from a folder. It spells a link out only if ".." would otherwise go astray.
func Join(dir, name string) string {
	if filepath.IsAbs(name) {
		volume := filepath.VolumeName(name)
		dir, name = volume+string(filepath.Separator), name[len(volume):]
	}
	if !strings.Contains(name, "..") || runtime.GOOS == "windows" { // which itself goes by the text
		return filepath.Join(dir, name)
	}
	for part := range strings.SplitSeq(name, "/") {
		if part == ".." && isLink(dir) {
			dir = throughLinks(dir)
		}
		dir = filepath.Join(dir, part)
	}
	return dir
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// Dir returns the folder of a file.
func Dir(file string) string {
	dir, _ := filepath.Split(file)
	return Join(".", dir)
}

// Out returns the folder of a study's output: the one given, or else that beside the study.
func Out(given, study string) string { return cmp.Or(given, Join(Dir(study), "out")) }

// Abs is [filepath.Abs] for a working folder that may have been entered through a link.
func Abs(path string) (string, error) {
	if filepath.IsAbs(path) {
		return Join(".", path), nil
	}
	dir, err := os.Getwd()
	return Join(dir, path), err
}

// Real returns the absolute path without links, of which the end need not exist.
func Real(path string) string {
	path, _ = Abs(path) // without a working folder, it stays relative
	return throughLinks(path)
}

func throughLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(throughLinks(parent), filepath.Base(path))
	}
	return path
}

// Within reports whether a path is a folder or lies under it, going by their text.
func Within(dir, path string) bool {
	name, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(name)
}
