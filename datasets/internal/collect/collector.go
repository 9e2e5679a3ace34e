// Package collect builds a hypergraph from what a format reads, and applies the rules that all formats share.
package collect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// MaxIncidences also bounds the nodes and hyperedges that a header may announce.
const MaxIncidences = 50_000_000

// ErrTooMany is the error of a file past MaxIncidences.
var ErrTooMany = errors.New("it has more than the limit of 50 million incidences")

// Absent is the error of asking for weights or directions that a reading of the file does not have.
type Absent struct {
	// Weights says which of the two.
	Weights bool
	reason  string
}

func (a Absent) Error() string { return a.reason }

// Rules are the user's choices that mean the same in every format.
type Rules struct {
	// Transpose makes each hyperedge a node, and each node a hyperedge.
	Transpose                    bool
	Weighted, Directed           bool
	DropRepeated, DropSingletons bool
}

// Collector receives what a format reads.
type Collector struct {
	advice.Warnings
	Rules
	// Describe, if set, receives each node's attributes as a map, and no hyperedge is kept.
	Describe func(node string, attributes literal.Value)

	builder           hypergraph.Builder
	transposed        Pairs
	incidences, edges int
	timed             int
	badTime           string
	weights           weights
	directions        directions

	repeats, singletons, empty, skipped occurrences
	// firstText is the first id that is no number, and where it is.
	firstText string
}

// Expect makes room for about so many hyperedges and incidences.
func (c *Collector) Expect(edges, incidences int) {
	c.builder.Grow(min(edges, MaxIncidences), min(incidences, MaxIncidences))
}

// Skip leaves out a row that lacks its node, with one warning for all.
func (c *Collector) Skip(row cells.Row) { c.skipped.add(At(row)) }

// AddNode adds a node, which need not be in any hyperedge.
func (c *Collector) AddNode(id string) error {
	if err := CheckID(id); err != nil || c.Transpose {
		return err
	}
	c.builder.AddNode(id)
	return nil
}

// Add adds a hyperedge. It does not keep the slice.
func (c *Collector) Add(e Edge, ids ...string) error {
	if c.incidences += len(ids); c.incidences > MaxIncidences {
		return ErrTooMany
	}
	c.weights.notice(e)
	c.directions.notice(e)
	if c.edges++; c.Describe != nil {
		return nil
	}
	if !c.Transpose {
		return c.store(e, ids)
	}
	name := cmp.Or(e.Name, strconv.Itoa(c.edges))
	for i, id := range ids {
		c.transposed.Join(Edge{Name: id, InSheet: e.InSheet}, name, e.incidence(i))
	}
	c.builder.AddNode(name)
	return CheckID(name)
}

func (c *Collector) store(e Edge, ids []string) error {
	if len(ids) == 0 {
		c.empty.add(e)
		return nil
	}
	for _, id := range ids {
		if cells.IsDigits(id) {
			continue
		}
		if err := CheckID(id); err != nil {
			return fmt.Errorf("%v: %w", e, err)
		}
		if c.firstText == "" && !cells.IsNumber(id) {
			c.firstText = fmt.Sprintf("%s (%v)", text.Quote(id), e)
		}
	}
	if err := c.build(e, ids); err != nil {
		return err
	}
	if time, valid := column.ParseTime(e.Time); valid {
		c.builder.SetTime(time)
		c.timed++
	} else if e.Time != "" && c.badTime == "" {
		c.badTime = fmt.Sprintf("%v: the time %s is neither a number nor a date", e, text.Quote(e.Time))
	}
	if !slices.ContainsFunc(ids, func(id string) bool { return id != ids[0] }) {
		c.singletons.add(e)
	}
	return nil
}

// build hands a hyperedge to the builder, with its direction and its weight if those are asked for.
func (c *Collector) build(e Edge, ids []string) (err error) {
	var tail, head []string
	if c.Directed {
		if tail, head, err = c.directions.take(e, ids); err != nil {
			return err
		}
	}
	if tail == nil && c.builder.AddEdge(ids...) || tail != nil && c.builder.AddDirectedEdge(tail, head) {
		c.repeats.add(e)
	}
	if !c.Weighted {
		return nil
	}
	weight, err := c.weights.take(e, ids)
	if weight > 0 {
		c.builder.SetWeight(weight)
	}
	return err
}

// CheckID refuses ids that could not be printed one to a line.
func CheckID(id string) error {
	if strings.TrimSpace(id) == "" || strings.ContainsFunc(id, unicode.IsControl) {
		return fmt.Errorf("the node id %s is blank or holds a line break, tab or control character", text.Quote(id))
	}
	return nil
}

// Finish returns the hypergraph, and adds the warnings that take all of it to know.
func (c *Collector) Finish() (*hypergraph.Hypergraph, error) {
	for i, e := range c.transposed.edges {
		if err := c.store(e, c.transposed.members[i]); err != nil {
			return nil, err
		}
	}
	h, err := c.builder.Build()
	if err != nil && c.skipped.count > 0 {
		return nil, fmt.Errorf("%w, since every row lacks a node", err)
	} else if err = cmp.Or(err, c.checkWeights(), c.checkDirections()); err != nil {
		return nil, err
	}
	c.warnOfWeights(h)
	c.warnOfDirections()
	if c.skipped.count > 0 {
		c.Addf("%d of the rows lack a node (the first: %v), and are left out", c.skipped.count, c.skipped.first)
	}
	if c.empty.count > 0 {
		c.Addf("there are no nodes in %v; ignored", c.empty)
	}
	if c.repeats.count > 0 {
		c.Addf("a node is repeated in %v; it counts once", c.repeats)
	}
	if c.singletons.count > 0 && !c.DropSingletons {
		c.Addf("there is only one node in %v; kept, unless you pass --drop-singletons (in a study, drop_singletons = true)", c.singletons)
	}
	if h.NumPairs() == 0 {
		c.Addf("no hyperedge has two nodes, so nothing can spread")
	}
	if h.Times() == nil && (c.timed > 0 || c.badTime != "") {
		c.Addf("%s, so all times are left out", cmp.Or(c.badTime, fmt.Sprintf("only %d of %d hyperedges have a time", c.timed, h.NumEdges())))
	}
	c.warnOfOddIDs(h)
	return c.drop(h)
}

// warnOfOddIDs points out what may be typing mistakes.
func (c *Collector) warnOfOddIDs(h *hypergraph.Hypergraph) {
	numbers, ids := 0, []string{}
	for v := range hypergraph.Node(h.NumNodes()) {
		id := h.ID(v)
		if cells.IsNumber(id) {
			numbers++
		}
		if id[0] == '0' || !cells.IsDigits(id) { // a plain number has no other spelling
			ids = append(ids, id)
		}
	}
	if c.firstText != "" && 2*numbers >= h.NumNodes() {
		c.Addf("most ids are numbers, but %s is not; it is read as a node", c.firstText)
	}
	if alike := advice.LookAlike(ids, h.Lookup); alike != "" {
		c.Addf("the ids %s look alike, but are read as two nodes", alike)
	}
}

// occurrences counts hyperedges of a kind, so that one warning covers all.
type occurrences struct {
	count int
	first Edge
}

func (o *occurrences) add(e Edge) {
	if o.count++; o.count == 1 {
		o.first = e
	}
}

func (o occurrences) String() string {
	if o.count == 1 {
		return fmt.Sprintf("1 hyperedge (%v)", o.first)
	}
	return fmt.Sprintf("%d hyperedges (the first: %v)", o.count, o.first)
}
