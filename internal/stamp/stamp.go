// Package stamp tells that a file has been written or replaced, without reading it.
package stamp

import "time"

// Stamp is comparable. That of a missing file or a folder is zero.
type Stamp struct {
	inode uint64
	size  int64
	// Both are in nanoseconds. A program can set modified back, but not changed.
	modified, changed int64
}

// Changed returns when the file was last written or put in its place.
func (s Stamp) Changed() time.Time { return time.Unix(0, max(s.modified, s.changed)) }
