package dag

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"time"

	"fairspread/engine/progress"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/internal/unkept"
	"fairspread/pipeline/store"
)

// work is a stage whose inputs are at hand.
type work struct {
	*stage
	outputs map[string]*output
	recipe  recipe
	at      address
	// attempt is set if another process has sent the work, and will look for its result.
	attempt string
}

// prepare derives the stage's key. It returns the outcome if there is no need or no way to run it.
func (c Cache) prepare(w *work) *Outcome {
	var err error
	if w.recipe, err = w.stage.recipe(c.Code, func(id string) store.Hash { return w.outputs[id].hash }); err != nil {
		return &Outcome{ID: w.id, Status: Failed, Err: err}
	}
	w.at = w.address(w.recipe)
	return c.lookUp(w.id, w.at, Cached)
}

func (c Cache) lookUp(id string, at address, status Status) *Outcome {
	entry, data, found := at.find(c.Store)
	if !found {
		return nil
	}
	return ended(id, status, entry, data)
}

func ended(id string, status Status, entry store.Entry, data []byte) *Outcome {
	return &Outcome{ID: id, Status: status, Warnings: entry.Warnings, Note: entry.Note, entry: entry, output: &output{hash: entry.Output, data: data}}
}

// A stage that has run for so long says how far it has come, and again at intervals.
const firstProgress, nextProgress = 5 * time.Second, 10 * time.Second

// execute runs one stage, or several of one party, which share the time that it took.
func (c Cache) execute(ctx context.Context, batch []work, say func(string)) (outcomes []Outcome) {
	start := time.Now()
	slices.SortFunc(batch, func(a, b work) int { return cmp.Compare(a.id, b.id) })
	if who := batch[0].id; say != nil {
		if len(batch) > 1 {
			who += fmt.Sprintf(" and %d more", len(batch)-1)
		}
		var stop func()
		ctx, stop = progress.Watch(ctx, firstProgress, nextProgress, func(message string) { say(who + ": " + message) })
		defer stop()
	}
	var running []work
	var runners []job.Runner
	var inputs []*job.Inputs
	for _, w := range batch {
		if in, err := w.decodeInputs(); err != nil {
			outcomes = append(outcomes, Outcome{ID: w.id, Status: Failed, Err: err})
		} else {
			running, runners, inputs = append(running, w), append(runners, w.runner), append(inputs, in)
		}
	}
	if runners != nil {
		ctx, whyUnkept := unkept.Watch(ctx)
		for i, done := range job.RunAll(ctx, runners, inputs) {
			outcomes = append(outcomes, c.keep(running[i], inputs[i], done, whyUnkept()))
		}
	}
	for i := range outcomes {
		outcomes[i].Took = time.Since(start) / time.Duration(len(outcomes))
	}
	return outcomes
}

func (w work) decodeInputs() (in *job.Inputs, err error) {
	in = &job.Inputs{Values: map[string]any{}}
	for _, input := range w.inputs {
		if in.Values[input.Source()], err = w.outputs[input.Source()].decode(input); err != nil {
			return nil, err
		}
	}
	return in, nil
}

func (c Cache) keep(w work, in *job.Inputs, done job.Result, whyUnkept string) Outcome {
	if in.Work > w.at.limit {
		w.recipe = w.recipe.declinedAt(w.at.limit)
	} else if whyUnkept != "" {
		w.recipe = w.recipe.onlyFor(cmp.Or(w.attempt, rand.Text()))
		in.Warn(whyUnkept)
	}
	entry, err := store.Entry{Warnings: in.Warnings, Note: in.Note, Work: in.Work}, done.Err
	if err == nil {
		entry, err = c.Store.PutEntry(w.recipe.text(), done.Data, entry)
	}
	if err != nil {
		return Outcome{ID: w.id, Status: Failed, Err: err}
	}
	return *ended(w.id, Ran, entry, done.Data)
}
