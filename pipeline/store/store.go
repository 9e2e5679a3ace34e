// Package store is a content-addressed cache on disk.
//
// objects/ holds each output under the hash of its bytes, and actions/ maps a
// stage's key to its output. Files appear by renaming and are checked when
// read, so any number of processes may share a store, any of them may be
// killed, and a damaged entry is only a miss.
package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"fairspread/internal/atomicfile"
)

// Hash is the SHA-256 of some content, in hexadecimal.
type Hash string

// Key is the hash of a recipe: the text that lists all that a stage depends on.
type Key string

// Sum returns the hash of data.
func Sum(data []byte) Hash {
	sum := sha256.Sum256(data)
	return Hash(hex.EncodeToString(sum[:]))
}

func (h Hash) isValid() bool {
	_, err := hex.DecodeString(string(h))
	return err == nil && len(h) == 2*sha256.Size
}

// Entry records that a stage has run.
type Entry struct {
	Key      Key
	Output   Hash
	Warnings []string `json:",omitempty"`
	Note     string   `json:",omitempty"`
	// Work is the least work limit under which the stage gives this output.
	Work float64 `json:",omitempty"`
}

// Store is the cache in one folder, which is created when first written to.
type Store struct{ Dir string }

// WriteError is the error of a store that cannot take more.
type WriteError struct{ Cause error }

func (e *WriteError) Error() string {
	remedy := "make room"
	if errors.Is(e.Cause, fs.ErrPermission) {
		remedy = "it belongs to another user or is read-only. Have its owner share it, as docs/cache.md shows"
	}
	return fmt.Sprintf("cannot write to the cache: %v; %s, or choose another folder with --cache", e.Cause, remedy)
}

func (e *WriteError) Unwrap() error { return e.Cause }

// Get returns a stage's entry and output, if both are there and whole.
func (s Store) Get(key Key) (Entry, []byte, bool) {
	var entry Entry
	if !s.readSealed(s.path(actions, Hash(key)), &entry) || entry.Key != key {
		return Entry{}, nil, false
	}
	output, found := s.Object(entry.Output)
	return entry, output, found
}

// Put records a stage's output. The recipe is kept too, to explain later reruns.
func (s Store) Put(recipe, output []byte, warnings []string) (Entry, error) {
	return s.PutEntry(recipe, output, Entry{Warnings: warnings})
}

// PutEntry is Put for an entry with more than warnings. It fills in Key and Output.
func (s Store) PutEntry(recipe, output []byte, entry Entry) (Entry, error) {
	entry.Key, entry.Output = Key(Sum(recipe)), Sum(output)
	if err := s.write(s.path(objects, entry.Output), output); err != nil {
		return entry, err
	}
	if err := s.write(s.path(objects, Hash(entry.Key)), recipe); err != nil {
		return entry, err
	}
	return entry, s.writeSealed(s.path(actions, Hash(entry.Key)), entry)
}

// Object returns the content with this hash, if it is there and whole.
func (s Store) Object(hash Hash) ([]byte, bool) {
	if !hash.isValid() {
		return nil, false
	}
	data, err := os.ReadFile(s.path(objects, hash))
	return data, err == nil && Sum(data) == hash
}

// History maps stage ids to the keys they last had. It only explains reruns:
// losing it costs no work.
type History map[string]Key

// History returns what was last recorded under a name.
func (s Store) History(name string) History {
	history := History{}
	if !s.readSealed(s.path(histories, Sum([]byte(name))), &history) {
		return History{}
	}
	return history
}

// SetHistory records a history under a name.
func (s Store) SetHistory(name string, history History) error {
	return s.writeSealed(s.path(histories, Sum([]byte(name))), history)
}

// Scratch returns a folder on the store's file system, for files being written.
func (s Store) Scratch() string { return filepath.Join(s.Dir, "partial") }

const (
	objects   = "objects"
	actions   = "actions"
	histories = "histories"
)

func (s Store) path(folder string, hash Hash) string {
	return filepath.Join(s.Dir, folder, string(hash))
}

// write leaves a file that is right already: Windows cannot replace one that a reader has open.
func (s Store) write(path string, data []byte) error {
	if present, err := os.ReadFile(path); err == nil && bytes.Equal(present, data) {
		return nil
	}
	if err := atomicfile.Write(path, data, 0o666, s.Scratch()); err != nil {
		return &WriteError{err}
	}
	return nil
}

// A sealed file is the hash of a JSON value on one line, and then the value.
func (s Store) writeSealed(path string, value any) error {
	body, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.write(path, fmt.Appendf(nil, "%s\n%s", Sum(body), body))
}

func (Store) readSealed(path string, value any) bool {
	data, err := os.ReadFile(path)
	seal, body, _ := bytes.Cut(data, []byte("\n"))
	return err == nil && Hash(seal) == Sum(body) && json.Unmarshal(body, value) == nil
}
