// Package unkept lets a running job tell the cache that its output may
// depend on more than its key, so that no later run may use it.
package unkept

import (
	"context"
	"sync/atomic"
)

type key struct{}

// Watch returns the context for a job, and a function that gives the reason for its mark, or "".
func Watch(ctx context.Context) (marking context.Context, reason func() string) {
	marked := &atomic.Pointer[string]{}
	marked.Store(new(string))
	return context.WithValue(ctx, key{}, marked), func() string { return *marked.Load() }
}

// Mark says why the output serves this run only.
func Mark(ctx context.Context, reason string) {
	if marked, watched := ctx.Value(key{}).(*atomic.Pointer[string]); watched {
		marked.Store(&reason)
	}
}
