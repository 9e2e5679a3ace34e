// Package job defines the work of one stage.
//
// A job is a struct. Its exported fields are its parameters, and its [Ref]
// fields are its inputs. The stage's key is derived from those same fields, so
// a job cannot read anything that its key does not cover. A field tagged
// `key:"-"` is left out, and must not be able to change the output. One
// map of checksums by file name may be tagged `key:"files"`, for a plan to name them.
//
// This package is apart from dag so that the scheduler's code is in no key.
package job

import (
	"context"
	"encoding/json"
	"fmt"
)

// Job computes a T, which is stored as JSON, or as it is if it is a []byte.
type Job[T any] interface {
	Run(context.Context, *Inputs) (T, error)
}

// Ref stands for the output of another stage. The zero Ref stands for none.
type Ref[T any] struct{ Stage string }

// Get returns the output, which is shared with other jobs and must not be changed.
func (r Ref[T]) Get(in *Inputs) T {
	value, _ := in.Values[r.Stage].(T)
	return value
}

// Source implements [Input].
func (r Ref[T]) Source() string { return r.Stage }

// Decode implements [Input].
func (Ref[T]) Decode(data []byte) (any, error) {
	var value T
	if _, raw := any(value).([]byte); raw {
		return data, nil
	}
	err := json.Unmarshal(data, &value)
	return value, err
}

// Input is a [Ref] of any type.
type Input interface {
	Source() string
	Decode([]byte) (any, error)
}

// Inputs is what a running job can see.
type Inputs struct {
	// Values holds each input, decoded, by stage id.
	Values   map[string]any
	Warnings []string
	// Note is a line that says what was done. It is cached as a warning is.
	Note string
	// Work is set by a [Limited] job to the steps that it takes, or would have taken.
	Work float64
}

// Limited is a job that declines work past a limit. The limit is not in its
// key: an output counts for every limit that its [Inputs.Work] is within, and
// one that declined only for the same limit.
type Limited interface {
	WorkLimit() float64
}

// Warn tells the user something. Warnings are cached beside the output and not
// in it, so rewording one reruns nothing downstream.
func (in *Inputs) Warn(warnings ...string) { in.Warnings = append(in.Warnings, warnings...) }

// Runner is a [Job] of any type.
type Runner interface {
	// Job returns the struct that the key is derived from.
	Job() any
	Run(context.Context, *Inputs) ([]byte, error)
}

// NewRunner wraps a job.
func NewRunner[T any](j Job[T]) Runner { return runner[T]{j} }

type runner[T any] struct{ Wrapped Job[T] }

func (r runner[T]) Job() any { return r.Wrapped }

func (r runner[T]) Run(ctx context.Context, in *Inputs) (data []byte, err error) {
	defer reportPanic(&err)
	return encode(r.Wrapped.Run(ctx, in))
}

func reportPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v", cause)
	}
}

func encode[T any](value T, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	if raw, isRaw := any(value).([]byte); isRaw {
		return raw, nil
	}
	return json.Marshal(value)
}
