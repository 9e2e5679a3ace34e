// Package slurm runs stages as Slurm job arrays, through a cache on shared storage.
//
// Slurm is trusted only to say when a job can do no more. Whether a stage is
// done is read from the cache, which also makes a requeued job harmless.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"fairspread/internal/paths"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/store"
)

// Executor implements [dag.Remote].
type Executor struct {
	Config Config
	Store  store.Store
	// Home is the cache that keeps the jobs' files and logs, if Store is only temporary.
	Home string
	// Say reports progress.
	Say func(string)
}

const (
	maxArraySize = 1000 // Slurm's default limit is 1,001
	// A stage with this much input gets a job to itself.
	batchBytes = 2 << 20
	// storageLag is how long a file may take to show on another machine.
	storageLag = time.Minute
)

// Run implements [dag.Remote].
func (e Executor) Run(ctx context.Context, tasks []dag.Task) map[string]error {
	problems := map[string]error{}
	e.awaitEarlier(ctx, tasks)
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(task dag.Task) bool { return task.IsDone(e.Store) })
	size := maxArraySize
	for batches := batch(tasks, cmp.Or(e.Config.Batch, 16)); len(batches) > 0 && ctx.Err() == nil; {
		arrays, err := e.submitAll(ctx, &batches, &size)
		for _, a := range arrays {
			e.collect(ctx, a, problems)
		}
		// A limit on submitted jobs has room again once this run's have ended.
		if err != nil && (arrays == nil || !errors.Is(err, errSiteLimit)) {
			for _, task := range slices.Concat(batches...) {
				problems[task.ID] = err
			}
			break
		}
	}
	return problems
}

// submitAll takes batches off the list while Slurm accepts them, in arrays as large as the site allows.
func (e Executor) submitAll(ctx context.Context, batches *[][]dag.Task, size *int) (arrays []*array, err error) {
	for len(*batches) > 0 && ctx.Err() == nil {
		*size = min(*size, len(*batches))
		a, err := e.submit(ctx, (*batches)[:*size])
		switch {
		case errors.Is(err, errSiteLimit) && *size > 1 && arrays == nil:
			*size = (*size + 1) / 2
		case err != nil:
			return arrays, err
		default:
			e.Say(fmt.Sprintf("submitted %d stages to Slurm as job array %s, of %d jobs", len(slices.Concat(a.batches...)), a.ID, *size))
			arrays, *batches = append(arrays, a), (*batches)[*size:]
		}
	}
	return arrays, nil
}

// awaitEarlier waits for the arrays of a run that was cut off, if they hold any of the tasks.
func (e Executor) awaitEarlier(ctx context.Context, tasks []dag.Task) {
	for _, a := range recordedArrays(e.home()) {
		overlaps := slices.ContainsFunc(tasks, func(task dag.Task) bool { return slices.Contains(a.Keys, task.Key) })
		if cache, _ := paths.Abs(e.Store.Dir); a.Cache != cache || !overlaps || !a.mayBeLive() || a.ID == "" {
			continue
		}
		e.Say("waiting for job array " + a.ID + ", which an earlier run submitted")
		if _, err := a.wait(ctx, e.Say); err != nil {
			e.Say("job array " + a.ID + " is left running; scancel " + a.ID + " stops it")
			return
		}
	}
}

func (e Executor) home() string { return cmp.Or(e.Home, e.Store.Dir) }

// batch groups small stages, so that the queue is not flooded with jobs of a second each.
func batch(tasks []dag.Task, most int) [][]dag.Task {
	var batches [][]dag.Task
	bytes := 0
	for _, task := range tasks {
		last := len(batches) - 1
		if bytes += task.InputBytes; last >= 0 && len(batches[last]) < most && bytes <= batchBytes {
			batches[last] = append(batches[last], task)
		} else {
			batches, bytes = append(batches, []dag.Task{task}), task.InputBytes
		}
	}
	return batches
}

// collect waits for an array, and records why any of its tasks is not done.
func (e Executor) collect(ctx context.Context, a *array, problems map[string]error) {
	states, err := a.wait(ctx, e.Say)
	if err != nil {
		e.Say(a.cancel())
	}
	deadline := time.Now().Add(storageLag)
	isMissing := func(task dag.Task) bool { return !task.IsDone(e.Store) }
	for i, tasks := range a.batches {
		// Only a job that may have ended well is worth waiting for.
		for err == nil && (states[i] == "" || states[i] == completed) && slices.ContainsFunc(tasks, isMissing) && time.Now().Before(deadline) {
			err = sleep(ctx, time.Second)
		}
		for _, task := range tasks {
			if isMissing(task) {
				problems[task.ID] = cmp.Or(err, a.failure(i, states[i], task.ID))
			}
		}
	}
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
