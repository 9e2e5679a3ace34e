// Package labels reads the groups that a hypergraph's nodes belong to.
package labels

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/sheet"
	"fairspread/internal/text"
)

const (
	// Attribute is the node attribute that is written, and read by default.
	Attribute = "community"
	// Flags is what the flags for a file of labels start with.
	Flags advice.Prefix = "communities-"
)

// The forms of a file: a node and its labels on each line, line i for node i, or a group on each line.
const (
	Pairs = "pairs"
	Lines = "labels"
	Lists = "groups"
)

// Options are the choices that a user can make.
type Options struct {
	Attribute, Separator, Format, NodeColumn, Time, Dates string
	Missing                                               []string
}

// A labelling collects each node's labels.
type labelling struct {
	*Options
	advice.Warnings
	graph  *hypergraph.Hypergraph
	knows  func(id string) bool
	labels [][]string
	// attributes is how many labels a node is expected to have.
	attributes int
	// unknown holds the ids that are not nodes.
	unknown      map[string]bool
	firstUnknown string
	// moments has the rows of each time, and now those of the row that is being read. Both are nil unless groups change.
	moments map[float64]*moment
	now     *moment
}

// Result is what a file gives.
type Result struct {
	Groups *community.Groups
	advice.Warnings
	// Places says where each of the groups' moments is first named.
	Places []string
}

// Read returns the groups that a file gives to h's nodes, and leaves in the options how it was read.
func Read(doc source.Document, h *hypergraph.Hypergraph, options *Options) (Result, error) {
	l := &labelling{Options: options, graph: h, knows: IsNode(h), labels: make([][]string, h.NumNodes()), attributes: 1, unknown: map[string]bool{}}
	described, err := l.readAttributes(doc)
	switch {
	case described || err != nil:
	case l.isLiteral(doc.Text) && l.Time != "":
		err = errNoTable
	case l.isLiteral(doc.Text):
		err = l.readLiteral(doc.Text)
	default:
		err = l.readText(doc)
	}
	if err != nil {
		return Result{}, err
	}
	read := Result{Groups: community.NewGroups(l.labels)}
	if err = l.review(read.Groups); err == nil && l.Time != "" {
		read.Groups, read.Places, err = l.inTime()
	}
	if read.Warnings = l.Warnings; err != nil {
		return Result{}, err
	}
	return read, nil
}

// FindNode looks an id up, undoing what a spreadsheet or our own CSV may have done to it.
func FindNode(h *hypergraph.Hypergraph, id string) (hypergraph.Node, bool) {
	if v, found := h.Lookup(id); found {
		return v, true
	}
	id = cells.Whole(sheet.Unguard(id))
	if v, found := h.Lookup(id); found {
		return v, true
	}
	return h.Lookup(cells.Tidy(id))
}

// IsNode returns the test of whether FindNode finds an id.
func IsNode(h *hypergraph.Hypergraph) func(id string) bool {
	return func(id string) bool {
		_, found := FindNode(h, id)
		return found
	}
}

// assign gives a node a label, unless that stands for none. With several attributes, a label starts with the name of its own.
func (l *labelling) assign(id, attribute, label string) {
	v, found := FindNode(l.graph, id)
	if !found {
		l.unknown[id], l.firstUnknown = true, cmp.Or(l.firstUnknown, text.Quote(id))
		return
	}
	if label = cells.Tidy(cells.Whole(sheet.Unguard(cells.Trim(label)))); label == "" || slices.Contains(l.Missing, label) {
		return
	}
	if l.attributes > 1 {
		label = attribute + "=" + label
	}
	label = strings.Clone(label)
	if l.labels[v] = append(l.labels[v], label); l.now != nil {
		l.now.members = append(l.now.members, member{v, label})
	}
}

const anotherHypergraph = "are these the communities of another hypergraph?"

// review refuses labels that cover under half the nodes, and warns of all else that a partition would not have.
func (l *labelling) review(groups *community.Groups) error {
	var none []string
	for v := range hypergraph.Node(l.graph.NumNodes()) {
		if len(groups.Of(v)) == 0 {
			none = append(none, l.graph.ID(v))
		}
	}
	if 2*len(none) > l.graph.NumNodes() {
		return fmt.Errorf("node %s and %d more of the %d have no label: %s", text.Quote(none[0]), len(none)-1, l.graph.NumNodes(), anotherHypergraph)
	}
	if none != nil {
		l.Addf("there is no label for %d of the %d nodes (the first: %s); they count for influence only", len(none), l.graph.NumNodes(), text.Quote(none[0]))
	}
	if several := l.overlapping(groups); several != nil && l.Time == "" {
		l.Addf("there are several labels for %d of the %d nodes (the first: %s), so the groups overlap", len(several), l.graph.NumNodes(), text.Quote(several[0]))
	}
	if len(l.unknown) > 0 {
		l.Addf("%d of its ids are not in the hypergraph (the first: %s); their labels are ignored", len(l.unknown), l.firstUnknown)
	}
	names := slices.Sorted(slices.Values(groups.Labels()))
	if alike := advice.LookAlike(names, func(name string) (int, bool) { return slices.BinarySearch(names, name) }); alike != "" {
		l.Addf("the labels %s look alike, but are read as two groups", alike)
	}
	for _, name := range names {
		if _, value, _ := strings.Cut(name, "="); cells.IsMissing(cmp.Or(value, name)) || strings.EqualFold(cmp.Or(value, name), "unknown") {
			l.Addf("%s is read as a group; if it means no label, pass --missing %s (in a study, missing = [%[2]q])", text.Quote(name), cmp.Or(value, name))
		}
	}
	return nil
}

// overlapping returns the nodes that have more labels than there are attributes.
func (l *labelling) overlapping(groups *community.Groups) (ids []string) {
	for v := range hypergraph.Node(l.graph.NumNodes()) {
		if len(groups.Of(v)) > l.attributes {
			ids = append(ids, l.graph.ID(v))
		}
	}
	return ids
}

// choose picks the attributes or columns that were asked for, the one called
// "community", or the only one. Empty names are passed over.
func (l *labelling) choose(names []string, what string) (chosen []int, err error) {
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	wanted := []string{cmp.Or(l.Attribute, Attribute)}
	if l.Attribute == "" && len(named) == 1 {
		wanted = named
	}
	if column.Find(names, wanted[0]) < 0 {
		wanted = strings.Split(wanted[0], ",")
	}
	for _, name := range wanted {
		i := column.Find(names, name)
		switch {
		case len(named) == 0:
			return nil, fmt.Errorf("there is no %s to take labels from", what)
		case i < 0 || names[i] == "":
			return nil, fmt.Errorf("there is no %s %q; choose from %q with %s", what, name, named, advice.Setting("attribute", "NAME"))
		}
		chosen = append(chosen, i)
	}
	l.attributes = len(chosen)
	return chosen, nil
}
