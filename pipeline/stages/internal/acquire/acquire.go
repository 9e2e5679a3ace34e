// Package acquire is the stage that brings a file into the cache.
package acquire

import (
	"context"

	"fairspread/pipeline/dag/job"
)

// Job is keyed by the file's content, and not by where that comes from.
type Job struct {
	SHA256 string
	// Troubled says that the copies on this machine are no good, which an
	// earlier success must not hide.
	Troubled bool
	// Get returns bytes with that checksum, or an error.
	Get func(context.Context) ([]byte, error) `key:"-"`
}

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, _ *job.Inputs) ([]byte, error) { return j.Get(ctx) }
