package dag

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/store"
)

// Task is a stage whose inputs are in the store, in a form that another
// process can run with [Cache.Work].
type Task struct {
	ID     string
	Key    store.Key
	Runner job.Runner
	Inputs map[string]store.Hash
	// InputBytes hints at how long it will take.
	InputBytes int
	// DeclinedKey stands in for Key if the job declines work past its limit.
	DeclinedKey store.Key
}

func (t Task) address() address { return address{t.Key, t.DeclinedKey, workLimit(t.Runner)} }

// IsDone reports whether the task's result is in a store.
func (t Task) IsDone(in store.Store) bool {
	_, _, found := t.address().find(in)
	return found
}

// Remote runs tasks on machines that share the store.
type Remote interface {
	// Run returns when no task can still finish. It says, by id, what went
	// wrong with those that did not.
	Run(ctx context.Context, tasks []Task) map[string]error
}

// runRemotely trusts the store, and not the remote's word, for what is done.
func (r *run) runRemotely(ctx context.Context, tasks []Task) {
	slices.SortFunc(tasks, func(a, b Task) int { return cmp.Compare(a.ID, b.ID) })
	problems := r.Remote.Run(ctx, tasks)
	for _, task := range tasks {
		if outcome, found := r.lookUp(task.ID, task.address(), Ran); found {
			r.finish(outcome)
		} else if ctx.Err() == nil {
			r.finish(Outcome{ID: task.ID, Status: Failed, Err: cmp.Or(problems[task.ID], errors.New("its result is not in the cache"))})
		}
	}
}

// Work runs a task unless its result is cached, so it is safe to repeat.
func (c Cache) Work(ctx context.Context, task Task) Outcome {
	failed := func(err error) Outcome { return Outcome{ID: task.ID, Status: Failed, Err: err} }
	s := &stage{id: task.ID, runner: task.Runner, description: describe(task.Runner.Job())}
	recipe, err := s.recipe(c.Code, func(id string) store.Hash { return task.Inputs[id] })
	if err != nil {
		return failed(err)
	}
	if recipe.key() != task.Key {
		return failed(errors.New("this program derives another key for the stage than the one that sent it"))
	}
	if outcome, found := c.lookUp(task.ID, task.address(), Cached); found {
		return outcome
	}
	inputs := map[string]*output{}
	for _, input := range s.inputs {
		data, found := c.Store.Object(task.Inputs[input.Source()])
		if !found {
			return failed(fmt.Errorf("its input %s is not in %s: is the cache on shared storage?", input.Source(), c.Store.Dir))
		}
		inputs[input.Source()] = &output{data: data}
	}
	return c.execute(ctx, s, recipe, inputs)
}
