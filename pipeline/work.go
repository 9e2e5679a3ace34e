package pipeline

import (
	"cmp"
	"context"
	"io/fs"

	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/fingerprint"
	"fairspread/pipeline/internal/joberror"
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
	cache := dag.Cache{Store: store.Store{Dir: cacheDir}, Code: fingerprint.New(source, cacheDir)}
	cache.WorkAll(ctx, tasks, func(outcome dag.Outcome) {
		if ctx.Err() != nil {
			return
		}
		if observe(outcome); outcome.Err != nil {
			joberror.Record(tasksFile, outcome.ID, outcome.Err)
			err = ErrStagesFailed
		}
	})
	return cmp.Or(ctx.Err(), err)
}
