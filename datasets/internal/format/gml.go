package format

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/jsonwalk"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

var gmlStart = regexp.MustCompile(`(?i)^\s*((#|Creator\b|Version\b).*\s+)*graph\s*\[`)

func isGML(in *Input) (bool, error) {
	return gmlStart.MatchString(in.Text[:min(len(in.Text), 4096)]), nil
}

// gml is a file as far as it has been read. It is keys, each with a number, a string, or more keys in brackets.
type gml struct {
	network
	rest     string
	line     int32
	directed bool
}

// readGML reads `graph [ node [ id 1 label "a" ] edge [ source 1 target 2 ] ]`.
func readGML(in *Input, into *collect.Collector) error {
	g := &gml{rest: in.Text, line: 1}
	if _, err := g.items("", 0); err != nil {
		return err
	}
	if !g.hasGraph {
		return errors.New("there is no `graph [ … ]`")
	}
	for e := range g.edges {
		g.edges[e].Order = arcIf(g.directed)
	}
	return g.flush(into)
}

// token returns a bracket, a word, a string with its quotes, or "" at the end.
func (g *gml) token() (token string) {
	for token == "" && g.rest != "" {
		length := 1
		switch first := g.rest[0]; first {
		case '"':
			length = 2 + strings.IndexByte(g.rest[1:], '"')
			if token = g.rest[:length]; length == 1 {
				return ""
			}
		case '#':
			comment, _, _ := strings.Cut(g.rest, "\n")
			length = len(comment)
		case '[', ']':
			token = g.rest[:1]
		case ' ', '\t', '\n':
		default:
			if length = strings.IndexAny(g.rest, " \t\n[]\""); length < 0 {
				length = len(g.rest)
			}
			token = g.rest[:length]
		}
		g.line, g.rest = g.line+int32(strings.Count(g.rest[:length], "\n")), g.rest[length:]
	}
	return token
}

// items reads up to the closing bracket. Nodes and edges are taken as they end, and are not among the items.
func (g *gml) items(parent string, depth int) (items []literal.Value, err error) {
	if depth > jsonwalk.MaxDepth {
		return nil, fmt.Errorf("line %d: it is nested deeper than the limit of %d", g.line, jsonwalk.MaxDepth)
	}
	for err == nil {
		key := g.token()
		if key == "]" && depth > 0 || key == "" && g.rest == "" && depth == 0 {
			break
		}
		item := literal.Value{Kind: literal.Word, Line: g.line, Key: key, Text: g.token()}
		switch {
		case key == "" || item.Text == "":
			return nil, fmt.Errorf("line %d: it ends too early: is the file truncated?", g.line)
		case strings.ContainsAny(key[:1], `[]"`) || item.Text == "]":
			return nil, fmt.Errorf("line %d: there should be a key and a value, not %.20q and %.20q", item.Line, key, item.Text)
		case item.Text == "[":
			item.Kind = literal.Map
			item.Items, err = g.items(strings.ToLower(key), depth+1)
		case item.Text[0] == '"':
			item.Kind, item.Text = literal.String, cells.Trim(html.UnescapeString(item.Text[1:len(item.Text)-1]))
		}
		if err == nil && (depth == 0 || depth == 1 && parent == "graph") {
			err = g.take(item)
		} else if item.Kind != literal.Map { // such as graphics
			items = append(items, item)
		}
	}
	return items, err
}

func (g *gml) take(item literal.Value) error {
	switch strings.ToLower(item.Key) {
	case "graph":
		return g.addGraph(int(item.Line))
	case "directed":
		g.directed = item.Text == "1"
	case "node":
		node := declaredNode{id: item.Get("id").Text, name: item.Get("label").Text, attributes: item}
		node.attributes.Items = slices.DeleteFunc(item.Items, func(value literal.Value) bool { return value.Key == "id" || value.Key == "label" })
		if g.nodes = append(g.nodes, node); node.id == "" {
			return fmt.Errorf("line %d: the node has no id", item.Line)
		}
	case "edge":
		return g.addEdge(collect.Edge{Line: int(item.Line)}, item, item.Get("source").Text, item.Get("target").Text)
	}
	return nil
}
