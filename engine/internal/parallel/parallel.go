// Package parallel spreads independent tasks over the available cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// For runs tasks 0 to n−1 on up to GOMAXPROCS goroutines. Each goroutine calls
// newWorker once, so a worker may own scratch memory. A task must write only
// to its own slot of a result: then the thread count cannot show in it.
func For(ctx context.Context, n int, newWorker func() func(task int)) error {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			var work func(int)
			for ctx.Err() == nil {
				task := int(next.Add(1)) - 1
				if task >= n {
					return
				}
				if work == nil {
					work = newWorker()
				}
				work(task)
			}
		})
	}
	group.Wait()
	return ctx.Err()
}

// Blocks is For for tasks too short to hand out one at a time.
func Blocks(ctx context.Context, n int, newWorker func() func(task int)) error {
	const size = 128
	return For(ctx, (n+size-1)/size, func() func(int) {
		work := newWorker()
		return func(block int) {
			for task := block * size; task < min(n, (block+1)*size); task++ {
				work(task)
			}
		}
	})
}
