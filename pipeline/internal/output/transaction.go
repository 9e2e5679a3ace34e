package output

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
)

// The staging folder is inside the output folder, because a rename must stay
// on one file system. It holds the new files, the old ones that they displace,
// and a journal of both. The journal exists only while files are being swapped:
// whoever finds one undoes the swap.
const (
	staging     = ".fairspread-staging"
	newFiles    = staging + "/new"
	oldFiles    = staging + "/old"
	journalName = staging + "/journal"
)

type transaction struct{ dir string }

type journal struct{ Writes, Removals []string }

func (t transaction) commit(ctx context.Context, writes Files, removals []string) error {
	if len(writes)+len(removals) == 0 {
		return nil
	}
	root, err := os.OpenRoot(t.dir) // so that no link can lead outside
	if err != nil {
		return err
	}
	defer root.Close()
	j := journal{slices.Sorted(maps.Keys(writes)), removals}
	if err = stage(root, writes, j); err == nil {
		err = ctx.Err() // the last moment at which Ctrl-C is heeded
	}
	if err == nil {
		err = swap(root, j)
	}
	if err == nil {
		err = root.Remove(journalName)
	}
	if err == nil {
		for _, name := range removals {
			for dir := path.Dir(name); dir != "." && root.Remove(dir) == nil; {
				dir = path.Dir(dir) // it was empty
			}
		}
	}
	return errors.Join(err, t.recover())
}

func stage(root *os.Root, writes Files, j journal) error {
	for _, name := range slices.Concat(j.Writes, j.Removals) {
		for _, dir := range []string{newFiles, oldFiles} {
			if err := root.MkdirAll(path.Join(dir, path.Dir(name)), 0o777); err != nil {
				return err
			}
		}
	}
	for _, name := range j.Writes {
		if err := root.WriteFile(path.Join(newFiles, name), writes[name], 0o666); err != nil {
			return err
		}
	}
	encoded, _ := json.Marshal(j) // strings always encode
	return root.WriteFile(journalName, encoded, 0o666)
}

// swap moves all the old files out before any new one comes in, so that even
// a kill in between cannot leave old and new side by side.
func swap(root *os.Root, j journal) error {
	for _, name := range slices.Concat(j.Writes, j.Removals) {
		if err := root.Rename(name, path.Join(oldFiles, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, name := range j.Writes {
		if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
			return err
		}
		if err := root.Rename(path.Join(newFiles, name), name); err != nil {
			return err
		}
	}
	return nil
}

// recover undoes an unfinished swap and removes the staging folder. It may
// itself be interrupted and repeated.
func (t transaction) recover() error {
	root, err := os.OpenRoot(t.dir)
	if err != nil {
		return err
	}
	defer root.Close()
	var j journal
	// A journal that is cut short was written before anything moved.
	if encoded, err := root.ReadFile(journalName); err == nil && json.Unmarshal(encoded, &j) == nil {
		if err := unswap(root, j); err != nil {
			return err
		}
		if err := root.Remove(journalName); err != nil {
			return err
		}
	}
	if _, err := root.Lstat(staging); errors.Is(err, fs.ErrNotExist) {
		return nil // the folder may be read-only
	}
	return root.RemoveAll(staging)
}

func unswap(root *os.Root, j journal) error {
	for _, name := range j.Writes {
		if _, err := root.Lstat(path.Join(newFiles, name)); errors.Is(err, fs.ErrNotExist) {
			if err := root.Rename(name, path.Join(newFiles, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	for _, name := range slices.Concat(j.Writes, j.Removals) {
		if _, err := root.Lstat(path.Join(oldFiles, name)); err == nil {
			if err := root.Rename(path.Join(oldFiles, name), name); err != nil {
				return err
			}
		}
	}
	return nil
}
