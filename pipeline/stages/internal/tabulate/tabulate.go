// Package tabulate is the stage that writes a table.
package tabulate

import (
	"context"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/report/result"
	"fairspread/report/table"
)

// Job writes one table.
type Job struct {
	table.Spec
	Evidence evidence.Evidence
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (result.Exhibit, error) {
	exhibit, err := j.Render(j.Evidence.Get(in))
	in.Warn(exhibit.Warnings...)
	return exhibit, err
}
