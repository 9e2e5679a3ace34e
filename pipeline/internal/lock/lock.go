// Package lock takes advisory locks on folders. The operating system holds
// them, so they end with the process and there is never one to remove.
package lock

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

// Mode says who else may hold the lock.
type Mode bool

// Many may hold a Shared lock, and only one an Exclusive lock.
const (
	Shared    Mode = false
	Exclusive Mode = true
)

// fileName stands for the folder. NFS shares a lock between hosts only if it
// is on a regular file that is open for writing.
const fileName = ".fairspread-lock"

// Folder waits for a lock on an existing folder, and returns its release.
// Where the file system has no locks, or takes no file, it goes on without one.
func Folder(ctx context.Context, dir string, mode Mode) (release func(), err error) {
	path := filepath.Join(dir, fileName)
	for {
		file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o666)
		if err != nil {
			file, err = os.Open(path) // it may be another user's
		}
		if err != nil {
			_, err = os.Stat(dir + string(filepath.Separator))
			return func() {}, err
		}
		if !isBusy(file, mode) && isAt(file, path) {
			return func() { unlock(file, path) }, nil
		}
		_ = file.Close()
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// isAt reports whether the last holder has not removed the file meanwhile.
func isAt(file *os.File, path string) bool {
	held, errHeld := file.Stat()
	named, errNamed := os.Stat(path)
	return errHeld == nil && errNamed == nil && os.SameFile(held, named)
}

// unlock removes the file unless others hold it too.
func unlock(file *os.File, path string) {
	if !isBusy(file, Exclusive) && isAt(file, path) {
		_ = os.Remove(path)
	}
	_ = file.Close()
	if runtime.GOOS == "windows" {
		_ = os.Remove(path) // which works there once nobody has it open
	}
}
