package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/xmlwalk"
	"fairspread/internal/cells"
)

var graphMLStart = regexp.MustCompile(`(?s)^\s*(<[?!].*)?<(\w+:)?graphml[\s>]`)

func isGraphML(in *Input) (bool, error) {
	return graphMLStart.MatchString(in.Text[:min(len(in.Text), 4096)]), nil
}

// graphML is a file as far as it has been read.
type graphML struct {
	network
	// names gives each key's attr.name, and defaults what a node, edge or hyperedge has without data.
	names    map[string]string
	defaults map[string][]literal.Value
}

const mostDefaults = 100

// endpointSides takes a hyperedge to lead out of its tail, and into its head.
var endpointSides = map[string]collect.Side{"out": collect.Tail, "in": collect.Head, "undir": collect.Both, "": collect.Both}

// readGraphML reads nodes, edges and hyperedges, those of nested graphs too.
func readGraphML(in *Input, into *collect.Collector) error {
	g := &graphML{names: map[string]string{}, defaults: map[string][]literal.Value{}}
	if err := xmlwalk.Walk(in.Text, []string{"key", "node", "edge", "hyperedge", "graph"}, g.visit); err != nil {
		return err
	}
	if !g.hasGraph {
		return errors.New("there is no <graph> in a <graphml>")
	}
	return g.flush(into)
}

func (g *graphML) visit(e *xmlwalk.Element) error {
	switch e.Parent.Name + "/" + e.Name {
	case "graphml/key":
		return g.addKey(e)
	case "graphml/graph":
		return g.addGraph(e.Line)
	case "graph/node":
		g.nodes = append(g.nodes, declaredNode{id: e.Get("id"), attributes: g.attributes(e)})
	case "graph/edge":
		directed := cmp.Or(e.Get("directed"), e.Parent.Get("edgedefault"))
		edge := collect.Edge{Line: e.Line, Name: e.Get("id"), Order: arcIf(directed == "true" || directed == "1" || directed == "directed")}
		return g.addEdge(edge, g.attributes(e), e.Get("source"), e.Get("target"))
	case "graph/hyperedge":
		edge := collect.Edge{Line: e.Line, Name: e.Get("id")}
		var members []string
		for _, end := range e.Children {
			if end.Name == "endpoint" {
				members = append(members, end.Get("node"))
				edge.Incidences = append(edge.Incidences, collect.Incidence{Line: end.Line, Side: cmp.Or(endpointSides[end.Get("type")], collect.Garbled)})
			}
		}
		return g.addEdge(edge, g.attributes(e), members...)
	}
	return nil
}

func (g *graphML) addKey(e *xmlwalk.Element) error {
	name := cmp.Or(e.Get("attr.name"), e.Get("id"))
	g.names[e.Get("id")] = name
	for _, kind := range []string{"node", "edge", "hyperedge"} {
		for _, child := range e.Children {
			if domain := cmp.Or(e.Get("for"), "all"); child.Name == "default" && (domain == kind || domain == "all") {
				g.defaults[kind] = append(g.defaults[kind], literal.Value{Kind: literal.String, Key: name, Text: cells.Trim(child.Text)})
			}
		}
		if len(g.defaults[kind]) > mostDefaults {
			return fmt.Errorf("line %d: more than the limit of %d keys have a default", e.Line, mostDefaults)
		}
	}
	return nil
}

// attributes returns an element's data. What holds elements of its own is a drawing, and is left out.
func (g *graphML) attributes(e *xmlwalk.Element) literal.Value {
	values := literal.Value{Kind: literal.Map, Line: int32(e.Line)}
	for _, data := range e.Children {
		if data.Name == "data" && data.Children == nil {
			values.Items = append(values.Items, literal.Value{Kind: literal.String, Key: cmp.Or(g.names[data.Get("key")], data.Get("key")), Text: cells.Trim(data.Text)})
		}
	}
	for _, value := range g.defaults[e.Name] {
		if !slices.ContainsFunc(values.Items, func(item literal.Value) bool { return item.Key == value.Key }) {
			values.Items = append(values.Items, value)
		}
	}
	return values
}
