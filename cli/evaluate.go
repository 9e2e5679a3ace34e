package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/measure"
	"fairspread/engine/spread"
	"fairspread/internal/sheet"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

func evaluateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "evaluate FILE --seeds FILE",
		Short: "Simulate a seed list, and print its influence and disparity at each budget",
		Example: `  fairspread evaluate groups.csv --seeds seeds.txt
  fairspread select groups.csv -k 10 | fairspread evaluate groups.csv --seeds - --csv`,
	}
	var process spread.Process
	flags := command.Flags()
	seedsFile := flags.String("seeds", "", "`file` of node ids, best first; - for standard input")
	runs := flags.Int("runs", 2000, "number of simulated outbreaks")
	reading := flags.String("disparity", result.PerRun, "per-run (averaged over the runs) or of-means (of the mean shares)")
	rule := flags.String("auc", string(measure.Trapezoid), "trapezoid or sum")
	asCSV := flags.Bool("csv", false, "print CSV; a ci95 is the half-width of a 95% interval")
	registerProcess(command, &process)
	readings, rules := result.DisparityReadings(), result.AUCRules()
	choices(command, "disparity", readings...)
	choices(command, "auc", rules...)
	check := func() error {
		if *seedsFile == "" {
			return errors.New("--seeds is missing: name a file of node ids, or - for standard input")
		}
		return errors.Join(process.Check(), spread.CheckRuns(*runs), suggest.Check("--disparity", *reading, readings), suggest.Check("--auc", *rule, rules))
	}
	fileCommand(command, check, func(in input, flags *fileFlags) error {
		ids, scores, err := simulate(command, in, flags, *seedsFile, process, *runs)
		if err != nil {
			return err
		}
		if *reading == result.OfMeans {
			scores.Disparity = scores.DisparityOfMeans
		}
		if *asCSV {
			return write(command, scoresCSV(ids, scores))
		}
		return writeTable(command, []string{"Seed", "K", "Influence", "Disparity"}, scoreRows(ids, scores, measure.Rule(*rule)))
	})
	return command
}

func simulate(command *cobra.Command, in input, flags *fileFlags, seedsFile string, process spread.Process, runs int) ([]string, measure.Scores, error) {
	file, err := flags.open(command, seedsFile)
	if err != nil {
		return nil, measure.Scores{}, err
	}
	seeds, err := datasets.ReadSeeds(file, in.graph)
	if err != nil {
		return nil, measure.Scores{}, err
	}
	partition, err := flags.partition(command, in)
	if err != nil {
		return nil, measure.Scores{}, err
	}
	worlds, err := spread.NewWorlds(in.graph, process, flags.seed, spread.Scoring)
	if err != nil {
		return nil, measure.Scores{}, err
	}
	scores, err := worlds.Score(command.Context(), partition, seeds, runs)
	return in.graph.IDs(seeds), scores, err
}

func scoresCSV(ids []string, scores measure.Scores) []byte {
	rows := sheet.New("k", "influence", "influence_ci95", "disparity", "disparity_ci95", "node")
	for i, id := range ids {
		influence, disparity := scores.Influence.Points[i], scores.Disparity.Points[i]
		rows.Add(strconv.Itoa(i+1), sheet.Number(influence.Mean), sheet.Number(influence.CI95), sheet.Number(disparity.Mean), sheet.Number(disparity.CI95), id)
	}
	return rows.Bytes()
}

func scoreRows(ids []string, scores measure.Scores, rule measure.Rule) (rows [][]string) {
	show := func(e measure.Estimate, decimals int) string {
		return sheet.Fixed(e.Mean, decimals) + " ± " + sheet.Fixed(e.CI95, decimals)
	}
	for i, id := range ids {
		rows = append(rows, []string{id, strconv.Itoa(i + 1), show(scores.Influence.Points[i], 2), show(scores.Disparity.Points[i], 4)})
	}
	return append(rows, []string{"Area (" + string(rule) + ")", "", show(scores.Influence.Area(rule).Estimate(), 2), show(scores.Disparity.Area(rule).Estimate(), 4)})
}
