package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
)

// inputFlags say how to read a hypergraph and its communities.
type inputFlags struct {
	options          datasets.Options
	communities      string
	communityOptions datasets.CommunityOptions
	missing          []string
	stdinTaken       bool
}

func (f *inputFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.options.Format, "format", "", strings.Join(datasets.Formats(), ", ")+" (default: from the file)")
	flags.StringVar(&f.options.Member, "member", "", "the file to read from a .zip or .tar.gz, or the sheet of an .xlsx")
	flags.StringVar(&f.options.Separator, "separator", "", strings.Join(datasets.Separators(), ", ")+" (default: from the file)")
	flags.StringVar(&f.options.Header, "header", "", "yes or no: whether the first row names the columns; or the number of rows above the data (default: from the file)")
	flags.StringVar(&f.options.Columns, "columns", "", "the two columns of an incidence table, as `HYPEREDGE,NODE`, the one that holds lists, or those that --format reads; by name, or by number from 1")
	flags.StringVar(&f.options.Dates, "dates", "", strings.Join(datasets.DateOrders(), " or ")+": how to read 01/02/2020 (default: from the file)")
	flags.BoolVar(&f.options.Transpose, "transpose", false, "swap nodes and hyperedges")
	flags.BoolVar(&f.options.Weighted, "weighted", false, "read the hyperedges' weights; one of weight w acts as w copies")
	flags.BoolVar(&f.options.Directed, "directed", false, "read the hyperedges' directions, from tail to head or from source to target")
	flags.BoolVar(&f.options.DropRepeated, "drop-repeated", false, "keep one copy of each repeated hyperedge")
	flags.BoolVar(&f.options.DropSingletons, "drop-singletons", false, "drop hyperedges of one node")
	flags.StringVar(&f.communities, "communities", "", "`file` of communities or attribute groups (default: detect them)")
	flags.StringVar(&f.communityOptions.Attribute, "attribute", "", "the node attributes or columns that hold the groups, such as class,gender or 2,3")
	flags.StringVar(&f.communityOptions.Format, "communities-format", "", "pairs (a node and its labels), labels (line i labels node i) or groups (one a line) (default: from the file)")
	flags.StringVar(&f.communityOptions.NodeColumn, "node-column", "", "the column of a table of groups that holds the nodes, by name or by number from 1 (default: the one that matches their ids)")
	flags.StringVar(&f.communityOptions.Time, "group-time", "", "the column of a table of groups that holds the time, by name or by number from 1: a step, or under the model temporal a time like the events'")
	flags.StringArrayVar(&f.missing, "missing", nil, "a `label` that means none; may be repeated")
	flags.StringVar(&f.communityOptions.Member, "communities-member", "", "as --member, for the communities")
	flags.StringVar(&f.communityOptions.Separator, "communities-separator", "", "as --separator, for the communities")
	choices(command, "format", datasets.Formats()...)
	choices(command, "separator", datasets.Separators()...)
	choices(command, "communities-format", datasets.CommunityFormats()...)
	choices(command, "dates", datasets.DateOrders()...)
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
	file     datasets.File
	graph    *hypergraph.Hypergraph
	reading  datasets.Reading
	grouping datasets.Grouping
	// given is nil unless the user gave communities.
	given *community.Groups
}

// fits reports a weight or a group's time that a process cannot take.
func (in input) fits(process model.Model) error {
	return cmp.Or(in.reading.CheckWeights(process.Name(), model.MostWeight(process)),
		in.grouping.CheckTimes(func(time float64) error { return model.CheckTime(process, in.graph, time) }))
}

func (f *inputFlags) check() error {
	if f.missing != nil {
		f.communityOptions.Missing = &f.missing
	}
	if f.options.Transpose && f.communities == "" && f.wantsGroups() {
		return errors.New("with --transpose, the file's own attributes describe what are now hyperedges: give the groups with --communities")
	}
	return errors.Join(f.options.Check(), f.communityOptions.Check())
}

func (f *inputFlags) wantsGroups() bool {
	return f.communities != "" || f.missing != nil || f.communityOptions != datasets.CommunityOptions{}
}

// openBeside returns a file that goes with another, or nil if there is none.
func openBeside(name string) (*datasets.File, error) {
	file, err := datasets.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return &file, err
}

func (f *inputFlags) read(command *cobra.Command, name string) (in input, err error) {
	if err := f.check(); err != nil {
		return in, usageError{err}
	}
	if f.communityOptions.Time != "" && f.communities == "" && f.communityOptions.Attribute == "" {
		return in, usageError{errors.New("--group-time names a column of a table of groups, so it needs --communities or --attribute; the events' own times are found without it")}
	}
	if in.file, err = f.open(command, name); err != nil {
		return in, err
	}
	partner, errPartner := openBeside(datasets.PartnerName(name))
	times, errTimes := openBeside(datasets.TimesName(name))
	if err := cmp.Or(errPartner, errTimes); err != nil {
		return in, err
	}
	if in.reading, err = datasets.Read(in.file, datasets.Companions{Partner: partner, Times: times}, f.options); err != nil {
		return in, err
	}
	in.graph = in.reading.Graph
	command.PrintErrln(in.reading.Summary)
	if warn(command, in.reading.Warnings); !f.wantsGroups() {
		return in, nil
	}
	labels := in.file
	if f.communities != "" && f.communities != name {
		if labels, err = f.open(command, f.communities); err != nil {
			return in, err
		}
	}
	options := f.communityOptions
	if options.Time != "" {
		options.Dates = f.options.Dates
	}
	in.grouping, err = datasets.ReadGrouping(labels, in.graph, options)
	in.given = in.grouping.Groups
	if warn(command, in.grouping.Warnings); err == nil && len(in.given.Moments()) > 1 {
		command.PrintErrf("note: the groups have %d times, and disparity, worst share, gap and welfare are means over those\n", len(in.given.Moments()))
	}
	return in, err
}

// readNodes reads the list of ids that a flag names, if it names one.
func (f *inputFlags) readNodes(command *cobra.Command, in input, flag, name string) ([]hypergraph.Node, error) {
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

func (in input) wrap(err error) error { return fmt.Errorf("%s: %w", in.file.Name, err) }
