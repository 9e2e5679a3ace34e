package labels

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/format"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// readAttributes takes the labels from the nodes of a hypergraph's file, and reports whether it is one.
func (l *labelling) readAttributes(doc source.Document) (bool, error) {
	type pair struct {
		node  string
		value literal.Value
	}
	attributes := map[string][]pair{}
	in := &format.Input{Document: doc}
	described, err := format.Describe(in, func(node string, given literal.Value) {
		for _, item := range given.Items {
			attributes[item.Key] = append(attributes[item.Key], pair{node, item})
		}
	})
	// A table of labels can look like a list of contacts.
	if !described || (len(attributes) == 0 || l.Time != "") && in.Format == "contacts" || l.Format+l.NodeColumn != "" {
		return false, nil
	}
	if err != nil || l.Time != "" {
		return true, cmp.Or(err, errNoTable)
	}
	names := slices.Sorted(maps.Keys(attributes))
	chosen, err := l.choose(names, "node attribute")
	for _, i := range chosen {
		for _, p := range attributes[names[i]] {
			err = cmp.Or(err, l.assignValue(p.node, names[i], p.value))
		}
	}
	return true, err
}

// assignValue takes a label, a list of labels, or null.
func (l *labelling) assignValue(node, attribute string, value literal.Value) error {
	values := value.Items
	if value.Kind != literal.List {
		values = []literal.Value{value}
	}
	for _, value := range values {
		if value.Kind == literal.List || value.Kind == literal.Map {
			return fmt.Errorf("the label of node %s is %v, but must be text or a number", text.Quote(node), value)
		}
		l.assign(node, attribute, value.Text)
	}
	return nil
}

// isLiteral tells brackets around the whole from those of a first id.
func (l *labelling) isLiteral(content string) bool {
	first := cells.Split(content, cells.Any)
	return literal.Opens(content) && (first == nil || !l.knows(strings.TrimSuffix(first[0], ":")))
}

// readLiteral reads lists of members, as CDlib writes them, a map from node to label or from group to members, or a list of labels.
func (l *labelling) readLiteral(content string) error {
	values, err := literal.ParseAll(content, 1)
	if err != nil {
		return err
	}
	whole := literal.Value{Kind: literal.List, Items: values}
	if len(values) == 1 {
		whole = values[0]
	}
	if lists := whole.Get("communities"); lists.Kind == literal.List {
		whole = lists
	}
	form := cmp.Or(l.Format, l.literalForm(whole))
	if form == Lines {
		var lines []line
		for _, item := range whole.Items {
			lines = append(lines, line{int(item.Line), cells.Quote(item.Text)})
		}
		return l.readByNumber(lines, nil)
	}
	for i, item := range whole.Items {
		if form == Pairs {
			err = cmp.Or(err, l.assignValue(item.Key, "", item))
			continue
		}
		members, notIDs := item.Scalars()
		for _, id := range members {
			l.assign(id, "", cmp.Or(item.Key, strconv.Itoa(i+1)))
		}
		err = cmp.Or(err, notIDs)
	}
	return err
}

func (l *labelling) literalForm(whole literal.Value) string {
	keysKnown := table.Count(whole.Items, func(item literal.Value) bool { return l.knows(item.Key) })
	switch hasScalar := slices.ContainsFunc(whole.Items, literal.Value.IsScalar); {
	case whole.Kind == literal.Map && (hasScalar || 2*keysKnown >= l.graph.NumNodes()):
		return Pairs
	case hasScalar:
		return Lines
	}
	return Lists
}
