// Package progress lets long work show itself. The work only counts its steps;
// whoever watches its context reads the clock, so no result can depend on that.
package progress

import (
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"
)

// A Task is a piece of work of a known size. A nil one counts nothing.
type Task struct {
	what    string
	total   int
	done    atomic.Int64
	began   time.Time
	current *atomic.Pointer[Task]
}

type currentKey struct{}

// Start announces a task, unless nobody watches or it is a part of another. End must follow.
func Start(ctx context.Context, what string, total int) *Task {
	current, watched := ctx.Value(currentKey{}).(*atomic.Pointer[Task])
	if !watched {
		return nil
	}
	t := &Task{what: what, total: max(1, total), began: time.Now(), current: current}
	if !current.CompareAndSwap(nil, t) {
		return nil
	}
	return t
}

// Step counts one part as done. It is safe for concurrent use.
func (t *Task) Step() {
	if t != nil {
		t.done.Add(1)
	}
}

// End makes way for the next task.
func (t *Task) End() {
	if t != nil {
		t.current.Store(nil)
	}
}

func (t *Task) describe(elapsed time.Duration) string {
	share := min(0.99, float64(t.done.Load())/float64(t.total))
	if share == 0 {
		return t.what + ": begun"
	}
	seconds := elapsed.Seconds() * (1 - share) / share
	left := fmt.Sprintf("%.0f s", math.Ceil(seconds))
	if seconds > 100 {
		left = fmt.Sprintf("%.0f min", seconds/60)
	}
	return fmt.Sprintf("%s: %.0f%%, about %s left", t.what, 100*share, left)
}

// Watch returns a context whose tasks are described to say, first after a
// delay and then at intervals, until stop returns.
func Watch(ctx context.Context, delay, interval time.Duration, say func(string)) (watched context.Context, stop func()) {
	var current atomic.Pointer[Task]
	var speaker sync.WaitGroup
	stopped := make(chan struct{})
	speaker.Go(func() {
		for pause := delay; ; pause = interval {
			select {
			case <-stopped:
				return
			case <-time.After(pause):
			}
			if t := current.Load(); t != nil {
				say(t.describe(time.Since(t.began)))
			}
		}
	})
	return context.WithValue(ctx, currentKey{}, &current), func() {
		close(stopped)
		speaker.Wait()
	}
}
