package slurm

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fairspread/internal/atomicfile"
	"fairspread/pipeline/store"
)

const recordName = "array.json"

func (a *array) record() error {
	encoded, _ := json.Marshal(a) // strings always encode
	return atomicfile.Write(filepath.Join(a.dir, recordName), encoded, 0o666, a.dir)
}

func (a *array) forget() { _ = os.Remove(filepath.Join(a.dir, recordName)) }

// recordedArrays returns the arrays that no run has seen end.
func recordedArrays(cache string) (arrays []*array) {
	entries, _ := os.ReadDir(filepath.Join(cache, folder)) // it need not exist
	for _, entry := range entries {
		a := &array{dir: filepath.Join(cache, folder, entry.Name())}
		if encoded, err := os.ReadFile(filepath.Join(a.dir, recordName)); err == nil && json.Unmarshal(encoded, a) == nil {
			arrays = append(arrays, a)
		}
	}
	return arrays
}

// Clean removes the logs and the program's copies from a cache, except those of jobs that have not ended.
func Clean(cache store.Store) error {
	var inUse []string
	for _, a := range recordedArrays(cache.Dir) {
		if a.mayBeLive() {
			inUse = append(inUse, filepath.Base(a.dir), filepath.Base(a.Program))
		}
	}
	dir := filepath.Join(cache.Dir, folder)
	if inUse == nil {
		return os.RemoveAll(dir)
	}
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if !slices.Contains(inUse, entry.Name()) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(dir, entry.Name())))
		}
	}
	return err
}

// InUse returns the entries and the content that the jobs which Clean left will write and read.
func InUse(cache store.Store) (keys []store.Key, content []store.Hash) {
	for _, a := range recordedArrays(cache.Dir) {
		keys, content = append(keys, a.Keys...), append(content, a.Inputs...)
	}
	return keys, content
}
