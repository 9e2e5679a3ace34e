package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Freed is what a sweep removed.
type Freed struct {
	Entries int
	Bytes   int64
}

// Sweep removes every entry but those to keep, and what killed runs left half
// written. Files that the store did not name are left alone.
func (s Store) Sweep(keep []Key) (Freed, error) { return s.SweepSparing(keep, nil) }

// SweepSparing is Sweep, but also keeps some content whatever entry it belongs to.
func (s Store) SweepSparing(keep []Key, content []Hash) (Freed, error) {
	wanted := map[string]bool{}
	for _, hash := range content {
		wanted[string(hash)] = true
	}
	for _, key := range keep {
		if entry, _, found := s.Get(key); found {
			wanted[string(key)], wanted[string(entry.Output)] = true, true
		}
	}
	var freed Freed
	for _, dir := range []string{filepath.Join(s.Dir, actions), filepath.Join(s.Dir, objects), s.Scratch()} {
		files, err := os.ReadDir(dir)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return freed, err
		}
		for _, file := range files {
			if name := file.Name(); wanted[name] || !Hash(name).isValid() && !strings.HasPrefix(name, ".partial-") {
				continue
			}
			if info, err := file.Info(); err == nil {
				freed.Bytes += info.Size()
			}
			if err := os.Remove(filepath.Join(dir, file.Name())); err != nil {
				return freed, err
			}
			if filepath.Base(dir) == actions {
				freed.Entries++
			}
		}
	}
	return freed, nil
}
