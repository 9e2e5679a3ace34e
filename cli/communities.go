package cli

import (
	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/sheet"
)

func communitiesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "communities FILE",
		Short: "Detect communities with h-Louvain, and print node,community",
		Example: `  fairspread communities groups.csv > communities.csv
  fairspread communities network.hif.json --tau inf --hif > labelled.hif.json`,
	}
	asHIF := command.Flags().Bool("hif", false, `print the hypergraph as HIF, with the node attribute "community"`)
	fileCommand(command, nil, func(in input, flags *fileFlags) error {
		groups, err := flags.groups(command, in)
		if err != nil {
			return err
		}
		if *asHIF {
			document, err := datasets.WriteGroupsHIF(in.graph, groups, in.file, flags.options)
			if err != nil {
				return in.wrap(err)
			}
			return write(command, document)
		}
		rows := sheet.New("node", "community")
		for v := range hypergraph.Node(in.graph.NumNodes()) {
			for _, label := range groups.LabelsOf(v) {
				rows.Add(in.graph.ID(v), label)
			}
		}
		return write(command, rows.Bytes())
	})
	return command
}
