package dag

import (
	"cmp"
	"context"
	"crypto/rand"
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
	// Attempt names this sending. An output that is not to be kept goes under a key that covers it.
	Attempt   string
	unkeptKey store.Key // only the sender looks there
}

func (t Task) address() address {
	return address{t.Key, t.DeclinedKey, t.unkeptKey, workLimit(t.Runner)}
}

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

func (w work) task() Task {
	task := Task{ID: w.id, Key: w.at.key, DeclinedKey: w.at.declined, Runner: w.runner, Inputs: map[string]store.Hash{}}
	task.Attempt = rand.Text()
	task.unkeptKey = w.recipe.onlyFor(task.Attempt).key()
	for id, input := range w.outputs {
		task.Inputs[id], task.InputBytes = input.hash, task.InputBytes+len(input.data)
	}
	return task
}

// runRemotely trusts the store, and not the remote's word, for what is done.
func (r *run) runRemotely(ctx context.Context) {
	tasks := r.deferred
	r.deferred = nil
	// A party stands together, so that one job can run it.
	slices.SortFunc(tasks, func(a, b Task) int {
		return cmp.Or(cmp.Compare(job.PartyOf(a.Runner), job.PartyOf(b.Runner)), cmp.Compare(a.ID, b.ID))
	})
	problems := r.Remote.Run(ctx, tasks)
	for _, task := range tasks {
		if outcome := r.lookUp(task.ID, task.address(), Ran); outcome != nil {
			r.finish(*outcome)
		} else if ctx.Err() == nil {
			r.finish(Outcome{ID: task.ID, Status: Failed, Err: cmp.Or(problems[task.ID], errors.New("its result is not in the cache"))})
		}
	}
}

// Work runs a task unless its result is cached, so it is safe to repeat.
func (c Cache) Work(ctx context.Context, task Task) (outcome Outcome) {
	c.WorkAll(ctx, []Task{task}, func(ended Outcome) { outcome = ended })
	return outcome
}

// WorkAll is Work for tasks in turn, of which neighbours of one party run together.
func (c Cache) WorkAll(ctx context.Context, tasks []Task, observe func(Outcome)) {
	var batch []work
	read := map[store.Hash]*output{}
	for i, task := range tasks {
		w := work{stage: newStage(task.ID, task.Runner, true), attempt: task.Attempt}
		if outcome := c.receive(&w, task, read); outcome != nil {
			observe(*outcome)
		} else {
			batch = append(batch, w)
		}
		if batch == nil || w.party != "" && i+1 < len(tasks) && job.PartyOf(tasks[i+1].Runner) == w.party {
			continue
		}
		for _, outcome := range c.execute(ctx, batch, nil) {
			observe(outcome)
		}
		if batch, read = nil, map[store.Hash]*output{}; ctx.Err() != nil {
			return
		}
	}
}

// receive is prepare for a task from another process. read holds the inputs that a party has read so far.
func (c Cache) receive(w *work, task Task, read map[store.Hash]*output) *Outcome {
	failed := func(err error) *Outcome { return &Outcome{ID: task.ID, Status: Failed, Err: err} }
	w.outputs = map[string]*output{}
	for _, input := range w.inputs {
		hash := task.Inputs[input.Source()]
		read[hash] = cmp.Or(read[hash], &output{hash: hash})
		w.outputs[input.Source()] = read[hash]
	}
	if outcome := c.prepare(w); w.recipe != nil && w.at.key != task.Key {
		return failed(errors.New("this program derives another key for the stage than the one that sent it"))
	} else if outcome != nil {
		return outcome
	}
	for _, input := range w.inputs {
		o, found := w.outputs[input.Source()], true
		if o.data == nil {
			o.data, found = c.Store.Object(o.hash)
		}
		if !found {
			o.data = nil
			return failed(fmt.Errorf("its input %s is not in %s: is the cache on shared storage?", input.Source(), c.Store.Dir))
		}
	}
	return nil
}
