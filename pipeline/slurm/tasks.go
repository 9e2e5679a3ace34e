package slurm

import (
	"bytes"
	"crypto/rand"
	"encoding/gob"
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
