package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"fairspread/engine/ceiling"
	"fairspread/engine/community"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/diagnose"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// evaluateFlags are those of evaluate alone.
type evaluateFlags struct {
	seeds, disparity, auc string
	options               score.Options
	precision             float64
	csv, json, groups     bool
	campaign              *campaignFlags
	ceiling               bool
	oneGroup              bool
	process               model.Model
}

func evaluateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "evaluate FILE --seeds FILE",
		Short: "Simulate a seed list, and print its influence and fairness at each budget",
		Example: `  fairspread evaluate groups.csv --seeds seeds.txt --groups
  fairspread select groups.csv -k 10 | fairspread evaluate groups.csv --seeds - --precision 0.01 --csv`,
	}
	e, flags, process := &evaluateFlags{campaign: registerCampaign(command)}, command.Flags(), registerProcess(command)
	flags.StringVar(&e.seeds, "seeds", "", "`file` of node ids, best first; - for standard input")
	flags.IntVar(&e.options.Runs, "runs", 2000, "number of simulated outbreaks; with --precision the most, and by default 10 million")
	flags.Float64Var(&e.precision, "precision", 0, "stop once the intervals of influence and disparity are within this `share` of their values")
	flags.StringVar(&e.disparity, "disparity", result.PerRun, "per-run (averaged over the runs) or of-means (of the mean shares)")
	flags.StringVar(&e.auc, "auc", string(measure.Trapezoid), "trapezoid or sum")
	flags.Float64Var(&e.options.WelfareAlpha, "welfare-alpha", fairness.DefaultAlpha, "exponent of the measure welfare, from -20 to 1")
	flags.BoolVar(&e.groups, "groups", false, "print each group's size and reached share; with --csv, only those")
	flags.BoolVar(&e.csv, "csv", false, "print CSV; a ci95 is the half-width of a 95% interval")
	flags.BoolVar(&e.json, "json", false, "print every measure and group as JSON")
	flags.BoolVar(&e.ceiling, "ceiling", false, "also prove what no seeds of this number can pass, in influence and in the worst share")
	flags.BoolVar(&e.oneGroup, "one-group", false, "take all nodes as one group and detect no communities, if only influence matters")
	command.MarkFlagsMutuallyExclusive("csv", "json")
	choices(command, "disparity", result.DisparityReadings()...)
	choices(command, "auc", result.AUCRules()...)
	fileCommand(command, func() (err error) {
		if flags.Changed("precision") && !flags.Changed("runs") {
			e.options.Runs = score.MaxRuns
		}
		e.process, err = process.model()
		return errors.Join(err, e.check(flags.Changed("precision")))
	}, func(in input, flags *fileFlags) error {
		v, err := e.evaluate(command, in, flags)
		switch {
		case err != nil:
			return err
		case e.json:
			return writeJSON(command, v.document())
		case e.csv && e.groups:
			return write(command, v.groupsCSV())
		case e.csv:
			return write(command, v.curvesCSV())
		}
		if err := v.writeTables(command); err != nil || !e.ceiling {
			return err
		}
		return write(command, v.describeCeilings())
	})
	command.MarkFlagsMutuallyExclusive("one-group", "communities")
	command.MarkFlagsMutuallyExclusive("one-group", "attribute")
	command.MarkFlagsMutuallyExclusive("one-group", "group-time")
	return command
}

func (e *evaluateFlags) check(hasPrecision bool) error {
	switch {
	case e.seeds == "":
		return errors.New("--seeds is missing: name a file of node ids, or - for standard input")
	case hasPrecision && !(e.precision > 0 && e.precision < 1):
		return fmt.Errorf("--precision is %v, but must be above 0 and below 1", e.precision)
	}
	return errors.Join(score.CheckRuns(e.options.Runs), fairness.CheckAlpha("--welfare-alpha", e.options.WelfareAlpha),
		suggest.Check("--disparity", e.disparity, result.DisparityReadings()), suggest.Check("--auc", e.auc, result.AUCRules()))
}

