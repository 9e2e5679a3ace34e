// Package ownfiles finds the files that a command's result may depend on.
// docs/own-method.md states the rules.
package ownfiles

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"fairspread/internal/paths"
	"fairspread/internal/stamp"
)

// Place is where a study's commands run. Its paths are absolute, and hold no link.
type Place struct {
	Dir string
	// Written are the folders and files that a run writes, which only count if they are named outright.
	Written []string
}

// File is one that was found.
type File struct {
	Path  string
	Stamp stamp.Stamp
	// Declared says that the study names it, in inputs or as a word, and that it is no part of this machine's setup.
	Declared bool
}

// Found is the outcome of a search.
type Found struct {
	// Files are by their names relative to the study.
	Files map[string]File
	// TooLarge names a folder that the search for source files gave up on.
	TooLarge string
	// Err is a pattern that matches nothing, or a declared folder that cannot be read.
	Err error
}

// Find lists a command's files, and reads none. They are those that its words
// name, and its inputs or else the source files around it.
func (p Place) Find(words, inputs []string) Found {
	s := &search{Place: p, Found: Found{Files: map[string]File{}}, entriesLeft: maxEntries, bytesLeft: maxBytes, walked: map[string]bool{}}
	for _, pattern := range inputs {
		s.addInput(pattern)
	}
	if len(inputs) > 0 {
		named, _ := s.addNamed(words, true)
		for _, folder := range named {
			// The user has said what it reads, so a folder that is too large is taken for one of data.
			s.entriesLeft, s.bytesLeft = maxEntries, maxBytes
			s.addUnder(folder, isCode)
		}
		return s.Found
	}
	named, beside := s.addNamed(words, false)
	// A folder is walked once, so an inner one, which may count whole, goes first.
	slices.SortStableFunc(named, func(a, b string) int { return len(b) - len(a) })
	for i, folder := range slices.Concat(named, []string{p.Dir}, beside) {
		counts := isCode
		if i < len(named) && !paths.Within(folder, p.Dir) {
			counts = isNoLog
		}
		if !s.addUnder(folder, counts) {
			s.TooLarge = folder
			break
		}
	}
	return s.Found
}

type search struct {
	Place
	Found
	entriesLeft int
	bytesLeft   int64
	walked      map[string]bool
}

func (s *search) add(path string, declared bool) {
	name, _ := filepath.Rel(s.Dir, path) // this fails only for another drive
	name = filepath.ToSlash(cmp.Or(name, path))
	s.Files[name] = File{path, stamp.Of(path), declared || s.Files[name].Declared}
}

// Sums reads the files, and returns their SHA-256 by name. One that cannot be
// read is an error only if it is declared: the command cannot read it either.
func (f Found) Sums() (map[string]string, error) {
	sums, first, err := map[string]string{}, "", f.Err
	for name, file := range f.Files {
		sum, unreadable := sumOf(file.Path)
		if sums[name] = sum; unreadable != nil && file.Declared && (err == nil || name < first) {
			first, err = name, unreadable
		}
	}
	return sums, err
}

func sumOf(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "unreadable", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}
