// Package export is the stage that writes the files of data/.
package export

import (
	"context"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/report/data"
	"fairspread/report/result"
)

// Job lists the results in the order of Rows.
type Job struct {
	Rows     result.Needs
	Evidence evidence.Evidence
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (map[string][]byte, error) {
	return data.Files(j.Evidence.Get(in), j.Rows), nil
}
