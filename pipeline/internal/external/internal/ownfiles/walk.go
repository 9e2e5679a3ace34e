package ownfiles

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairspread/internal/paths"
)

// The search for source files looks at so many names, and takes so much code.
const (
	maxEntries = 20_000
	maxBytes   = 64 << 20
	// A source file or a folder costs about as much as so many other names.
	entriesPerFind = 5
)

// A folder is one that a walk has reached, with the real paths of those that it came through.
type folder struct {
	path  string
	trail []string
}

// list returns the files and the folders that count in a folder, and how many names it holds. It reads
// no more than most+1 of those. It follows links, except those that lead nowhere or back.
func (p Place) list(dir folder, most int) (files []string, folders []folder, names int, err error) {
	opened, err := os.Open(dir.path)
	if err != nil {
		return nil, nil, 0, err
	}
	defer opened.Close()
	entries, err := opened.ReadDir(most + 1)
	if len(entries) > most || errors.Is(err, io.EOF) {
		return nil, nil, len(entries), nil
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	trail := append(slices.Clip(dir.trail), paths.Real(dir.path))
	for _, entry := range entries {
		path := filepath.Join(dir.path, entry.Name())
		switch kind := kindOf(path, entry); {
		case isLitter(entry.Name()):
		case kind.IsRegular() && !slices.Contains(p.Written, path):
			files = append(files, path)
		case kind.IsDir() && !p.isLeftOut(path) && !slices.Contains(trail, paths.Real(path)):
			folders = append(folders, folder{path, trail})
		}
	}
	return files, folders, len(entries), err
}

// kindOf returns the type of what an entry leads to.
func kindOf(path string, entry fs.DirEntry) fs.FileMode {
	if entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
		if info, err := os.Stat(path); err == nil {
			return info.Mode().Type()
		}
	}
	return entry.Type()
}

// addUnder adds the files that count under a folder, the nearest first. It reports whether that was within the limits.
func (s *search) addUnder(root string, counts func(path string) bool) bool {
	for queue := []folder{{path: root}}; len(queue) > 0; queue = queue[1:] {
		if s.walked[queue[0].path] {
			continue
		}
		s.walked[queue[0].path] = true
		files, folders, names, _ := s.list(queue[0], max(0, s.entriesLeft)) // the command cannot read it either
		if s.entriesLeft -= names + entriesPerFind*len(folders); s.entriesLeft < 0 {
			return false
		}
		for _, path := range slices.DeleteFunc(files, func(path string) bool { return !counts(path) }) {
			if info, err := os.Stat(path); err == nil {
				s.entriesLeft, s.bytesLeft = s.entriesLeft-entriesPerFind, s.bytesLeft-info.Size()
			}
			if s.entriesLeft < 0 || s.bytesLeft < 0 {
				return false
			}
			s.add(path, false)
		}
		queue = append(queue, folders...)
	}
	return true
}

// addInput adds what a pattern matches. A folder stands for all that is in it.
func (s *search) addInput(pattern string) {
	matched, matches := false, s.glob(pattern, false)
	if len(matches) == 0 { // hidden files are all that it can mean
		matches = s.glob(pattern, true)
	}
	for _, path := range matches {
		info, err := os.Stat(path)
		if matched = matched || err == nil; err == nil && info.IsDir() {
			s.addAll(folder{path: path})
		} else if err == nil && info.Mode().IsRegular() {
			s.add(path, true)
		}
	}
	if !matched {
		s.Err = cmp.Or(s.Err, fmt.Errorf("inputs holds %q, which matches no file", pattern))
	}
}

const unlimited = math.MaxInt - 1

func (s *search) addAll(dir folder) {
	files, folders, _, err := s.list(dir, unlimited)
	s.Err = cmp.Or(s.Err, err)
	for _, path := range files {
		s.add(path, true)
	}
	for _, inner := range folders {
		s.addAll(inner)
	}
}

// glob is [filepath.Glob], but a wildcard passes over what a walk would. As in a shell, ".*" finds hidden files.
func (p Place) glob(pattern string, hidden bool) []string {
	matches := []string{p.Dir}
	if volume := filepath.VolumeName(pattern); filepath.IsAbs(pattern) {
		matches, pattern = []string{volume + string(filepath.Separator)}, pattern[len(volume):]
	}
	for part := range strings.SplitSeq(filepath.ToSlash(pattern), "/") {
		var next []string
		for _, dir := range matches {
			next = append(next, p.match(dir, part, hidden || strings.HasPrefix(part, "."))...)
		}
		matches = next
	}
	return matches
}

func (p Place) match(dir, part string, hidden bool) (matches []string) {
	if !strings.ContainsAny(part, `*?[\`) {
		return []string{paths.Join(dir, part)}
	}
	entries, _ := os.ReadDir(dir) // it may be a file
	for _, entry := range entries {
		name := entry.Name()
		if matched, _ := filepath.Match(part, name); !matched || isLitter(name) && !hidden {
			continue
		}
		if path := filepath.Join(dir, name); !slices.Contains(p.Written, path) && (!kindOf(path, entry).IsDir() || !p.isLeftOut(path)) {
			matches = append(matches, path)
		}
	}
	return matches
}
