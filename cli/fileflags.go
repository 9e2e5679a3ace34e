package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/method"
)

// fileFlags are shared by the commands on one file.
type fileFlags struct {
	inputFlags
	threads threads
	seed    uint64
	tau     float64
	maxWork float64
}

// fileCommand makes a command that takes FILE. It calls check before anything is read.
func fileCommand(command *cobra.Command, check func() error, run func(input, *fileFlags) error) {
	f := &fileFlags{}
	f.register(command)
	f.threads.register(command)
	command.Flags().Uint64Var(&f.seed, "seed", 1, "seed of all random choices")
	command.Flags().Float64Var(&f.tau, "tau", 2, "exponent of hypergraph modularity; inf for strict")
	command.Flags().Float64Var(&f.maxWork, "max-work", method.DefaultMaxWork, "refuse work estimated at more steps than this")
	command.GroupID, command.Args = fileGroup, cobra.ExactArgs(1)
	command.RunE = func(command *cobra.Command, args []string) error {
		err := f.threads.apply()
		if !(f.tau >= 0 && f.maxWork > 0) {
			err = fmt.Errorf("--tau is %v and --max-work is %v, but the first must be 0 or more and the second above 0", f.tau, f.maxWork)
		}
		if err == nil && check != nil {
			err = check()
		}
		if err != nil {
			return usageError{err}
		}
		in, err := f.read(command, args[0])
		if err != nil {
			return err
		}
		defer watchProgress(command)()
		return run(in, f)
	}
}

// groups returns those that were given, or else detects communities.
func (f *fileFlags) groups(command *cobra.Command, in input) (*community.Groups, error) {
	if in.given != nil {
		return in.given, nil
	}
	if err := method.ContactWork(in.graph.Undirected()).Within(f.maxWork); err != nil {
		return nil, in.wrap(err)
	}
	partition, err := hlouvain.Detect(command.Context(), in.graph, f.tau, f.seed)
	return partition.Groups(), err
}
