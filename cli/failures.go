package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/datasets/fetch"
	"fairspread/engine/method"
	"fairspread/pipeline"
)

// explain reports failed stages. Any other error is passed on.
func explain(command *cobra.Command, run pipeline.Run, err error) error {
	if !errors.Is(err, pipeline.ErrStagesFailed) {
		return err
	}
	command.PrintErr(describeFailures(run))
	return errReported
}

// describeFailures has one message for all the stages that failed alike.
func describeFailures(run pipeline.Run) string {
	var text strings.Builder
	var missing []*fetch.Unavailable
	var messages []string
	stages := map[string][]string{}
	for _, failure := range run.Failed {
		if unavailable, is := errors.AsType[*fetch.Unavailable](failure.Err); is {
			missing = append(missing, unavailable)
			continue
		}
		message := failure.Err.Error()
		if _, costly := errors.AsType[*method.TooCostly](failure.Err); costly {
			message += "; the study key max_work raises it"
		}
		if stages[message] = append(stages[message], failure.ID); len(stages[message]) == 1 {
			messages = append(messages, message)
		}
	}
	for _, message := range messages {
		who := stages[message][0]
		if others := len(stages[message]) - 1; others > 0 {
			who += fmt.Sprintf(" and %d more", others)
		}
		fmt.Fprintf(&text, "fairspread: %s failed: %s\n", who, message)
	}
	if missing != nil {
		text.WriteString(describeMissing(missing))
	}
	fmt.Fprintf(&text, "%d stages failed and %d could not start; %d are done and kept. The output folder is unchanged.\n",
		len(run.Failed), run.Blocked, len(run.Ran)+run.Cached)
	return text.String()
}

func describeMissing(files []*fetch.Unavailable) string {
	var text strings.Builder
	var causes []string
	text.WriteString("fairspread: data files are missing. Download each address to the path above it:\n")
	for _, file := range files {
		fmt.Fprintf(&text, "  %s\n    %s\n", file.Path, file.Source.URL)
		if cause := file.Cause.Error(); !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	fmt.Fprintf(&text, "They could not be fetched:\n  %s\n", strings.ReplaceAll(strings.Join(causes, "\n"), "\n", "\n  "))
	text.WriteString("A folder that holds them can be named with --mirror. To try the pipeline without them, run `make demo`\n" +
		"(or `fairspread init demo && fairspread run demo`).\n")
	return text.String()
}
