package datasets

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fairspread/datasets/internal/jsonwalk"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/sheet"
	"fairspread/internal/text"
)

// CommunityOptions say how to read communities. The zero value works it out from the file.
type CommunityOptions struct {
	// Attribute names the HIF node attribute, or the column, that holds the labels.
	Attribute string `toml:"attribute"`
	// Member and Separator are as in [Options].
	Member    string `toml:"member"`
	Separator string `toml:"separator"`
}

// Check reports a wrong option.
func (o CommunityOptions) Check() error { return checkSeparator(o.Separator) }

// ReadCommunities reads one label for every node of h, and returns warnings
// about what it had to overlook.
func ReadCommunities(file File, h *hypergraph.Hypergraph, options CommunityOptions) (*community.Partition, []string, error) {
	p, warnings, err := readCommunities(file, h, options)
	if err != nil {
		// The advice is worded for hypergraphs, whose flags these would be.
		return nil, nil, errors.New(strings.NewReplacer("--member ", "--communities-member ", "--separator ", "--communities-separator ").Replace(err.Error()))
	}
	return p, warnings, nil
}

func readCommunities(file File, h *hypergraph.Hypergraph, options CommunityOptions) (*community.Partition, []string, error) {
	if err := options.Check(); err != nil {
		return nil, nil, err
	}
	doc, err := unpack(file, options.Member, func(name string) bool {
		return strings.HasPrefix(name, "node-labels") || strings.Contains(name, "communit")
	})
	if err != nil {
		return nil, nil, err
	}
	l := &labelling{graph: h, options: options, labels: make([]string, h.NumNodes())}
	if isJSON(doc.text) {
		err = l.readAttribute(doc.text)
	} else {
		err = l.readText(doc.text)
	}
	if err == nil {
		err = l.checkComplete()
	}
	if err != nil {
		return nil, nil, inFile(doc.name, err)
	}
	return community.NewPartition(l.labels), l.warnings.about(doc.name), nil
}

const anotherHypergraph = "are these the communities of another hypergraph?"

// labelling collects each node's label.
type labelling struct {
	graph    *hypergraph.Hypergraph
	options  CommunityOptions
	labels   []string
	warnings warnings
}

// findNode looks an id up, undoing what a spreadsheet or our own CSV may have done to it.
func findNode(h *hypergraph.Hypergraph, id string) (hypergraph.Node, bool) {
	if v, found := h.Lookup(id); found {
		return v, true
	}
	id = cells.Whole(sheet.Unguard(id))
	if v, found := h.Lookup(id); found {
		return v, true
	}
	return h.Lookup(tidy(id))
}

func (l *labelling) knows(id string) bool {
	_, found := findNode(l.graph, id)
	return found
}

func (l *labelling) assign(id, label string) error {
	v, found := findNode(l.graph, id)
	label = tidy(cells.Whole(sheet.Unguard(label)))
	switch {
	case !found:
		return fmt.Errorf("node %s is not in the hypergraph: %s", text.Quote(id), anotherHypergraph)
	case label == "":
		return fmt.Errorf("node %s has no label", text.Quote(id))
	case l.labels[v] != "" && l.labels[v] != label:
		return fmt.Errorf("node %s has two labels, %s and %s", text.Quote(id), text.Quote(l.labels[v]), text.Quote(label))
	}
	l.labels[v] = label
	return nil
}

func (l *labelling) checkComplete() error {
	first := slices.Index(l.labels, "")
	if first < 0 {
		return nil
	}
	id := text.Quote(l.graph.ID(hypergraph.Node(first)))
	if others := len(slices.DeleteFunc(slices.Clone(l.labels), func(label string) bool { return label != "" })) - 1; others > 0 {
		return fmt.Errorf("node %s and %d more have no label: %s", id, others, anotherHypergraph)
	}
	return fmt.Errorf("node %s has no label", id)
}

// readAttribute takes the labels from a HIF file's node attributes.
func (l *labelling) readAttribute(source string) error {
	if _, err := jsonwalk.Outline(source); err != nil {
		return err
	}
	type pair struct{ node, label string }
	attributes := map[string][]pair{}
	_, err := walkHIF(source, func(section string, record hifRecord) {
		var attrs map[string]json.RawMessage
		if section != "nodes" || json.Unmarshal(record.attrs, &attrs) != nil {
			return
		}
		for name, value := range attrs {
			values := []json.RawMessage{value}
			if value[0] == '[' {
				_ = json.Unmarshal(value, &values) // already known to be valid
			}
			for _, value := range values {
				attributes[name] = append(attributes[name], pair{record.node, jsonText(value)})
			}
		}
	})
	if err != nil {
		return err
	}
	names := slices.Sorted(maps.Keys(attributes))
	chosen, err := l.chooseLabels(names, "node attribute")
	if err != nil {
		return err
	}
	for _, p := range attributes[names[chosen]] {
		if err := l.assign(p.node, p.label); err != nil {
			return err
		}
	}
	return nil
}

// chooseLabels picks the attribute or column that was asked for, the one
// called "community", or the only one. Empty names are passed over.
func (l *labelling) chooseLabels(names []string, what string) (int, error) {
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	wanted := l.options.Attribute
	if wanted == "" {
		if wanted = communityAttribute; len(named) == 1 {
			wanted = named[0]
		}
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 {
		return i, nil
	}
	if len(named) == 0 {
		return 0, fmt.Errorf("there is no %s to take labels from", what)
	}
	return 0, fmt.Errorf("there is no %s %q; choose from %q with %s", what, wanted, named, setting("attribute", "NAME"))
}
