package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/engine/community"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/engine/method/registry"
	"fairspread/engine/model"
	"fairspread/pipeline/study"
)

// selectFlags are those of select alone.
type selectFlags struct {
	kind, until string
	settings    []string
	budget      int
	campaign    *campaignFlags

	chosen  method.Method
	process model.Model
	target  target
}

func selectCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "select FILE",
		Short: "Choose seeds, and print one node id a line",
		Long: "Choose seeds, and print one node id a line, the best first. A method that samples may choose differently\n" +
			"for another budget, so ask for the budget that you have.",
		Example: `  fairspread select groups.csv -k 10 --method maximin
  fairspread select groups.csv --method maximin --candidates volunteers.txt --until worst-share=0.3
  fairspread select groups.csv --method frontier --set floor=greedy --set trade=0.05 --beta 0.02
  fairspread select contacts.txt --attribute class --method welfare --model temporal --beta 0.002`,
	}
	s, flags, process := &selectFlags{campaign: registerCampaign(command)}, command.Flags(), registerProcess(command)
	flags.StringVar(&s.kind, "method", "fimh", strings.Join(registry.Kinds(), ", "))
	flags.StringArrayVar(&s.settings, "set", nil, "an option of the method, as `key=value`; may be repeated")
	flags.IntVarP(&s.budget, "budget", "k", 25, "number of seeds; with --until the most")
	flags.StringVar(&s.until, "until", "", "take as few seeds as reach a `target`: influence=500 or worst-share=0.3")
	choices(command, "method", registry.Kinds()...)
	fileCommand(command, func() error {
		if s.budget < 1 {
			return fmt.Errorf("-k is %d, but must be at least 1", s.budget)
		}
		var wrongMethod, wrongProcess, wrongTarget error
		s.chosen, wrongMethod = study.ParseMethod(s.kind, s.settings)
		if s.process, wrongProcess = process.model(); flags.Changed("until") {
			s.target, wrongTarget = parseTarget(s.until)
		}
		return errors.Join(wrongMethod, wrongProcess, wrongTarget)
	}, func(in input, flags *fileFlags) error { return s.run(command, in, flags) })
	return command
}

func (s *selectFlags) run(command *cobra.Command, in input, flags *fileFlags) error {
	if s.chosen.Needs().Process || s.until != "" {
		if err := in.fits(s.process); err != nil {
			return err
		}
	}
	problem, err := s.problem(command, in, flags)
	if err != nil {
		return err
	}
	if !command.Flags().Changed("method") {
		command.PrintErrln("note: the default, FIMH, ignores the process and may reach far fewer than it could; --method maximin simulates it, and leaves the fewest out")
	}
	choose := method.Select
	if s.until != "" {
		choose = s.target.fewestSeeds
	}
	selection, err := choose(command.Context(), s.chosen, problem)
	if _, unsuited := errors.AsType[*method.Unsuited](err); unsuited {
		return usageError{fmt.Errorf("--method %s: %w", s.kind, err)}
	}
	if err != nil {
		return in.wrap(err)
	}
	if selection.Note != "" {
		command.PrintErrln("note:", selection.Note)
	}
	return write(command, strings.Join(append(in.graph.IDs(selection.Seeds), ""), "\n"))
}

func (s *selectFlags) problem(command *cobra.Command, in input, flags *fileFlags) (p method.Problem, err error) {
	p = method.Problem{Graph: in.graph, Process: s.process, Budget: s.budget, Seed: flags.seed, MaxWork: flags.maxWork}
	if p.Campaign, err = s.campaign.read(command, in, &flags.inputFlags); err != nil {
		return p, err
	}
	switch open := len(p.Candidates()); {
	case p.Budget <= open:
	case s.until != "" && open > 0:
		p.Budget = open
	case p.Campaign == nil:
		return p, usageError{fmt.Errorf("-k is %d, but %s has only %d nodes", p.Budget, in.file.Name, open)}
	default:
		return p, usageError{fmt.Errorf("-k is %d, but only %d nodes are candidates and not given", p.Budget, open)}
	}
	if !s.chosen.Needs().Communities && s.target.metric != fairness.WorstShare {
		p.Groups = community.Whole(in.graph.NumNodes())
		return p, nil
	}
	// Refuse before the communities are detected, and not after.
	if err := s.chosen.Work(p).Within(flags.maxWork); err != nil {
		return p, in.wrap(err)
	}
	p.Groups, err = flags.groups(command, in)
	return p, err
}