func (e *evaluateFlags) evaluate(command *cobra.Command, in input, flags *fileFlags) (v evaluation, err error) {
	v = evaluation{evaluateFlags: e, graph: in.graph}
	if err := in.fits(e.process); err != nil {
		return v, err
	}
	if v.Seeds, err = flags.readNodes(command, in, "--seeds", e.seeds); err != nil {
		return v, err
	}
	p := method.Problem{Graph: in.graph, Process: e.process, Budget: len(v.Seeds), Seed: flags.seed, MaxWork: flags.maxWork}
	if p.Campaign, err = e.campaign.read(command, in, &flags.inputFlags); err != nil {
		return v, err
	}
	if v.Given, err = p.Given(), p.CheckSeeds(v.Seeds); err != nil {
		return v, fmt.Errorf("%s: %w", e.seeds, err)
	}
	if e.ceiling && !e.process.HasWorlds() {
		return v, usageError{fmt.Errorf("--ceiling: %w", ceiling.Check(p))}
	}
	worlds, err := model.NewWorlds(e.process, in.graph, flags.seed, model.Scoring)
	if err != nil {
		return v, in.wrap(err)
	}
	if v.Groups, err = e.groupsOf(command, in, flags); err != nil {
		return v, err
	}
	if v.Scores, v.runs, err = e.score(command, worlds, v.List, flags.maxWork); err != nil {
		return v, in.wrap(err)
	}
	if e.disparity == result.OfMeans {
		v.Disparity = v.DisparityOfMeans
	}
	if e.ceiling {
		if v.ceilings, err = findCeilings(command.Context(), p.Among(v.Groups), v.Seeds); err != nil {
			return v, in.wrap(err)
		}
		if e.csv || e.json {
			command.PrintErr("note: ", v.describeCeilings())
		}
	}
	v.advice, err = diagnose.Process(command.Context(), e.process, in.graph, slices.Concat(v.Given, v.Seeds), flags.seed, v.Influence.Last.Mean)
	if v.advice.Problem != "" {
		command.PrintErrln("warning:", v.advice.Sentence("--%s %s"))
	}
	return v, err
}

func (e *evaluateFlags) groupsOf(command *cobra.Command, in input, flags *fileFlags) (*community.Groups, error) {
	// From about this size on, detecting takes over a second, and far longer than scoring does.
	const slowIncidences = 50_000
	if e.oneGroup {
		return community.Whole(in.graph.NumNodes()), nil
	}
	if in.given == nil && in.graph.NumIncidences() > slowIncidences {
		command.PrintErrln("note: detecting communities first, which takes most of the time. To skip that, pass --one-group if only influence matters, " +
			"or --communities with your groups or with what `fairspread communities` printed")
	}
	return flags.groups(command, in)
}

// score returns the number of runs too. With a precision, the limit on work bounds that.
func (e *evaluateFlags) score(command *cobra.Command, worlds model.Worlds, list score.List, maxWork float64) (scores measure.Scores, runs int, err error) {
	options, cost, hint := e.options, score.CostOf(e.process, worlds, list, maxWork), ""
	if options.OfMeans = e.disparity == result.OfMeans; e.precision > 0 {
		if options.Runs = cost.MostRuns(options.Runs, maxWork); options.Runs < e.options.Runs {
			hint = "; --max-work allows no more"
		}
	}
	if err := cost.Work(options.Runs).Within(maxWork); err != nil {
		return scores, 0, err
	}
	if e.precision == 0 {
		scores, err = score.One(command.Context(), worlds, list, options)
		return scores, options.Runs, err
	}
	scores, runs, reached, err := score.Precisely(command.Context(), worlds, list, options, e.precision)
	if reached {
		command.PrintErrf("note: %d runs give the precision of %v\n", runs, e.precision)
	} else if err == nil {
		command.PrintErrf("warning: %d runs do not give the precision of %v%s\n", runs, e.precision, hint)
	}
	return scores, runs, err
}
