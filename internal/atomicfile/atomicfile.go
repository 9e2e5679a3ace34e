// Package atomicfile writes files that are either whole or absent.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
)

// Write creates path's folder, writes data to a new file in scratch, and
// renames it to path. Both must be on one file system.
func Write(path string, data []byte, mode os.FileMode, scratch string) error {
	for _, dir := range []string{filepath.Dir(path), scratch} {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return err
		}
	}
	temporary := filepath.Join(scratch, ".partial-"+rand.Text())
	err := os.WriteFile(temporary, data, mode)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		// The temporary name would only puzzle the reader.
		if cause := errors.Unwrap(err); cause != nil {
			return &os.PathError{Op: "write", Path: path, Err: cause}
		}
	}
	return err
}
