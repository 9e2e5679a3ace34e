package job

import (
	"context"
	"fmt"
)

// Joint is a job that is cheaper to run together with others of its party. Its
// output must not depend on them, so each keeps its own key, result and failure.
type Joint[T any] interface {
	Job[T]
	// Party is the same for jobs that can run together.
	Party() string
	// RunAll runs some jobs of the party, and returns an output or an error for each.
	RunAll(ctx context.Context, jobs []Job[T], inputs []*Inputs) ([]T, []error)
}

// Result is the output of a job, as it is stored, or its failure.
type Result struct {
	Data []byte
	Err  error
}

type joinable interface {
	party() string
	runAll(context.Context, []Runner, []*Inputs) []Result
}

// PartyOf returns a job's party, or "" if it runs alone.
func PartyOf(r Runner) string {
	if j, is := r.(joinable); is {
		return j.party()
	}
	return ""
}

// RunAll runs one job, or several of one party.
func RunAll(ctx context.Context, runners []Runner, inputs []*Inputs) []Result {
	if len(runners) == 1 {
		data, err := runners[0].Run(ctx, inputs[0])
		return []Result{{data, err}}
	}
	return runners[0].(joinable).runAll(ctx, runners, inputs)
}

func (r runner[T]) party() string {
	if joint, is := r.Wrapped.(Joint[T]); is {
		return fmt.Sprintf("%T %s", joint, joint.Party())
	}
	return ""
}

func (r runner[T]) runAll(ctx context.Context, runners []Runner, inputs []*Inputs) []Result {
	var jobs []Job[T]
	for _, other := range runners {
		jobs = append(jobs, other.(runner[T]).Wrapped)
	}
	var values []T
	var problems []error
	panicked := func() (err error) {
		defer reportPanic(&err)
		values, problems = r.Wrapped.(Joint[T]).RunAll(ctx, jobs, inputs)
		return nil
	}()
	results := make([]Result, len(jobs))
	for i := range results {
		if results[i].Err = panicked; panicked == nil {
			results[i].Data, results[i].Err = encode(values[i], problems[i])
		}
	}
	return results
}
