package ownfiles

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairspread/internal/owncode"
	"fairspread/internal/paths"
)

// addNamed adds the files that a command's words name. It returns the folders that
// they name, and those that hold its scripts.
func (s *search) addNamed(words []string, exact bool) (folders, beside []string) {
	whole, parts := s.namesIn(words)
	for i, name := range slices.Concat(whole, parts) {
		path := paths.Join(s.Dir, name)
		if filepath.IsAbs(name) { // it may spell the study's folder another way
			path = filepath.Join(paths.Real(filepath.Dir(path)), filepath.Base(path))
		}
		info, err := os.Stat(path)
		switch isWhole := i < len(whole); {
		case name == "" || err != nil || path == filepath.Dir(path) || isDevice(name):
		case info.IsDir() && !s.isLeftOut(path):
			folders = append(folders, path)
		case info.Mode().IsRegular() && !s.isInstalled(path) && (isWhole || !exact || owncode.IsSource(path)):
			declared := isWhole && (!filepath.IsAbs(name) || paths.Within(s.Dir, path)) && !inEnvironment(path)
			if declared || isNoLog(path) {
				s.add(path, declared)
			}
			beside = append(beside, moduleFolders(path)...)
		}
	}
	return folders, beside
}

// moduleFolders returns where a file looks for its modules, if it is a script.
func moduleFolders(path string) []string {
	if inEnvironment(path) || !owncode.IsSource(path) && owncode.StartOf(path, 2) != "#!" {
		return nil
	}
	// Python looks beside the file that a link leads to, and a shell beside the link.
	return []string{filepath.Dir(path), filepath.Dir(paths.Real(path))}
}

// isDevice reports whether a name, such as /dev/stdin, means something else to each process.
func isDevice(name string) bool {
	return strings.HasPrefix(name, "/dev/") && !strings.HasPrefix(name, "/dev/shm/") || strings.HasPrefix(name, "/proc/")
}

var (
	written = regexp.MustCompile(`(>\s*|\|\s*tee(\s+-\S+)*\s+)("[^"]*"|'[^']*'|[^\s;&|]+)`)
	// attached is an option with a path joined to it, as in -I../lib.
	attached = regexp.MustCompile(`^-[A-Za-z](.*/.*|\.\.)$`)
	quoted   = regexp.MustCompile(`"[^"]+"|'[^']+'`)
	bare     = regexp.MustCompile("[^\\s\"'`;&|()<>=:,]+")
)

// namesIn returns what may be a name in a command. The whole ones are its words, also after
// an = sign. The parts lie inside a word, as in sh -c "cd code && python3 m.py", or are
// the file of a module after -m, or the place of the program on the PATH.
func (p Place) namesIn(words []string) (whole, parts []string) {
	var pieces []string
	for _, word := range words {
		_, value, _ := strings.Cut(word, "=")
		whole = append(whole, word, value)
		read := written.ReplaceAllString(word, " ")
		for _, piece := range slices.Concat(bare.FindAllString(strings.ReplaceAll(read, `"/`, "/"), -1), quoted.FindAllString(read, -1)) {
			pieces = append(pieces, p.expand(attached.ReplaceAllString(strings.Trim(piece, `"'`), "$1")))
		}
	}
	entered, previous := p.Dir, ""
	for _, piece := range pieces {
		names := []string{piece}
		if previous == "-m" {
			module := strings.ReplaceAll(piece, ".", "/")
			names = append(names, module, module+".py")
		}
		// A cd may hold for only a part of the line, so the names count from both folders.
		for _, name := range names {
			if parts = append(parts, name); entered != p.Dir {
				parts = append(parts, paths.Join(entered, name))
			}
		}
		if previous == "cd" {
			entered = paths.Join(entered, piece)
		}
		previous = piece
	}
	if program, err := exec.LookPath(words[0]); err == nil && filepath.Base(words[0]) == words[0] {
		parts = append(parts, program)
	}
	return whole, parts
}

// expand fills in the ~ or the variable that a path starts with, as a shell would.
func (p Place) expand(path string) string {
	first, rest, _ := strings.Cut(path, "/")
	if first == "~" {
		first = "$HOME"
	}
	variable, isVariable := strings.CutPrefix(first, "$")
	variable = strings.Trim(variable, "{}")
	value := os.Getenv(variable)
	if variable == "PWD" {
		value = p.Dir
	}
	if !isVariable || value == "" || rest == "" {
		return path
	}
	return value + "/" + rest
}
