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
	"strconv"
	"time"

	"fairspread/pipeline/dag"
	"fairspread/pipeline/store"
)

// Config is what to ask of the cluster. It is in no stage's key.
type Config struct {
	Partition string `toml:"partition"`
	Account   string `toml:"account"`
	// Time and Memory are for each job, written as sbatch takes them.
	Time   string `toml:"time"`
	Memory string `toml:"memory"`
	CPUs   int    `toml:"cpus"`
	// Batch is the most stages that share a job; 0 means 16.
	Batch int `toml:"batch"`
}

// Or fills what c leaves open from defaults.
func (c Config) Or(defaults Config) Config {
	return Config{
		cmp.Or(c.Partition, defaults.Partition), cmp.Or(c.Account, defaults.Account), cmp.Or(c.Time, defaults.Time),
		cmp.Or(c.Memory, defaults.Memory), cmp.Or(c.CPUs, defaults.CPUs), cmp.Or(c.Batch, defaults.Batch),
	}
}

// Check reports a wrong setting. The others are for Slurm to judge.
func (c Config) Check() error {
	if c.CPUs < 0 || c.Batch < 0 {
		return errors.New("cpus and batch must not be negative")
	}
	return nil
}

func (c Config) arguments() []string {
	arguments := []string{"--cpus-per-task=" + strconv.Itoa(max(1, c.CPUs))}
	for _, option := range [][2]string{{"partition", c.Partition}, {"account", c.Account}, {"time", c.Time}, {"mem", c.Memory}} {
		if option[1] != "" {
			arguments = append(arguments, "--"+option[0]+"="+option[1])
		}
	}
	return arguments
}

// Executor implements [dag.Remote].
type Executor struct {
	Config Config
	Store  store.Store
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
	for batches := batch(tasks, cmp.Or(e.Config.Batch, 16)); len(batches) > 0 && ctx.Err() == nil; {
		size := min(len(batches), maxArraySize)
		for i, err := range e.runArray(ctx, batches[:size]) {
			for _, task := range batches[i] {
				problems[task.ID] = err
			}
		}
		batches = batches[size:]
	}
	return problems
}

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

// runArray returns, for each batch, why it is not complete.
func (e Executor) runArray(ctx context.Context, batches [][]dag.Task) []error {
	problems := make([]error, len(batches))
	a, err := e.submit(batches)
	if err != nil {
		for i := range problems {
			problems[i] = err
		}
		return problems
	}
	stages := 0
	for _, tasks := range batches {
		stages += len(tasks)
	}
	e.Say(fmt.Sprintf("submitted %d stages to Slurm as job array %s, of %d jobs", stages, a.id, len(batches)))
	states, err := a.wait(ctx, e.Say)
	if err != nil {
		e.Say(a.cancel())
	}
	deadline := time.Now().Add(storageLag)
	for i, tasks := range batches {
		// Only a job that may have ended well is worth waiting for.
		for err == nil && (states[i] == "" || states[i] == completed) && !e.isCached(tasks) && time.Now().Before(deadline) {
			err = sleep(ctx, time.Second)
		}
		if !e.isCached(tasks) {
			problems[i] = cmp.Or(err, a.failure(i, states[i]))
		}
	}
	return problems
}

func (e Executor) isCached(tasks []dag.Task) bool {
	for _, task := range tasks {
		if _, _, found := e.Store.Get(task.Key); !found {
			return false
		}
	}
	return true
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
