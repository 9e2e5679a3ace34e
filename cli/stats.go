package cli

import (
	"github.com/spf13/cobra"

	"fairspread/internal/describe"
	"fairspread/internal/sheet"
	"fairspread/report/result"
)

func statsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "stats FILE",
		Short: "Describe a hypergraph and its communities",
		Example: `  fairspread stats groups.csv
  fairspread stats contacts.txt --communities classes.txt --json`,
	}
	asJSON := command.Flags().Bool("json", false, "print the result as JSON")
	fileCommand(command, nil, func(in input, flags *fileFlags) error {
		groups, err := flags.groups(command, in)
		if err != nil {
			return err
		}
		summary, err := describe.Summary(in.graph, groups, flags.tau, flags.maxWork)
		if err != nil {
			return in.wrap(err)
		}
		if *asJSON {
			return writeJSON(command, summary)
		}
		var rows [][]string
		columns, values := result.Properties(summary)
		for i, column := range columns {
			rows = append(rows, []string{column.Title, sheet.Fixed(values[0][i], column.Decimals)})
		}
		return writeTable(command, []string{"Property", "Value"}, rows)
	})
	return command
}
