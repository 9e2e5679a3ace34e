package slurm

import (
	"bytes"
	"crypto/rand"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"fairspread/internal/atomicfile"
	"fairspread/internal/paths"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/self"
	"fairspread/pipeline/store"
)

// folder is where in the cache the program's copy, the tasks and the logs go.
const folder = "slurm-jobs"

// prepare puts all that the jobs need on shared storage. The program is copied
// because it may be on a local disk, or be rebuilt while jobs are queued.
func (e Executor) prepare(batches [][]dag.Task) (*array, error) {
	program, errSelf := self.Read()
	cache, errCache := paths.Abs(e.Store.Dir)
	home, errHome := paths.Abs(e.home())
	if err := errors.Join(errSelf, errCache, errHome); err != nil {
		return nil, err
	}
	a := &array{
		Cache: cache, Program: filepath.Join(home, folder, fmt.Sprintf("fairspread-%.16s", store.Sum(program))),
		dir: filepath.Join(home, folder, rand.Text()[:10]), batches: batches,
	}
	if copied, _ := os.ReadFile(a.Program); !bytes.Equal(copied, program) {
		if err := atomicfile.Write(a.Program, program, 0o777, e.Store.Scratch()); err != nil {
			return nil, err
		}
	}
	for i, tasks := range batches {
		var encoded bytes.Buffer
		if err := gob.NewEncoder(&encoded).Encode(tasks); err != nil {
			return nil, err
		}
		if err := atomicfile.Write(a.tasksFile(i), encoded.Bytes(), 0o666, a.dir); err != nil {
			return nil, err
		}
		for _, task := range tasks {
			a.Keys, a.Inputs = append(a.Keys, task.Key), slices.AppendSeq(a.Inputs, maps.Values(task.Inputs))
		}
	}
	return a, errors.Join(atomicfile.Write(filepath.Join(a.dir, "job.sh"), []byte(script), 0o777, a.dir), a.record())
}

func (a *array) tasksFile(index int) string {
	return filepath.Join(a.dir, strconv.Itoa(index)+".tasks")
}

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

// ReadTasks reads the file that a job is given. The types of the jobs must
// have been registered with package gob.
func ReadTasks(path string) ([]dag.Task, error) {
	encoded, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var tasks []dag.Task
	if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&tasks); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return tasks, nil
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
