// Package joberror carries each stage's own error from a cluster's job to the
// run that submitted it, in a file beside the job's tasks.
package joberror

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"fairspread/internal/atomicfile"
	"fairspread/pipeline/store"
)

func path(tasksFile, stage string) string {
	return fmt.Sprintf("%s.%.16s.error", tasksFile, store.Sum([]byte(stage)))
}

// Record keeps a stage's error. If it cannot, the job's log still has it.
func Record(tasksFile, stage string, err error) {
	_ = atomicfile.Write(path(tasksFile, stage), []byte(err.Error()), 0o666, filepath.Dir(tasksFile))
}

// Of returns the error that was recorded for a stage, or nil.
func Of(tasksFile, stage string) error {
	if message, _ := os.ReadFile(path(tasksFile, stage)); len(message) > 0 {
		return errors.New(string(message))
	}
	return nil
}
