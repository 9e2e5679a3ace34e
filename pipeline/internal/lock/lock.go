// Package lock takes advisory locks on folders. The operating system holds
// them, so they end with the process and there is never one to remove.
package lock

import (
	"context"
	"os"
	"time"
)

// Mode says who else may hold the lock.
type Mode bool

// Many may hold a Shared lock, and only one an Exclusive lock.
const (
	Shared    Mode = false
	Exclusive Mode = true
)

// Folder waits for a lock on an existing folder, and returns its release.
// Where the file system has no locks it goes on without one.
func Folder(ctx context.Context, dir string, mode Mode) (release func(), err error) {
	var file *os.File
	if file, err = open(dir); err != nil {
		return nil, err
	}
	for isBusy(file, mode) {
		select {
		case <-ctx.Done():
			_ = file.Close()
			return nil, ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
	return func() { _ = file.Close() }, nil
}
