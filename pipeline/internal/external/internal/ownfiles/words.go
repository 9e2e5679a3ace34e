package ownfiles

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairspread/internal/paths"
)

// addNamed adds the files that a command's words name. It returns the folders that
// they name, and those that hold its scripts.
func (s *search) addNamed(words []string, exact bool) (folders, beside []string) {
	whole, parts := namesIn(words)
	for i, name := range slices.Concat(whole, parts) {
		path := paths.Join(s.Dir, name)
		if filepath.IsAbs(name) { // it may spell the study's folder another way
			path = filepath.Join(paths.Real(filepath.Dir(path)), filepath.Base(path))
		}
		info, err := os.Stat(path)
		switch isWhole := i < len(whole); {
		case name == "" || err != nil || path == filepath.Dir(path) || isDevice(name) || s.isInstalled(path):
		case info.IsDir() && !s.isLeftOut(path):
			folders = append(folders, path)
		case info.Mode().IsRegular() && (isWhole || !exact || IsSource(path)):
			s.add(path, isWhole && (!filepath.IsAbs(name) || paths.Within(s.Dir, path)) && !inEnvironment(path))
			if IsSource(path) && !inEnvironment(path) {
				// Python looks for modules beside the file that a link leads to, and a shell beside the link.
				beside = append(beside, filepath.Dir(path), filepath.Dir(paths.Real(path)))
			}
		}
	}
	return folders, beside
}

// isDevice reports whether a name, such as /dev/stdin, means something else to each process.
func isDevice(name string) bool {
	return strings.HasPrefix(name, "/dev/") && !strings.HasPrefix(name, "/dev/shm/") || strings.HasPrefix(name, "/proc/")
}

var (
	redirection = regexp.MustCompile(`>\s*("[^"]*"|'[^']*'|[^\s;&|]+)`)
	quoted      = regexp.MustCompile(`"[^"]+"|'[^']+'`)
	bare        = regexp.MustCompile("[^\\s\"'`;&|()<>=:,]+")
)

// namesIn returns what may be a name in a command. The whole ones are its words, also after
// an = sign. The parts lie inside a word, as in sh -c "cd code && python3 m.py", or are
// the file of a module after -m, or the place of the program on the PATH.
func namesIn(words []string) (whole, parts []string) {
	for _, word := range words {
		_, value, _ := strings.Cut(word, "=")
		whole = append(whole, word, value)
		read := redirection.ReplaceAllString(word, " ")
		for _, part := range slices.Concat(bare.FindAllString(read, -1), quoted.FindAllString(read, -1)) {
			parts = append(parts, strings.Trim(part, `"'`))
		}
	}
	for i, part := range parts {
		if i > 0 && parts[i-1] == "-m" {
			module := strings.ReplaceAll(part, ".", "/")
			parts = append(parts, module, module+".py")
		}
	}
	if program, err := exec.LookPath(words[0]); err == nil && filepath.Base(words[0]) == words[0] {
		parts = append(parts, program)
	}
	return whole, parts
}
