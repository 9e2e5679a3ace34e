package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/spread"
	"fairspread/internal/cells"
)

// inputFlags say how to read a hypergraph and its communities.
type inputFlags struct {
	options          datasets.Options
	communities      string
	communityOptions datasets.CommunityOptions
	stdinTaken       bool
}

func (f *inputFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.options.Format, "format", "", "edges, incidence, hif, xgi, simplices or hmetis (default: from the file)")
	flags.StringVar(&f.options.Member, "member", "", "the file to read from a .zip or .tar.gz")
	flags.StringVar(&f.options.Separator, "separator", "", "comma, semicolon, tab or space (default: from the file)")
	flags.StringVar(&f.options.Header, "header", "", "yes or no: whether the first row names the columns (default: from the file)")
	flags.StringVar(&f.options.Columns, "columns", "", "the two columns of an incidence table, as `HYPEREDGE,NODE`")
	flags.BoolVar(&f.options.DropRepeated, "drop-repeated", false, "keep one copy of each repeated hyperedge")
	flags.BoolVar(&f.options.DropSingletons, "drop-singletons", false, "drop hyperedges of one node")
	flags.StringVar(&f.communities, "communities", "", "`file` of communities or attribute groups (default: detect them)")
	flags.StringVar(&f.communityOptions.Attribute, "attribute", "", "the HIF node attribute, or the column, that holds the communities")
	flags.StringVar(&f.communityOptions.Member, "communities-member", "", "as --member, for the communities")
	flags.StringVar(&f.communityOptions.Separator, "communities-separator", "", "as --separator, for the communities")
	choices(command, "format", datasets.Formats()...)
	choices(command, "separator", cells.Separators()...)
	choices(command, "header", "yes", "no")
}

// open reads a file, or for "-" standard input.
func (f *inputFlags) open(command *cobra.Command, name string) (datasets.File, error) {
	if name != "-" {
		return datasets.Open(name)
	}
	if f.stdinTaken {
		return datasets.File{}, usageError{errors.New("only one file can come from standard input")}
	}
	f.stdinTaken = true
	return datasets.ReadAll("standard input", command.InOrStdin())
}

// input is a hypergraph and the file that it came from.
type input struct {
	file  datasets.File
	graph *hypergraph.Hypergraph
	// given is nil unless the user gave communities.
	given *community.Partition
}

func (f *inputFlags) read(command *cobra.Command, name string) (in input, err error) {
	if err := errors.Join(f.options.Check(), f.communityOptions.Check()); err != nil {
		return in, usageError{err}
	}
	if in.file, err = f.open(command, name); err != nil {
		return in, err
	}
	var partner *datasets.File
	if other := datasets.PartnerName(name); other != "" {
		if file, err := datasets.Open(other); err == nil {
			partner = &file
		} else if !errors.Is(err, fs.ErrNotExist) {
			return in, err
		}
	}
	var warnings []string
	if in.graph, warnings, err = datasets.ReadHypergraph(in.file, partner, f.options); err != nil {
		return in, err
	}
	warn(command, warnings)
	if f.communities == "" && f.communityOptions == (datasets.CommunityOptions{}) {
		return in, nil
	}
	labels := in.file
	if f.communities != "" && f.communities != name {
		if labels, err = f.open(command, f.communities); err != nil {
			return in, err
		}
	}
	in.given, warnings, err = datasets.ReadCommunities(labels, in.graph, f.communityOptions)
	warn(command, warnings)
	return in, err
}

func warn(command *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		command.PrintErrln("warning:", warning)
	}
}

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
		return run(in, f)
	}
}

// partition returns the communities that were given, or else detects them.
func (f *fileFlags) partition(command *cobra.Command, in input) (*community.Partition, error) {
	if in.given != nil {
		return in.given, nil
	}
	if err := method.ContactWork(in.graph).Within(f.maxWork); err != nil {
		return nil, in.wrap(err)
	}
	return hlouvain.Detect(command.Context(), in.graph, f.tau, f.seed)
}

func (in input) wrap(err error) error { return fmt.Errorf("%s: %w", in.file.Name, err) }

func registerProcess(command *cobra.Command, process *spread.Process) {
	command.Flags().Float64Var(&process.Beta, "beta", 0.01, "chance of infecting a member of the picked hyperedge")
	command.Flags().IntVar(&process.Steps, "steps", 25, "number of steps, T")
}
