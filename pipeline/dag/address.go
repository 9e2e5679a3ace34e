package dag

import (
	"fmt"
	"maps"
	"math"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/store"
)

// An address is where in the store a stage's result is. A [job.Limited] that
// declined is kept under a key of its own, which covers the limit. So is
// an output that is not to be kept, under a key that only one attempt knows.
type address struct {
	key, declined, unkept store.Key
	limit                 float64
}

func workLimit(runner job.Runner) float64 {
	if limited, is := runner.Job().(job.Limited); is {
		return limited.WorkLimit()
	}
	return math.Inf(1)
}

func (s *stage) address(r recipe) address {
	a := address{key: r.key(), limit: workLimit(s.runner)}
	if !math.IsInf(a.limit, 1) {
		a.declined = r.declinedAt(a.limit).key()
	}
	return a
}

const limitLabel = "field max_work"

func (r recipe) declinedAt(limit float64) recipe {
	with := maps.Clone(r)
	with[limitLabel] = fmt.Sprint(limit)
	return with
}

const attemptLabel = "attempt"

func (r recipe) onlyFor(attempt string) recipe {
	with := maps.Clone(r)
	with[attemptLabel] = attempt
	return with
}

func (a address) find(in store.Store) (store.Entry, []byte, bool) {
	if a.unkept != "" {
		if entry, data, found := in.Get(a.unkept); found {
			return entry, data, true
		}
	}
	entry, data, found := in.Get(a.key)
	if found = found && entry.Work <= a.limit; found || a.declined == "" {
		return entry, data, found
	}
	return in.Get(a.declined)
}
