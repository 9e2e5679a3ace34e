package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"fairspread/cli/internal/live"
	"fairspread/internal/owncode"
	"fairspread/internal/paths"
	"fairspread/pipeline"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/study"
)

func watchCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "watch [STUDY]",
		Short: "Serve a study's report, and rebuild it whenever a file changes",
		Long: "Serve a study's report to this machine only, and rebuild it whenever the study, its notebook, its data\n" +
			"or a method's files change. The page reloads by itself. Ctrl-C ends it.",
		Example: "  fairspread watch\n  fairspread watch examples/own-method --allow-commands --port 8000",
	}
	flags := registerStudy(source, command)
	flags.registerRun(command)
	port := command.Flags().Uint16("port", 0, "port on 127.0.0.1 (default any free one)")
	command.RunE = func(command *cobra.Command, args []string) error {
		if err := flags.settle(args); err != nil {
			return err
		}
		ctx, stop := interruptible(command)
		defer stop()
		w := watcher{command, flags, live.NewFiles(), live.NewServer(paths.Out(flags.config.Out, flags.config.Study))}
		address, err := w.server.Listen(ctx, int(*port))
		if err != nil {
			return fmt.Errorf("%w; choose another --port", err)
		}
		command.PrintErrf("Watching %s. The report is at %s\n", flags.config.Study, address)
		for ctx.Err() == nil {
			w.buildUntilChanged(ctx)
		}
		return nil
	}
	return command
}

type watcher struct {
	command *cobra.Command
	flags   *studyFlags
	files   *live.Files
	server  *live.Server
}

// buildUntilChanged abandons a build that an edit overtakes. Its finished stages are kept.
func (w watcher) buildUntilChanged(ctx context.Context) {
	project, err := w.open()
	building, cancel := context.WithCancel(ctx)
	ended := make(chan live.Ending, 1)
	var builder sync.WaitGroup
	builder.Go(func() {
		var run pipeline.Run
		if err == nil {
			run, err = project.Run(building, &relay{newDisplay(w.command), w.server})
		}
		if building.Err() == nil {
			ended <- live.Ending{Disturbed: slices.ContainsFunc(slices.Concat(run.Ran, run.Failed), wasDisturbed), Report: func() { w.finish(project, run, err) }}
		}
	})
	w.files.Wait(ctx, ended, func(path string) bool { return project == nil || isEdited(path) })
	cancel()
	builder.Wait()
}

// wasDisturbed reports whether a command's files changed while it ran.
func wasDisturbed(outcome dag.Outcome) bool {
	return strings.Contains(fmt.Sprint(outcome.Err, outcome.Warnings), owncode.ChangedWhileItRan)
}

// isEdited reports whether a file is of a kind that people edit, and that commands seldom write.
func isEdited(path string) bool {
	return owncode.IsSource(path) || slices.Contains([]string{".toml", ".md"}, filepath.Ext(path))
}

// open reads the study only once its files are being watched, so that no edit falls in between.
func (w watcher) open() (*pipeline.Project, error) {
	w.files.Mark()
	for {
		project, err := pipeline.Open(w.flags.config)
		read := []string{w.flags.config.Study}
		if mistaken, is := errors.AsType[*study.Error](err); is {
			read = append(read, mistaken.Paths...)
		}
		list := func() []string { return read }
		if err == nil {
			list = project.Watched
		}
		if grew := w.files.Follow(list); !grew {
			return project, err
		}
	}
}

func (w watcher) finish(project *pipeline.Project, run pipeline.Run, err error) {
	failure := ""
	if errors.Is(err, pipeline.ErrStagesFailed) {
		failure = describeFailures(run)
	} else if err != nil {
		failure = err.Error() + "\n"
	}
	w.server.Finish(strings.TrimSpace(failure))
	if w.command.PrintErr(failure); w.flags.json {
		_ = writeRunJSON(w.command, run) // the page goes on even if nobody reads this
	} else if err == nil {
		_ = write(w.command, describeRun(run, project))
	}
}

// A relay shows progress on the page as well as on the terminal.
type relay struct {
	*display
	server *live.Server
}

func (r *relay) Begin(ids []string) {
	r.display.Begin(ids)
	r.server.Update(func(s *live.State) { s.Done, s.Total, s.Doing = 0, len(ids), "" })
}

func (r *relay) StageEnded(outcome dag.Outcome) {
	r.display.StageEnded(outcome)
	r.server.Update(func(s *live.State) { s.Done, s.Doing = s.Done+1, "" })
}

func (r *relay) Say(message string) {
	r.display.Say(message)
	r.server.Update(func(s *live.State) { s.Doing = message })
}
