// Package plot is the stage that draws a figure.
package plot

import (
	"context"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/report/figure"
	"fairspread/report/result"
)

// Job draws one figure.
type Job struct {
	figure.Spec
	Evidence evidence.Evidence
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (result.Exhibit, error) {
	return j.Render(j.Evidence.Get(in))
}
