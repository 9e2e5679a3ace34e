package cli

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
	"github.com/spf13/cobra"
)

// write prints a result, and reports a full disk or a closed pipe.
func write[T string | []byte](command *cobra.Command, result T) error {
	_, err := command.OutOrStdout().Write([]byte(result))
	return err
}

func writeJSON(command *cobra.Command, value any) error {
	return json.NewEncoder(command.OutOrStdout()).Encode(value)
}

// writeTable prints a column of names followed by columns of numbers.
func writeTable(command *cobra.Command, header []string, rows [][]string) error {
	alignment := tw.MakeAlign(len(header), tw.AlignRight)
	alignment[0] = tw.AlignLeft
	table := tablewriter.NewTable(command.OutOrStdout(), tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithAlignment(alignment))
	table.Header(header)
	if err := table.Bulk(rows); err != nil {
		return err
	}
	return table.Render()
}

func warn(command *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		command.PrintErrln("warning:", warning)
	}
}

func firstFew(items []string, most int, separator string) string {
	if len(items) <= most {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s (and %d more)", strings.Join(items[:most], separator), len(items)-most)
}
