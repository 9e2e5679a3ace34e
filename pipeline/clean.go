package pipeline

import (
	"context"
	"errors"
	"io/fs"

	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/lock"
	"fairspread/pipeline/slurm"
	"fairspread/pipeline/store"
)

// Clean drops the cache entries that the study no longer uses, or all of them.
// It waits for any run that is using the cache.
func (p *Project) Clean(ctx context.Context, all bool) (store.Freed, error) {
	release, err := lock.Folder(ctx, p.Cache, lock.Exclusive)
	if errors.Is(err, fs.ErrNotExist) {
		return store.Freed{}, nil
	}
	if err != nil {
		return store.Freed{}, err
	}
	defer release()
	var plan dag.Plan
	if !all {
		if plan, err = p.cache.Plan(p.stages.Graph); err != nil {
			return store.Freed{}, err
		}
	}
	if err := slurm.Clean(p.cache.Store); err != nil {
		return store.Freed{}, err
	}
	keys, content := slurm.InUse(p.cache.Store)
	return p.cache.Store.SweepSparing(append(plan.Keys, keys...), content)
}
