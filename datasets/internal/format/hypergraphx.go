package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
)

var hypergraphxStart = regexp.MustCompile(`^\s*\[\s*\{[^\[]*"(hypergraph_type|idx|interaction)"`)

func isHypergraphx(in *Input) (bool, error) {
	return hypergraphxStart.MatchString(in.Text[:min(len(in.Text), 4096)]), nil
}

// readHypergraphx reads an array of records: one for the whole, and one for each node and hyperedge.
func readHypergraphx(in *Input, into *collect.Collector) error {
	whole, err := in.parseLiterals()
	if err != nil {
		return err
	}
	if len(whole) != 1 || whole[0].Kind != literal.List {
		return errors.New("the format hypergraphx is one array of records")
	}
	for _, record := range whole[0].Items {
		metadata := record.Get("metadata")
		switch kind := record.Get("type").Text; {
		case kind == "node":
			err = addDescribed(record.Get("idx"), metadata, into)
		case kind == "edge":
			members := record.Get("interaction")
			err = addInteraction(collect.Edge{Line: int(members.Line), Weight: record.Get("weight").Text}.With(metadata), members, into)
		case record.Get("hypergraph_type").Kind == literal.Null && record.Get("hypergraph_metadata").Kind == literal.Null:
			err = fmt.Errorf(`line %d: a record needs "hypergraph_type", or the "type" node or edge`, record.Line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addDescribed adds a node with its attributes.
func addDescribed(id, attributes literal.Value, into *collect.Collector) error {
	if err := into.AddNode(id.Text); err != nil {
		return fmt.Errorf("line %d: %w", id.Line, err)
	}
	if into.Describe != nil {
		into.Describe(id.Text, attributes)
	}
	return nil
}

// addInteraction takes a list of nodes, or a list of the tail and the head.
func addInteraction(edge collect.Edge, members literal.Value, into *collect.Collector) error {
	if sides := members.Items; len(sides) == 2 && sides[0].Kind == literal.List && sides[1].Kind == literal.List {
		members.Items, edge.Incidences = slices.Concat(sides[0].Items, sides[1].Items), collect.FromTo(len(sides[0].Items), len(sides[1].Items))
	}
	ids, err := members.Scalars()
	if err != nil {
		return err
	}
	return into.Add(edge, ids...)
}
