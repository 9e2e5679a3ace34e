package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairspread/pipeline"
	"fairspread/pipeline/dag"
)

func runCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "run [STUDY]",
		Short: "Build a study's report, redoing only what has changed",
		Long:  "Build a study's figures, tables, data and report, redoing only what has changed.\nSTUDY defaults to ./paper.toml.",
		Example: `  fairspread run
  fairspread run mine/paper.toml --only figure/influence
  fairspread run --self-contained report-to-send.html
  fairspread run --executor slurm --slurm-partition short --slurm-cpus 8`,
	}
	flags := studyCommand(source, command, func(ctx context.Context, project *pipeline.Project, flags *studyFlags) error {
		run, err := project.Run(ctx, newDisplay(command))
		if flags.json {
			return errors.Join(explain(command, run, err), writeRunJSON(command, run))
		}
		if err != nil {
			return explain(command, run, err)
		}
		return write(command, describeRun(run, project))
	})
	flags.registerRun(command)
	return command
}

func writeRunJSON(command *cobra.Command, run pipeline.Run) error {
	return writeJSON(command, struct {
		Ran    []string `json:"ran"`
		Cached int      `json:"cached"`
		Failed []string `json:"failed"`
	}{ids(run.Ran), run.Cached, ids(run.Failed)})
}

func ids(outcomes []dag.Outcome) []string {
	all := []string{}
	for _, outcome := range outcomes {
		all = append(all, outcome.ID)
	}
	return all
}

func describeRun(run pipeline.Run, project *pipeline.Project) string {
	text := fmt.Sprintf("%d stages ran, %d were cached; %d files written, %d removed.\n", len(run.Ran), run.Cached, run.Written, run.Removed)
	if !run.Partial {
		text += "The report is " + filepath.Join(project.Out, "report.html") + "\n"
	} else if run.Written > 0 {
		text += "Only a part of " + project.Out + " was rebuilt: run without --only to bring the report up to date.\n"
	}
	if project.SelfContained != "" {
		text += "The self-contained report is " + project.SelfContained + "\n"
	}
	return text
}
