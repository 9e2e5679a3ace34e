// Package cli is the command line: flags in, text out. Results go to standard
// output, and progress, warnings and errors to standard error.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"fairspread/engine/method"
	"fairspread/pipeline/study"
)

// The exit codes.
const (
	done   = 0
	failed = 1
	misuse = 2
)

// version is set by the linker in a release build.
var version string

// usageError is a mistake in the command line.
type usageError struct{ error }

// errReported is the error of a command that has already said what went wrong.
var errReported = errors.New("reported")

// Main runs the program and returns its exit code. source is the root of the
// program's own source code.
func Main(source fs.FS, args []string) int {
	root := &cobra.Command{
		Use:   "fairspread",
		Short: "Fair influence maximization in hypergraphs: reproducible reports, and seeds for your own data",
		Example: `  fairspread init demo && fairspread run demo/paper.toml
  fairspread select groups.csv -k 10`,
		Version:       fmt.Sprintf("%s (%s, %s/%s)", programVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH),
		SilenceErrors: true, SilenceUsage: true,
	}
	root.AddGroup(&cobra.Group{ID: studyGroup, Title: "Commands on a study:"}, &cobra.Group{ID: fileGroup, Title: "Commands on one file:"})
	root.AddCommand(runCommand(source), watchCommand(source), planCommand(source), verifyCommand(source), initCommand(source), cleanCommand(source), workCommand(source),
		statsCommand(), communitiesCommand(), selectCommand(), evaluateCommand())
	root.InitDefaultCompletionCmd()
	// Whatever fails before a command's own code starts is a mistake in the command line.
	started := false
	for _, command := range root.Commands() {
		if command.Name() == "completion" {
			command.Example = "  source <(fairspread completion bash)"
		}
		if run := command.RunE; run != nil {
			command.RunE = func(command *cobra.Command, args []string) error {
				started = true
				return run(command, args)
			}
		}
	}
	root.SetArgs(args)
	command, err := root.ExecuteC()
	if err != nil && !started {
		err = usageError{err}
	}
	return report(command, err)
}

func report(command *cobra.Command, err error) int {
	_, isUsage := errors.AsType[usageError](err)
	_, isStudy := errors.AsType[*study.Error](err)
	_, isCostly := errors.AsType[*method.TooCostly](err)
	switch {
	case err == nil:
		return done
	case errors.Is(err, errReported):
	case errors.Is(err, context.Canceled):
		command.PrintErrln("fairspread: interrupted; finished stages are kept, so run again to go on")
	case isUsage:
		command.PrintErrf("fairspread: %v\nSee '%s --help'.\n", err, command.CommandPath())
		return misuse
	case isStudy:
		command.PrintErrln(err)
		return misuse
	case isCostly:
		command.PrintErrf("fairspread: %v; --max-work raises it\n", err)
	default:
		command.PrintErrln("fairspread:", err)
	}
	return failed
}

// interruptible returns a context that Ctrl-C cancels; a second one ends the process at once.
// Closing the terminal cancels it too, except under nohup.
func interruptible(command *cobra.Command) (context.Context, context.CancelFunc) {
	connected, disconnect := command.Context(), func() {}
	if !signal.Ignored(syscall.SIGHUP) { // it stays caught, since both the shell and the terminal send one
		connected, disconnect = signal.NotifyContext(connected, syscall.SIGHUP)
	}
	signalled, stop := signal.NotifyContext(connected, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(signalled, stop)
	return signalled, func() { stop(); disconnect() }
}

func programVersion() string {
	if info, found := debug.ReadBuildInfo(); found {
		return cmp.Or(version, info.Main.Version, "(devel)")
	}
	return cmp.Or(version, "(devel)")
}

const (
	studyGroup = "study"
	fileGroup  = "file"
)

// threads is the flag -j.
type threads int

func (t *threads) register(command *cobra.Command) {
	command.Flags().IntVarP((*int)(t), "jobs", "j", runtime.GOMAXPROCS(0), "number of threads; results do not depend on it")
}

// apply limits the whole process, since the engine uses every thread that Go offers it.
func (t threads) apply() error {
	if t < 1 {
		return usageError{fmt.Errorf("-j is %d, but must be at least 1", t)}
	}
	runtime.GOMAXPROCS(min(int(t), 4*runtime.NumCPU()))
	return nil
}

// choices offers a flag's values to shell completion.
func choices(command *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
