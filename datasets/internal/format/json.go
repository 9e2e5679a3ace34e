package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/source"
	"fairspread/internal/text"
)

// firstGroup is a text up to its first closing bracket.
var firstGroup = regexp.MustCompile(`^[^\])}]*`)

// isLiteral tells lists in brackets from ids that start with one, such as [Fe] or (+)-limonene.
func isLiteral(in *Input) (bool, error) {
	first := in.firstLine("#")
	if !literal.Opens(first) {
		return source.HasExtension(in.Name, ".json"), nil
	}
	isOneGroup := func(line string) bool { return len(firstGroup.FindString(line)) >= len(strings.TrimRight(line, ","))-1 }
	lines := in.lines(sampleSize, "#")
	hasMarks := func(line string) bool { return strings.ContainsAny(firstGroup.FindString(line[1:]), `, "'[({`) }
	return len(first) == 1 || hasMarks(first) || all(lines, literal.Opens) && slices.ContainsFunc(lines, func(line string) bool { return isOneGroup(line) && hasMarks(line) }), nil
}

// parseLiterals counts before it parses: a text cannot hold more ids than commas, spaces and lines.
func (in *Input) parseLiterals() ([]literal.Value, error) {
	if max(strings.Count(in.Text, ","), strings.Count(in.Text, "\n")) > collect.MaxIncidences {
		return nil, collect.ErrTooMany
	}
	return literal.ParseAll(in.Text, 1)
}

// readLiteral reads a list of lists, a map from names to lists, or one list a line.
func readLiteral(in *Input, into *collect.Collector) error {
	edges, err := in.parseLiterals()
	if errors.Is(err, collect.ErrTooMany) {
		return err
	}
	if err != nil {
		return fmt.Errorf("%w. It is read as JSON or Python, by its brackets; if those belong to ids, put the ids in quotes", err)
	}
	if len(edges) == 1 && (edges[0].Kind == literal.Map || !slices.ContainsFunc(edges[0].Items, literal.Value.IsScalar)) {
		if edges, err = unwrap(edges[0], into); err != nil {
			return err
		}
	}
	// Python's sets have no order.
	order := collect.Listed
	if in.Directed && pythonSet.MatchString(in.Text) {
		order = collect.Unordered
	}
	for _, edge := range edges {
		if err := addLiteral(collect.Edge{Line: int(edge.Line), Name: edge.Key, Order: order}, edge, into); err != nil {
			return err
		}
	}
	return nil
}

var pythonSet = regexp.MustCompile(`set\(|\{[^:{}]*\}`)

// addLiteral adds a list of ids, or a record such as {"nodes": [1, 2], "time": 3}.
// If directions are asked for, it may be a list of the tail and the head, or a record with those.
func addLiteral(about collect.Edge, edge literal.Value, into *collect.Collector) error {
	if edge.Kind == literal.Map {
		about = about.With(edge)
		about.Order = collect.Unordered
		switch tail, head := edge.Get("tail"), edge.Get("head"); {
		case into.Directed && tail.Kind == literal.List && head.Kind == literal.List:
			edge = literal.Value{Kind: literal.List, Line: edge.Line, Items: []literal.Value{tail, head}}
		case edge.Get("nodes").Kind != literal.Null:
			edge = edge.Get("nodes")
		case edge.Get("members").Kind != literal.Null:
			edge = edge.Get("members")
		default:
			return fmt.Errorf(`line %d: there should be a list of ids, or an object with "nodes" or "members", or under --directed with "tail" and "head"`, edge.Line)
		}
	}
	if _, err := edge.Scalars(); err != nil && !into.Directed {
		return err
	}
	return addInteraction(about, edge, into)
}

// unwrap returns the hyperedges in a file's one value, which may keep them under "edges" beside its "nodes".
func unwrap(whole literal.Value, into *collect.Collector) ([]literal.Value, error) {
	i := slices.IndexFunc(whole.Items, func(item literal.Value) bool {
		return column.Is(item.Key, "edge", "hyperedge", "simplice") && len(item.Items) > 0 && !item.Items[0].IsScalar()
	})
	if i < 0 {
		return whole.Items, nil
	}
	for _, item := range whole.Items {
		nodes, err := item.Scalars()
		if item.Key != "nodes" || err != nil {
			if item.Key != whole.Items[i].Key {
				into.Addf("the key %s is ignored", text.Quote(item.Key))
			}
			continue
		}
		for _, id := range nodes {
			if err := into.AddNode(id); err != nil {
				return nil, fmt.Errorf("line %d: %w", item.Line, err)
			}
		}
	}
	return whole.Items[i].Items, nil
}
