package slurm

import (
	"bytes"
	"crypto/rand"
	"encoding/gob"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"fairspread/internal/atomicfile"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/store"
)

// folder is where in the cache the program's copy, the tasks and the logs go.
const folder = "slurm-jobs"

// prepare puts all that the jobs need on shared storage. The program is copied
// because it may be on a local disk, or be rebuilt while jobs are queued.
func prepare(cache, scratch string, batches [][]dag.Task) (program, dir string, err error) {
	self, err := os.ReadFile("/proc/self/exe")
	if err != nil {
		if program, err = os.Executable(); err == nil {
			self, err = os.ReadFile(program)
		}
		if err != nil {
			return "", "", err
		}
	}
	program = filepath.Join(cache, folder, fmt.Sprintf("fairspread-%.16s", store.Sum(self)))
	if copied, _ := os.ReadFile(program); !bytes.Equal(copied, self) {
		if err := atomicfile.Write(program, self, 0o777, scratch); err != nil {
			return "", "", err
		}
	}
	dir = filepath.Join(cache, folder, rand.Text()[:10])
	for i, tasks := range batches {
		var encoded bytes.Buffer
		if err := gob.NewEncoder(&encoded).Encode(tasks); err != nil {
			return "", "", err
		}
		if err := atomicfile.Write(filepath.Join(dir, strconv.Itoa(i)+".tasks"), encoded.Bytes(), 0o666, scratch); err != nil {
			return "", "", err
		}
	}
	return program, dir, atomicfile.Write(filepath.Join(dir, "job.sh"), []byte(script), 0o777, scratch)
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

// Clean removes the logs and the program's copies from a cache.
func Clean(cache store.Store) error { return os.RemoveAll(filepath.Join(cache.Dir, folder)) }
