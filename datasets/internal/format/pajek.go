package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

func isPajek(in *Input) (bool, error) {
	first := strings.ToLower(in.firstLine("%", "#"))
	return strings.HasPrefix(first, "*vertices") || strings.HasPrefix(first, "*network"), nil
}

// pajek is a network as far as it has been read.
type pajek struct {
	// Vertices 1 to nodes are the nodes, and the others hyperedges. Without such a split it is a graph.
	vertices, nodes int
	names           map[string]string
	section         string
	edges           collect.Pairs
	into            *collect.Collector
}

// readPajek reads "*Vertices N [n1]" and their names, and then "*Edges" or "*Arcs", each also as a list.
func readPajek(in *Input, into *collect.Collector) error {
	p := &pajek{names: map[string]string{}, into: into}
	for number, line := range contentLines(cells.Tidy(in.Text), "%", "#") {
		for row, err := range cells.Rows(line, cells.Space) {
			if row.Line = number; err != nil {
				return fmt.Errorf("line %d: a quote is out of place in %s", number, text.Quote(line))
			}
			if err := p.readRow(row); err != nil {
				return err
			}
		}
	}
	if p.section == "*vertices" || p.vertices == 0 {
		return errors.New("*Vertices, or *Edges after it, is missing: is the file truncated?")
	}
	if err := in.checkNodes(cmp.Or(p.nodes, p.vertices)); err != nil {
		return err
	}
	taken := map[string]bool{}
	for v := 1; v <= cmp.Or(p.nodes, p.vertices); v++ {
		name := p.name(strconv.Itoa(v))
		if err := into.AddNode(name); err != nil || taken[name] {
			return cmp.Or(err, fmt.Errorf("two vertices are called %s", text.Quote(name)))
		}
		taken[name] = true
	}
	return p.edges.Flush(into)
}

func (p *pajek) name(vertex string) string { return cmp.Or(p.names[vertex], vertex) }

func (p *pajek) readRow(row cells.Row) error {
	if strings.HasPrefix(row.Text, "*") {
		return p.startSection(row)
	}
	vertex, err := numbered(row.Line, row.Cells[0], "vertex", p.vertices)
	others, weight := row.Cells[1:], ""
	switch {
	case err != nil:
		return err
	case p.section == "*vertices":
		p.names[vertex] = row.Cell(1)
		return nil
	case strings.HasSuffix(p.section, "list"):
	case len(others) == 0:
		return advice.RowError(row, "lacks one of an edge's two ends")
	case len(others) > 2 && strings.Trim(strings.ToLower(others[1]), "abcdefghijklmnopqrstuvwxyz") == "" && len(others)%2 == 1:
		others = others[:1] // how it is drawn follows, such as `c Blue`
	default:
		others, weight = others[:1], row.Cell(2)
	}
	for _, other := range others {
		if err := p.join(row, vertex, other, weight); err != nil {
			return err
		}
	}
	return nil
}

func (p *pajek) startSection(row cells.Row) error {
	switch p.section = strings.ToLower(row.Cells[0]); p.section {
	case "*vertices":
		sizes, _ := counts(row.Cells[1:])
		if sizes = append(sizes, 0); len(sizes) < 2 || len(sizes) > 3 || sizes[1] > sizes[0] || p.vertices > 0 {
			return advice.RowError(row, "is not the file's one `*Vertices N [n1]`")
		}
		p.vertices, p.nodes = sizes[0], sizes[1]
		return checkAnnounced(row, sizes...)
	case "*network", "*edges", "*edgeslist", "*arcs", "*arcslist":
		return nil
	}
	return advice.RowError(row, "starts a section that is not read: save the network with *Edges or *Arcs")
}

func (p *pajek) join(row cells.Row, one, other, weight string) error {
	two, err := numbered(row.Line, other, "vertex", p.vertices)
	if err != nil {
		return err
	}
	isArc := strings.HasPrefix(p.section, "*arcs")
	if p.nodes == 0 {
		return p.into.Add(collect.Edge{Line: row.Line, Weight: weight, Order: arcIf(isArc)}, p.name(one), p.name(two))
	}
	ends, _ := counts([]string{one, two})
	about := collect.Incidence{Weight: weight, Line: row.Line, Side: collect.Both}
	if isArc && ends[0] < ends[1] {
		about.Side = collect.Tail // it leads from a node into the hyperedge
	} else if isArc {
		about.Side = collect.Head
	}
	if slices.Sort(ends); ends[0] > p.nodes || ends[1] <= p.nodes {
		return advice.RowError(row, "does not join one of the first %d vertices to one of the others", p.nodes)
	}
	// Two hyperedges may share a name, which matters only if they are to be nodes.
	edge := strconv.Itoa(ends[1])
	if p.into.Transpose {
		edge = p.name(edge)
	}
	p.edges.Join(collect.Edge{Name: edge}, p.name(strconv.Itoa(ends[0])), about)
	return nil
}
