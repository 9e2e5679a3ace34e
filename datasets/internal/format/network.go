package format

import (
	"fmt"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/text"
)

// A network is what GML and GraphML hold: nodes, and edges that refer to their ids in any order.
type network struct {
	nodes []declaredNode
	edges []collect.Edge
	ends  [][]string
	// count is that of all ends.
	count    int
	hasGraph bool
}

type declaredNode struct {
	id, name   string
	attributes literal.Value
}

func arcIf(isDirected bool) collect.Order {
	if isDirected {
		return collect.Arc
	}
	return collect.Unordered
}

func (n *network) addGraph(line int) error {
	if n.hasGraph {
		return fmt.Errorf("line %d: a second graph starts here, and a file may hold only one", line)
	}
	n.hasGraph = true
	return nil
}

// addEdge takes the attribute "value" for the weight too, as Newman's files have it.
func (n *network) addEdge(edge collect.Edge, attributes literal.Value, ends ...string) error {
	edge.Weight = attributes.Get("value").Text
	edge = edge.With(attributes)
	if n.count += len(ends); n.count > collect.MaxIncidences {
		return collect.ErrTooMany
	}
	n.edges, n.ends = append(n.edges, edge), append(n.ends, ends)
	return nil
}

// flush calls nodes by their names if each has its own, and otherwise by their ids.
func (n *network) flush(into *collect.Collector) error {
	names, nameOf := map[string]bool{}, map[string]string{}
	for _, node := range n.nodes {
		if collect.CheckID(node.name) == nil {
			names[node.name] = true
		}
	}
	if len(names) > 0 && len(names) < len(n.nodes) {
		into.Addf("not every node has a label of its own, so nodes go by their ids")
	}
	for _, node := range n.nodes {
		if nameOf[node.id] != "" {
			return fmt.Errorf("line %d: a second node has the id %s", node.attributes.Line, text.Quote(node.id))
		}
		if nameOf[node.id] = node.id; len(names) == len(n.nodes) {
			nameOf[node.id] = node.name
		}
		if err := addDescribed(literal.Value{Text: nameOf[node.id], Line: node.attributes.Line}, node.attributes, into); err != nil {
			return err
		}
	}
	for e, ends := range n.ends {
		for i, id := range ends {
			if ends[i] = nameOf[id]; n.nodes == nil {
				ends[i] = id
			} else if ends[i] == "" {
				return fmt.Errorf("%v: no node has the id %s", n.edges[e], text.Quote(id))
			}
		}
		if err := into.Add(n.edges[e], ends...); err != nil {
			return err
		}
	}
	return nil
}
