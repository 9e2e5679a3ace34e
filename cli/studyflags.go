package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"fairspread/internal/paths"
	"fairspread/internal/suggest"
	"fairspread/pipeline"
	"fairspread/pipeline/slurm"
)

const studyFile = "paper.toml"

// studyFlags are shared by the commands on a study.
type studyFlags struct {
	config   pipeline.Config
	threads  threads
	executor string
	slurm    slurm.Config
	json     bool
}

// registerStudy makes a command take [STUDY].
func registerStudy(source fs.FS, command *cobra.Command) *studyFlags {
	f := &studyFlags{config: pipeline.Config{Source: source, Version: programVersion()}, threads: 1, executor: "local"}
	command.GroupID, command.Args = studyGroup, cobra.MaximumNArgs(1)
	command.Flags().StringVar(&f.config.Cache, "cache", "", "cache `folder` (default .fairspread beside the study)")
	return f
}

// studyCommand makes a command that opens [STUDY] and calls run on it.
func studyCommand(source fs.FS, command *cobra.Command, run func(context.Context, *pipeline.Project, *studyFlags) error) *studyFlags {
	f := registerStudy(source, command)
	command.RunE = func(command *cobra.Command, args []string) error {
		if err := f.settle(args); err != nil {
			return err
		}
		project, err := pipeline.Open(f.config)
		if err != nil {
			return err
		}
		ctx, stop := interruptible(command)
		defer stop()
		return run(ctx, project, f)
	}
	return f
}

func (f *studyFlags) registerBuild(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.config.Out, "out", "", "output `folder` (default out beside the study)")
	flags.StringVar(&f.config.Mirror, "mirror", os.Getenv("FAIRSPREAD_MIRROR"), "`folder` to take data files from before downloading (default $FAIRSPREAD_MIRROR)")
	flags.BoolVar(&f.config.Offline, "offline", false, "never use the network")
	flags.StringArrayVar(&f.config.Only, "only", nil, "only the stages that this `pattern` selects, such as figure/influence or 'select/*/hadp'; may be repeated")
	flags.BoolVar(&f.config.AllowCommands, "allow-commands", false, "run the commands that the study names as methods; they can do whatever you can")
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.StringVar(&f.executor, "executor", "local", "where heavy stages run: local or slurm")
	flags.StringVar(&f.slurm.Partition, "slurm-partition", "", "Slurm partition")
	flags.StringVar(&f.slurm.Account, "slurm-account", "", "Slurm account")
	flags.StringVar(&f.slurm.Time, "slurm-time", "", "time limit of each job, such as 30 or 2:00:00")
	flags.StringVar(&f.slurm.Memory, "slurm-memory", "", "memory of each job, such as 4G")
	flags.IntVar(&f.slurm.CPUs, "slurm-cpus", 0, "CPUs of each job (default 1)")
	flags.IntVar(&f.slurm.Batch, "slurm-batch", 0, "most stages in one job (default 16)")
	f.threads.register(command)
	choices(command, "executor", "local", "slurm")
}

// registerRun adds the flags of run.
func (f *studyFlags) registerRun(command *cobra.Command) {
	f.registerBuild(command)
	command.Flags().StringVar(&f.config.SelfContained, "self-contained", "", "also write the report, with its images and data, as this one HTML `file`")
}

// settle checks the flags, and completes the config.
func (f *studyFlags) settle(args []string) error {
	if err := errors.Join(suggest.Check("executor", f.executor, []string{"local", "slurm"}), f.slurm.Check(), f.threads.apply()); err != nil {
		return usageError{err}
	}
	f.config.Study, f.config.Workers = append(args, studyFile)[0], int(f.threads)
	info, err := os.Stat(f.config.Study)
	if errors.Is(err, fs.ErrNotExist) {
		return usageError{fmt.Errorf("there is no study %s; 'fairspread init DIR' writes one", f.config.Study)}
	}
	if err == nil && info.IsDir() {
		f.config.Study = paths.Join(paths.Join(".", f.config.Study), studyFile)
	}
	if f.executor == "slurm" {
		f.config.Slurm = &f.slurm
	}
	return nil
}
