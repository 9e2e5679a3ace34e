package dag

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/store"
)

// Status is how a stage ended.
type Status int

// A Blocked stage did not run because one of its inputs failed.
const (
	Cached Status = iota + 1
	Ran
	Failed
	Blocked
)

// Outcome is the end of one stage.
type Outcome struct {
	ID       string
	Status   Status
	Err      error
	Warnings []string
	Note     string
	// Took is how long it ran on this machine.
	Took time.Duration

	entry  store.Entry
	output *output
}

// Outcomes holds the outcome of each stage that ended, by id.
type Outcomes map[string]*Outcome

// Value returns the output of a stage that was cached or ran.
func Value[T any](outcomes Outcomes, ref job.Ref[T]) (T, error) {
	decoded, err := outcomes[ref.Stage].output.decode(ref)
	value, _ := decoded.(T)
	return value, err
}

// output is decoded once, and only if something reads it.
type output struct {
	data  []byte
	once  sync.Once
	value any
	err   error
}

func (o *output) decode(as job.Input) (any, error) {
	o.once.Do(func() { o.value, o.err = as.Decode(o.data) })
	return o.value, o.err
}

// Options say how to run a graph.
type Options struct {
	// Workers is how many stages may run at once.
	Workers int
	// Remote, if set, runs the heavy stages.
	Remote Remote
	// Observe is called from one goroutine as each stage ends.
	Observe func(Outcome)
}

// Run brings every stage up to date. A stage that fails stops only those that
// need it. The error is that of a cancelled context or a cache that cannot be written.
func (c Cache) Run(ctx context.Context, g *Graph, options Options) (Outcomes, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	r := &run{Cache: c, Options: options, outcomes: Outcomes{}, waiting: slices.Clone(g.stages), cancel: cancel}
	attempts := make(chan attempt)
	var deferred []Task
	for running := 0; ; {
		for running < max(1, r.Workers) && ctx.Err() == nil {
			s, inputs := r.nextReady()
			if s == nil {
				break
			}
			running++
			go func() { attempts <- r.attempt(ctx, s, inputs) }()
		}
		switch {
		case running > 0:
			running--
			if done := <-attempts; done.task != nil {
				deferred = append(deferred, *done.task)
			} else if ctx.Err() == nil || done.Status != Failed {
				r.finish(done.Outcome)
			}
		case len(deferred) > 0 && ctx.Err() == nil:
			// Nothing more can be done here, so the batch is as large as it can be.
			r.runRemotely(ctx, deferred)
			deferred = nil
		default:
			if err := r.recordHistory(); ctx.Err() == nil {
				return r.outcomes, err
			}
			return r.outcomes, context.Cause(ctx)
		}
	}
}

type run struct {
	Cache
	Options
	outcomes Outcomes
	waiting  []*stage
	cancel   context.CancelCauseFunc
}

// An attempt is an outcome, or a task that is left for the cluster.
type attempt struct {
	Outcome
	task *Task
}

// nextReady takes the first stage whose inputs have all ended.
func (r *run) nextReady() (*stage, Outcomes) {
	i := slices.IndexFunc(r.waiting, func(s *stage) bool {
		return !slices.ContainsFunc(s.inputs, func(input job.Input) bool { return r.outcomes[input.Source()] == nil })
	})
	if i < 0 {
		return nil, nil
	}
	s, inputs := r.waiting[i], Outcomes{}
	r.waiting = slices.Delete(r.waiting, i, i+1)
	for _, input := range s.inputs {
		inputs[input.Source()] = r.outcomes[input.Source()]
	}
	return s, inputs
}

func (r *run) attempt(ctx context.Context, s *stage, inputs Outcomes) attempt {
	hashes, outputs := map[string]store.Hash{}, map[string]*output{}
	for id, input := range inputs {
		if input.output == nil {
			return attempt{Outcome: Outcome{ID: s.id, Status: Blocked}}
		}
		hashes[id], outputs[id] = input.entry.Output, input.output
	}
	recipe, err := s.recipe(r.Code, func(id string) store.Hash { return hashes[id] })
	if err != nil {
		return attempt{Outcome: Outcome{ID: s.id, Status: Failed, Err: err}}
	}
	at := s.address(recipe)
	if outcome, found := r.lookUp(s.id, at, Cached); found {
		return attempt{Outcome: outcome}
	}
	if s.heavy && r.Remote != nil {
		task := &Task{ID: s.id, Key: at.key, DeclinedKey: at.declined, Runner: s.runner, Inputs: hashes}
		for _, input := range outputs {
			task.InputBytes += len(input.data)
		}
		return attempt{task: task}
	}
	return attempt{Outcome: r.execute(ctx, s, recipe, outputs)}
}

func (c Cache) lookUp(id string, at address, status Status) (Outcome, bool) {
	entry, data, found := at.find(c.Store)
	return Outcome{ID: id, Status: status, Warnings: entry.Warnings, Note: entry.Note, entry: entry, output: &output{data: data}}, found
}

func (c Cache) execute(ctx context.Context, s *stage, r recipe, inputs map[string]*output) Outcome {
	start := time.Now()
	failed := func(err error) Outcome { return Outcome{ID: s.id, Status: Failed, Err: err, Took: time.Since(start)} }
	in := &job.Inputs{Values: map[string]any{}}
	for _, input := range s.inputs {
		var err error
		if in.Values[input.Source()], err = inputs[input.Source()].decode(input); err != nil {
			return failed(err)
		}
	}
	data, err := s.runner.Run(ctx, in)
	if err != nil {
		return failed(err)
	}
	if limit := workLimit(s.runner); in.Work > limit {
		r = r.declinedAt(limit)
	}
	entry, err := c.Store.PutEntry(r.text(), data, store.Entry{Warnings: in.Warnings, Note: in.Note, Work: in.Work})
	if err != nil {
		return failed(err)
	}
	return Outcome{ID: s.id, Status: Ran, Warnings: in.Warnings, Note: in.Note, Took: time.Since(start), entry: entry, output: &output{data: data}}
}

func (r *run) finish(outcome Outcome) {
	if _, full := errors.AsType[*store.WriteError](outcome.Err); full {
		r.cancel(outcome.Err) // every other stage would fail the same way
	}
	r.outcomes[outcome.ID] = &outcome
	if r.Observe != nil {
		r.Observe(outcome)
	}
}

func (r *run) recordHistory() error {
	before := r.Store.History(r.Name)
	after := maps.Clone(before)
	for id, outcome := range r.outcomes {
		if outcome.output != nil {
			after[id] = outcome.entry.Key
		}
	}
	if maps.Equal(before, after) {
		return nil
	}
	return r.Store.SetHistory(r.Name, after)
}
