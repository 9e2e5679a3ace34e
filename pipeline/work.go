package pipeline

import (
	"context"
	"io/fs"

	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/fingerprint"
	"fairspread/pipeline/slurm"
	"fairspread/pipeline/stages"
	"fairspread/pipeline/store"
)

// Work is the body of a Slurm job: it runs a file of tasks into the shared cache.
func Work(ctx context.Context, source fs.FS, cacheDir, tasksFile string, observe func(dag.Outcome)) error {
	stages.RegisterHeavyJobs()
	tasks, err := slurm.ReadTasks(tasksFile)
	if err != nil {
		return err
	}
	cache := dag.Cache{Store: store.Store{Dir: cacheDir}, Code: fingerprint.New(source)}
	for _, task := range tasks {
		outcome := cache.Work(ctx, task)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if observe(outcome); outcome.Err != nil {
			err = ErrStagesFailed
		}
	}
	return err
}
