package cli

import (
	"context"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"fairspread/pipeline"
)

func cleanCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "clean [STUDY]",
		Short: "Drop the cache entries that a study no longer uses",
		Example: `  fairspread clean
  fairspread clean mine/paper.toml --all`,
	}
	all := command.Flags().Bool("all", false, "drop every entry")
	studyCommand(source, command, func(ctx context.Context, project *pipeline.Project, _ *studyFlags) error {
		freed, err := project.Clean(ctx, *all)
		if err != nil {
			return err
		}
		return write(command, fmt.Sprintf("Dropped %d entries and freed %.1f MB in %s\n", freed.Entries, float64(freed.Bytes)/1e6, project.Cache))
	})
	return command
}
