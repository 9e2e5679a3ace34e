package cli

import (
	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/community"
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
			if groups.Moments() != nil {
				warn(command, []string{"in HIF a group's time is only a part of its label, so it is read back as groups that overlap and do not change"})
			}
			return write(command, document)
		}
		return write(command, membershipsCSV(in.graph, groups))
	})
	return command
}

// membershipsCSV has a column for the time if the groups change.
func membershipsCSV(h *hypergraph.Hypergraph, groups *community.Groups) []byte {
	header, moments := []string{"node", "community", "time"}, groups.Moments()
	if moments == nil {
		header, moments = header[:2], []community.Moment{{Groups: groups}}
	}
	rows := sheet.New(header...)
	for _, moment := range moments {
		for v := range hypergraph.Node(h.NumNodes()) {
			for _, label := range moment.Groups.LabelsOf(v) {
				rows.Add([]string{h.ID(v), label, moment.Name}[:len(header)]...)
			}
		}
	}
	return rows.Bytes()
}
