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
}

// Check reports a wrong option.
func (o CommunityOptions) Check() error {
	return errors.Join(optional("separator", o.Separator, cells.Separators()), optional("format of communities", o.Format, CommunityFormats()))
}

// ReadGroups reads the groups of h's nodes, which may overlap and leave nodes
// out, and returns warnings about what it had to overlook.
func ReadGroups(file File, h *hypergraph.Hypergraph, options CommunityOptions) (*community.Groups, []string, error) {
	if err := options.Check(); err != nil {
		return nil, nil, err
	}
	doc, err := file.unpack(source.Choice{Member: options.Member, Flags: labels.Flags, Guess: func(name string) bool {
		return strings.HasPrefix(name, "node-labels") || strings.HasPrefix(name, "ent.") || strings.Contains(name, "communit")
	}})
	if err != nil {
		return nil, nil, err
	}
	groups, warnings, err := labels.Read(doc, h, labels.Options{
		Attribute: options.Attribute, Separator: options.Separator, Format: options.Format, Missing: *cmp.Or(options.Missing, new([]string)),
	})
	return groups, warnings.About(doc.Name), advice.InFile(doc.Name, err)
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
