package output

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairspread/pipeline/internal/lock"
	"fairspread/pipeline/store"
)

// Result is what a run produced.
type Result struct {
	Files  Files
	Inputs map[string]store.Hash
	// Partial says that Files is only a part of the study, so the rest must stay.
	Partial bool
	// Respelt gives, for an input, its hashes with either kind of line end, since git may convert those.
	Respelt map[string][]store.Hash
}

// Change is what publishing did.
type Change struct {
	Written, Removed []string
	// Kept lists dropped outputs that someone has edited, and so were left.
	Kept []string
}

// Publish makes dir hold the result. Everything is written to a staging folder
// first, and only then swapped in.
func Publish(ctx context.Context, dir string, result Result) (Change, error) {
	change, err := publish(ctx, dir, result)
	if err != nil && ctx.Err() == nil {
		return Change{}, fmt.Errorf("cannot update %s, which is left as it was: %w", dir, err)
	}
	return change, err
}

func publish(ctx context.Context, dir string, result Result) (Change, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return Change{}, err
	}
	release, err := lock.Folder(ctx, dir, lock.Exclusive)
	if err != nil {
		return Change{}, err
	}
	defer release()
	swap := transaction{dir}
	if err := swap.recover(); err != nil {
		return Change{}, err
	}
	old, err := readManifest(filepath.Join(dir, manifestName))
	// Without a manifest, only files that are already right count as ours.
	damaged := errors.Is(err, errDamaged)
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, errConflict) && !damaged {
		return Change{}, err
	}
	change, err := compareFolder(dir, old, result)
	if errors.Is(err, errInTheWay) && damaged {
		err = fmt.Errorf("its %s is damaged, so the files of the last run cannot be told from yours: move the folder away, and run again", manifestName)
	}
	if err != nil {
		return Change{}, err
	}
	writes := Files{}
	for _, name := range change.Written {
		writes[name] = result.Files[name]
	}
	if manifest := nextManifest(old, result).encode(); !bytes.Equal(manifest, old.encode()) {
		writes[manifestName] = manifest
	}
	if err := swap.commit(ctx, writes, change.Removed); err != nil {
		return change, cmp.Or(findLink(dir, slices.Concat(change.Written, change.Removed)), err)
	}
	return change, nil
}

// findLink explains a swap that failed because no file is ever moved through a link.
func findLink(dir string, names []string) error {
	for _, name := range names {
		for folder := filepath.Dir(name); folder != "."; folder = filepath.Dir(folder) {
			if info, err := os.Lstat(filepath.Join(dir, folder)); err == nil && info.Mode()&fs.ModeSymlink != 0 {
				return fmt.Errorf("%s is a symbolic link, and nothing is written through one: make it a folder, or link the whole of %s", filepath.Join(dir, folder), dir)
			}
		}
	}
	return nil
}

var errInTheWay = errors.New("is in the way, and fairspread did not write it: move it, or choose another folder with --out")

func compareFolder(dir string, old Manifest, result Result) (Change, error) {
	var change Change
	// Where a disk ignores case, a file that was renamed by case alone is there
	// under its old name. It is written again, since that name is about to go.
	oldSpelling := map[string]string{}
	for name := range old.Outputs {
		if _, wanted := result.Files[name]; !wanted {
			oldSpelling[strings.ToLower(name)] = name
		}
	}
	for _, name := range slices.Sorted(maps.Keys(result.Files)) {
		path := filepath.Join(dir, name)
		present, err := os.ReadFile(path)
		switch {
		case oldSpelling[strings.ToLower(name)] != "" && isSameFile(path, filepath.Join(dir, oldSpelling[strings.ToLower(name)])):
		case err == nil && bytes.Equal(present, result.Files[name]):
			continue
		case err == nil && old.Outputs[name] == "":
			return change, fmt.Errorf("%s %w", path, errInTheWay)
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return change, err
		}
		change.Written = append(change.Written, name)
	}
	for _, name := range slices.Sorted(maps.Keys(old.Outputs)) {
		if _, wanted := result.Files[name]; wanted || result.Partial {
			continue
		}
		if present, err := os.ReadFile(filepath.Join(dir, name)); err == nil && store.Sum(present) == old.Outputs[name] {
			change.Removed = append(change.Removed, name)
		} else if err == nil {
			change.Kept = append(change.Kept, name)
		}
	}
	return change, nil
}

func isSameFile(one, two string) bool {
	a, errA := os.Stat(one)
	b, errB := os.Stat(two)
	return errA == nil && errB == nil && os.SameFile(a, b)
}

func nextManifest(old Manifest, result Result) Manifest {
	next := Manifest{Version: manifestVersion, Inputs: result.Inputs, Outputs: map[string]store.Hash{}}
	if result.Partial {
		maps.Copy(next.Outputs, old.Outputs)
	}
	for name, content := range result.Files {
		next.Outputs[name] = store.Sum(content)
	}
	if result.Partial {
		if old.Version > 0 && maps.Equal(next.Outputs, old.Outputs) {
			return old
		}
		next.Partial = true
	}
	return next
}
