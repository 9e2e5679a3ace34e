package cli

import (
	"github.com/spf13/cobra"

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
func (f *campaignFlags) read(command *cobra.Command, in input, flags *inputFlags) (c *method.Campaign, err error) {
	if *f == (campaignFlags{}) {
		return nil, nil
	}
	c = &method.Campaign{}
	if c.Candidates, err = flags.readNodes(command, in, "--candidates", f.candidates); err == nil {
		c.Given, err = flags.readNodes(command, in, "--given", f.given)
	}
	return c, err
}
