package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/engine/method"
	"fairspread/engine/method/registry"
	"fairspread/engine/model"
	"fairspread/pipeline/study"
)

func selectCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "select FILE",
		Short: "Choose seeds, and print one node id a line",
		Long: "Choose seeds, and print one node id a line, the best first. A method that samples may choose differently\n" +
			"for another budget, so ask for the budget that you have.",
		Example: `  fairspread select groups.csv -k 10
  fairspread select groups.csv --method mie --set followers=none
  fairspread select groups.csv --method frontier --set trade=0.05 --beta 0.02
  fairspread select contacts.txt --attribute class --method welfare --model temporal --beta 0.002`,
	}
	var process model.Model
	var chosen method.Method
	kind := command.Flags().String("method", "fimh", strings.Join(registry.Kinds(), ", "))
	settings := command.Flags().StringArray("set", nil, "an option of the method, as `key=value`; may be repeated")
	budget := command.Flags().IntP("budget", "k", 25, "number of seeds")
	processFlags := registerProcess(command)
	choices(command, "method", registry.Kinds()...)
	check := func() (err error) {
		if *budget < 1 {
			return fmt.Errorf("-k is %d, but must be at least 1", *budget)
		}
		var wrongProcess error
		chosen, err = study.ParseMethod(*kind, *settings)
		process, wrongProcess = processFlags.model()
		return errors.Join(err, wrongProcess)
	}
	fileCommand(command, check, func(in input, flags *fileFlags) error {
		if n := in.graph.NumNodes(); *budget > n {
			return usageError{fmt.Errorf("-k is %d, but %s has only %d nodes", *budget, in.file.Name, n)}
		}
		problem := method.Problem{Graph: in.graph, Budget: *budget, Seed: flags.seed, MaxWork: flags.maxWork}
		if chosen.Needs().Process {
			problem = problem.Under(process)
		}
		if chosen.Needs().Communities {
			// Refuse before the communities are detected, and not after.
			if err := chosen.Work(problem).Within(flags.maxWork); err != nil {
				return in.wrap(err)
			}
			groups, err := flags.groups(command, in)
			if err != nil {
				return err
			}
			problem = problem.Among(groups)
		}
		selection, err := method.Select(command.Context(), chosen, problem)
		if _, unsuited := errors.AsType[*method.Unsuited](err); unsuited {
			return usageError{fmt.Errorf("--method %s: %w", *kind, err)}
		}
		if err != nil {
			return in.wrap(err)
		}
		if selection.Note != "" {
			command.PrintErrln("note:", selection.Note)
		}
		return write(command, strings.Join(in.graph.IDs(selection.Seeds), "\n")+"\n")
	})
	return command
}
