// Package judge is the stage that compares the results with what was published and claimed.
package judge

import (
	"context"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/report/result"
	"fairspread/report/scorecard"
)

// Job makes all the comparisons.
type Job struct {
	scorecard.Spec
	Evidence evidence.Evidence
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (result.Findings, error) {
	return j.Evaluate(j.Evidence.Get(in)), nil
}
