package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/labels"
	"fairspread/datasets/internal/source"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// CommunityFormats returns the names of the forms that a file of groups can have.
func CommunityFormats() []string { return []string{labels.Pairs, labels.Lines, labels.Lists} }

// CommunityOptions say how to read communities. The zero value works it out from the file.
type CommunityOptions struct {
	// Attribute names the node attributes, or the columns, that hold the
	// labels. Several are separated by commas, and a column may go by its number.
	Attribute string `toml:"attribute"`
	// Member and Separator are as in [Options].
	Member    string `toml:"member"`
	Separator string `toml:"separator"`
	// Format is one of [CommunityFormats].
	Format string `toml:"format"`
	// Missing lists labels that mean none. The pointer keeps the options comparable.
	Missing *[]string `toml:"missing"`
	// NodeColumn is the name or the number of the column of a table that holds the nodes.
	NodeColumn string `toml:"node_column"`
	// Time is that of the column that holds each row's time, for groups that change. Dates is as in [Options].
	Time  string `toml:"time"`
	Dates string `toml:"dates"`
}

// Check reports a wrong option.
func (o CommunityOptions) Check() error {
	var form error
	if o.Time != "" && cmp.Or(o.Format, labels.Pairs) != labels.Pairs {
		form = fmt.Errorf("groups with a time come from a table with a node in each row, and not from the format %q", o.Format)
	}
	return errors.Join(optional("separator", o.Separator, cells.Separators()), optional("format of communities", o.Format, CommunityFormats()),
		optional("order of dates", o.Dates, DateOrders()), form)
}

// Grouping is the groups of a hypergraph's nodes, and how they were read.
type Grouping struct {
	Groups *community.Groups
	// Options give the same reading again, and Warnings say what had to be overlooked.
	Options  CommunityOptions
	Warnings []string

	name string
	// places has the first row of each moment.
	places []string
}

// CheckTimes returns the error of the first time that does not fit, with its place in the file.
func (g Grouping) CheckTimes(fit func(time float64) error) error {
	for i, place := range g.places {
		if err := fit(g.Groups.Moments()[i].Time); err != nil {
			return fmt.Errorf("%s: %s: %w", g.name, place, err)
		}
	}
	return nil
}

// ReadGrouping reads the groups of h's nodes, which may overlap and leave nodes out.
func ReadGrouping(file File, h *hypergraph.Hypergraph, options CommunityOptions) (Grouping, error) {
	if err := options.Check(); err != nil {
		return Grouping{}, err
	}
	doc, err := file.unpack(source.Choice{Member: options.Member, Flags: labels.Flags, Guess: func(name string) bool {
		return strings.HasPrefix(name, "node-labels") || strings.HasPrefix(name, "ent.") || strings.Contains(name, "communit")
	}})
	if err != nil {
		return Grouping{}, err
	}
	found := labels.Options{
		Attribute: options.Attribute, Separator: options.Separator, Format: options.Format, NodeColumn: options.NodeColumn, Missing: *cmp.Or(options.Missing, new([]string)),
		Time: options.Time, Dates: options.Dates,
	}
	read, err := labels.Read(doc, h, &found)
	options.Separator, options.Format, options.NodeColumn, options.Dates = found.Separator, found.Format, found.NodeColumn, found.Dates
	return Grouping{read.Groups, options, read.About(doc.Name), doc.Name, read.Places}, advice.InFile(doc.Name, err)
}

// ReadGroups is [ReadGrouping] for when only the groups and the warnings are wanted.
func ReadGroups(file File, h *hypergraph.Hypergraph, options CommunityOptions) (*community.Groups, []string, error) {
	grouping, err := ReadGrouping(file, h, options)
	return grouping.Groups, grouping.Warnings, err
}

// ReadCommunities is [ReadGroups] for a file that gives every node exactly one label.
func ReadCommunities(file File, h *hypergraph.Hypergraph, options CommunityOptions) (*community.Partition, []string, error) {
	groups, warnings, err := ReadGroups(file, h, options)
	if err != nil {
		return nil, nil, err
	}
	for v := range hypergraph.Node(h.NumNodes()) {
		if own := groups.LabelsOf(v); len(own) == 0 {
			return nil, nil, fmt.Errorf("%s: node %s has no label", file.Name, text.Quote(h.ID(v)))
		} else if len(own) > 1 {
			return nil, nil, fmt.Errorf("%s: node %s has two labels, %s and %s", file.Name, text.Quote(h.ID(v)), text.Quote(own[0]), text.Quote(own[1]))
		}
	}
	return groups.Partition(), warnings, nil
}
