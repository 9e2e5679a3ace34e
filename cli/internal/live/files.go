package live

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// settling is how long files must be left alone, since one save can be several writes and a renaming.
const settling = 80 * time.Millisecond

// Files tells when any of some files changes. It watches their folders, so it outlives a file that is replaced.
type Files struct {
	watcher  *fsnotify.Watcher
	patterns []string
}

// NewFiles starts with none.
func NewFiles() (*Files, error) {
	watcher, err := fsnotify.NewWatcher()
	return &Files{watcher: watcher}, err
}

// Close stops watching.
func (f *Files) Close() error { return f.watcher.Close() }

// Follow replaces the paths and globs of interest, which need not exist. It reports
// whether it now watches a new folder, in which it may have missed an edit.
func (f *Files) Follow(patterns []string) (grew bool, err error) {
	f.patterns = nil
	for _, pattern := range patterns {
		pattern, _ = filepath.Abs(pattern) // this fails only without a working folder
		f.patterns = append(f.patterns, filepath.Join(throughLinks(filepath.Dir(pattern)), filepath.Base(pattern)), throughLinks(pattern))
	}
	slices.Sort(f.patterns)
	f.patterns = slices.Compact(f.patterns)
	watched := f.watcher.WatchList()
	for _, pattern := range f.patterns {
		for _, folder := range foldersOf(pattern) {
			// A folder is watched under its real name, since it can have only one watch.
			if folder = throughLinks(folder); !slices.Contains(watched, folder) {
				problem := f.watcher.Add(folder)
				watched, grew, err = append(watched, folder), grew || problem == nil, errors.Join(err, problem)
			}
		}
	}
	return grew, err
}

// throughLinks resolves the links in as much of a path as exists.
func throughLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(throughLinks(parent), filepath.Base(path))
	}
	return path
}

// foldersOf returns the nearest folders in which a match could appear.
func foldersOf(pattern string) (folders []string) {
	for parent := filepath.Dir(pattern); folders == nil && parent != pattern; pattern, parent = parent, filepath.Dir(parent) {
		matches, _ := filepath.Glob(parent) // a plain path may be no valid glob
		for _, match := range append(matches, parent) {
			if info, err := os.Stat(match); err == nil && info.IsDir() {
				folders = append(folders, match)
			}
		}
	}
	return folders
}

// matters reports whether a path matches a pattern, or is a folder on the way to one.
func (f *Files) matters(path string) bool {
	return slices.ContainsFunc(f.patterns, func(pattern string) bool {
		for ; pattern != filepath.Dir(pattern); pattern = filepath.Dir(pattern) {
			if matched, _ := filepath.Match(pattern, path); matched || pattern == path {
				return true
			}
		}
		return false
	})
}

// Wait returns once something has changed and settled, or the context has ended.
func (f *Files) Wait(ctx context.Context) {
	var settled <-chan time.Time
	for {
		select {
		case event := <-f.watcher.Events:
			if event.Op != fsnotify.Chmod && f.matters(event.Name) {
				settled = time.After(settling)
			}
		case lost := <-f.watcher.Errors:
			if lost != nil { // anything may have changed
				settled = time.After(settling)
			}
		case <-settled:
			return
		case <-ctx.Done():
			return
		}
	}
}
