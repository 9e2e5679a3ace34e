package cli

import (
	"context"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/pipeline"
	"fairspread/pipeline/dag"
)

func planCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "plan [STUDY]",
		Short: "List the stages that would run, and why",
		Long: "List the stages that would run, each with the field, input or package that has changed.\n" +
			"A stage that 'may' run does so only if the output of an earlier one turns out to change.",
		Example: `  fairspread plan
  fairspread plan --only table/datasets --mermaid`,
	}
	mermaid := command.Flags().Bool("mermaid", false, "print the stage graph as a Mermaid flowchart")
	studyCommand(source, command, func(_ context.Context, project *pipeline.Project, flags *studyFlags) error {
		plan, err := project.Plan()
		switch {
		case err != nil:
			return err
		case *mermaid:
			return write(command, project.Mermaid(plan))
		case flags.json:
			return writeJSON(command, struct {
				Steps  []dag.Step `json:"steps"`
				Cached int        `json:"cached"`
			}{append([]dag.Step{}, plan.Steps...), plan.Cached})
		}
		return write(command, describePlan(plan))
	}).registerBuild(command)
	return command
}

func describePlan(plan dag.Plan) string {
	if len(plan.Steps) == 0 {
		return fmt.Sprintf("Nothing would run: all %d stages are cached.\n", plan.Cached)
	}
	var text strings.Builder
	certain := 0
	for _, step := range plan.Steps {
		if len(step.Reasons) > 0 {
			certain++
			fmt.Fprintf(&text, "run  %s: %s\n", step.ID, firstFew(step.Reasons, 3, "; "))
		} else {
			fmt.Fprintf(&text, "may  %s: if the output of %s changes\n", step.ID, firstFew(step.After, 1, ", "))
		}
	}
	fmt.Fprintf(&text, "%d stages would run, %d more may, and %d are cached.\n", certain, len(plan.Steps)-certain, plan.Cached)
	return text.String()
}
