package dag

import (
	"cmp"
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
	hash  store.Hash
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
	// Say, if set, is told how far long stages have come, from any goroutine.
	Say func(message string)
}

// Run brings every stage up to date. A stage that fails stops only those that
// need it. The error is that of a cancelled context or a cache that cannot be written.
func (c Cache) Run(ctx context.Context, g *Graph, options Options) (Outcomes, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	r := &run{Cache: c, Options: options, outcomes: Outcomes{}, waiting: slices.Clone(g.stages), cancel: cancel, parties: map[string]*party{}}
	for _, s := range g.stages {
		r.partyOf(s).unsettled++
	}
	// A worker sends back what is to be done with its result, so that only this goroutine touches the run.
	finished := make(chan func())
	for running := 0; ; {
		for running < max(1, r.Workers) && ctx.Err() == nil {
			next := r.next(ctx)
			if next == nil {
				break
			}
			running++
			go func() { finished <- next() }()
		}
		switch {
		case running > 0:
			running--
			(<-finished)()
		case len(r.deferred) > 0 && ctx.Err() == nil:
			// Nothing more can be done here, so the batch is as large as it can be.
			r.runRemotely(ctx)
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
	parties  map[string]*party
	// due holds what must run here, and deferred what is left for the cluster.
	due      [][]work
	deferred []Task
	cancel   context.CancelCauseFunc
}

// A party gathers the stages that run together, until each has been looked up.
type party struct {
	unsettled int
	missing   []work
}

func (r *run) partyOf(s *stage) *party {
	name := cmp.Or(s.party, "alone "+s.id)
	if r.parties[name] == nil {
		r.parties[name] = &party{}
	}
	return r.parties[name]
}

// next returns something for a worker to do, or nil.
func (r *run) next(ctx context.Context) func() (then func()) {
	if len(r.due) > 0 {
		batch := r.due[0]
		r.due = r.due[1:]
		return func() func() {
			outcomes := r.execute(ctx, batch, r.Say)
			return func() {
				for _, outcome := range outcomes {
					if ctx.Err() == nil || outcome.Status != Failed {
						r.finish(outcome)
					}
				}
			}
		}
	}
	s, inputs := r.nextReady()
	if s == nil {
		return nil
	}
	return func() func() {
		w, outcome := r.lookUpStage(s, inputs)
		return func() { r.settle(w, outcome) }
	}
}

// settle takes the result of looking a stage up: its outcome, or nil if it has to run.
func (r *run) settle(w work, outcome *Outcome) {
	p := r.partyOf(w.stage)
	switch {
	case outcome != nil:
		r.finish(*outcome)
	case w.heavy && r.Remote != nil:
		r.deferred = append(r.deferred, w.task())
	default:
		p.missing = append(p.missing, w)
	}
	if p.unsettled--; p.unsettled == 0 && p.missing != nil {
		r.due, p.missing = append(r.due, p.missing), nil
	}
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

func (r *run) lookUpStage(s *stage, inputs Outcomes) (work, *Outcome) {
	w := work{stage: s, outputs: map[string]*output{}}
	for id, input := range inputs {
		if input.output == nil {
			return w, &Outcome{ID: s.id, Status: Blocked}
		}
		w.outputs[id] = input.output
	}
	return w, r.prepare(&w)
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
