// Package compose is the stage that puts the report together.
package compose

import (
	"context"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/report/notebook"
	"fairspread/report/result"
)

// HTMLName is the page's name among the files.
const HTMLName = "report.html"

// Job renders the notebook.
type Job struct {
	Title, Notebook, StudyFile string
	Exhibits                   []job.Ref[result.Exhibit]
	Settings                   []result.Setting
	Evidence                   evidence.Evidence
	SelfContained              bool
}

// Run implements [job.Job].
func (j Job) Run(_ context.Context, in *job.Inputs) (map[string][]byte, error) {
	report := notebook.Report{Title: j.Title, Source: j.Notebook, StudyFile: j.StudyFile, Results: j.Evidence.Get(in), Settings: j.Settings}
	for _, exhibit := range j.Exhibits {
		report.Exhibits = append(report.Exhibits, exhibit.Get(in))
	}
	page, err := report.HTML(j.SelfContained)
	return map[string][]byte{"report.md": report.Markdown(), HTMLName: page}, err
}
