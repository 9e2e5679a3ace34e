package cli

import (
	"io/fs"

	"github.com/spf13/cobra"

	"fairspread/pipeline"
	"fairspread/pipeline/dag"
)

// workCommand is what a Slurm job runs. Only the same build calls it, so it is no part of the interface.
func workCommand(source fs.FS) *cobra.Command {
	var threads threads
	command := &cobra.Command{Use: "work TASKS", Hidden: true, Args: cobra.ExactArgs(1)}
	cache := command.Flags().String("cache", "", "the shared cache")
	threads.register(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		if err := threads.apply(); err != nil {
			return err
		}
		ctx, stop := interruptible(command)
		defer stop()
		shown := newDisplay(command)
		return pipeline.Work(ctx, source, *cache, args[0], func(outcome dag.Outcome) {
			if shown.StageEnded(outcome); outcome.Err != nil {
				shown.Say(outcome.ID + " failed: " + outcome.Err.Error())
			}
		})
	}
	return command
}
