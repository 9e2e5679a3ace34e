package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
)

// campaignFlags name the files of a real campaign's limits.
type campaignFlags struct{ candidates, given string }

func registerCampaign(command *cobra.Command) *campaignFlags {
	f := &campaignFlags{}
	command.Flags().StringVar(&f.candidates, "candidates", "", "`file` of the only nodes that may be seeds")
	command.Flags().StringVar(&f.given, "given", "", "`file` of nodes that are seeded already, and count towards no budget")
	return f
}

// read returns nil if neither was given.
func (f *campaignFlags) read(command *cobra.Command, in input, flags *fileFlags) (c *method.Campaign, err error) {
	if *f == (campaignFlags{}) {
		return nil, nil
	}
	c = &method.Campaign{}
	if c.Candidates, err = flags.readNodes(command, in, "--candidates", f.candidates); err == nil {
		c.Given, err = flags.readNodes(command, in, "--given", f.given)
	}
	return c, err
}

// readNodes reads the list of ids that a flag names, if it names one.
func (f *fileFlags) readNodes(command *cobra.Command, in input, flag, name string) ([]hypergraph.Node, error) {
	if name == "" {
		return nil, nil
	}
	file, err := f.open(command, name)
	if err != nil {
		return nil, err
	}
	nodes, err := datasets.ReadSeeds(file, in.graph)
	if err != nil && flag != "--seeds" {
		err = fmt.Errorf("%s: %w", flag, err)
	}
	return nodes, err
}
