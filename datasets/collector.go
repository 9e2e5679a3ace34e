package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

const maxIncidences = 50_000_000

var errTooManyIncidences = errors.New("it has more than the limit of 50 million incidences")

// collector applies the rules that all formats share.
type collector struct {
	options    Options
	builder    hypergraph.Builder
	warnings   warnings
	incidences int
	// counting says that this pass only counts, and keeps nothing.
	counting bool

	repeats, singletons occurrences
	// firstText is the first id that is no number, and where it is.
	firstText string
}

// countFirst makes a reader count before it stores, if the text is long
// enough to be past the limit, so that refusing it takes no more memory.
func countFirst(source string, read reader) reader {
	if len(source) < 2*maxIncidences {
		return read
	}
	return func(into *collector) error {
		if err := read(&collector{options: into.options, counting: true}); err != nil {
			return err
		}
		return read(into)
	}
}

// A place is a line, or in formats without lines the id of a hyperedge.
type place struct {
	line int
	edge string
}

func (p place) String() string {
	if p.line > 0 {
		return "line " + strconv.Itoa(p.line)
	}
	return "hyperedge " + text.Quote(p.edge)
}

func (c *collector) count(incidences int) error {
	if c.incidences += incidences; c.incidences > maxIncidences {
		return errTooManyIncidences
	}
	return nil
}

func (c *collector) addEdge(at place, ids []string) error {
	if err := c.count(len(ids)); err != nil || c.counting || len(ids) == 0 {
		return err
	}
	for _, id := range ids {
		if err := checkID(id); err != nil {
			return fmt.Errorf("%v: %w", at, err)
		}
		if c.firstText == "" && !cells.IsNumber(id) {
			c.firstText = fmt.Sprintf("%s (%v)", text.Quote(id), at)
		}
	}
	if c.builder.AddEdge(ids...) {
		c.repeats.add(at)
	}
	if !slices.ContainsFunc(ids, func(id string) bool { return id != ids[0] }) {
		c.singletons.add(at)
	}
	return nil
}

// checkID refuses ids that could not be printed one to a line.
func checkID(id string) error {
	if strings.TrimSpace(id) == "" || strings.ContainsFunc(id, unicode.IsControl) {
		return fmt.Errorf("the node id %s is blank or holds a line break, tab or control character", text.Quote(id))
	}
	return nil
}

func (c *collector) finish() (*hypergraph.Hypergraph, error) {
	if c.repeats.count > 0 {
		c.warnings.addf("a node is repeated in %v; it counts once", c.repeats)
	}
	if c.singletons.count > 0 && !c.options.DropSingletons {
		c.warnings.addf("there is only one node in %v; kept, unless you pass --drop-singletons (in a study, drop_singletons = true)", c.singletons)
	}
	h, err := c.builder.Build()
	if err == nil {
		c.warnOfOddIDs(h)
	}
	return h, err
}

// warnOfOddIDs points out what may be typing mistakes: text among numbers, and
// ids that differ only in case, padding, leading zeros or a final full stop.
func (c *collector) warnOfOddIDs(h *hypergraph.Hypergraph) {
	numbers, alike := 0, ""
	plainFor := map[string]string{}
	for v := range hypergraph.Node(h.NumNodes()) {
		id := h.ID(v)
		if cells.IsNumber(id) {
			numbers++
		}
		plain := strings.TrimLeft(strings.Trim(strings.ToLower(norm.NFKC.String(id)), " ."), "0")
		if plain == id || alike != "" {
			continue
		}
		if _, found := h.Lookup(plain); found || plainFor[plain] != "" {
			alike = text.Quote(id) + " and " + text.Quote(cmp.Or(plainFor[plain], plain))
		}
		plainFor[plain] = id
	}
	if c.firstText != "" && 2*numbers >= h.NumNodes() {
		c.warnings.addf("most ids are numbers, but %s is not; it is read as a node", c.firstText)
	}
	if alike != "" {
		c.warnings.addf("the ids %s look alike, but are read as two nodes", alike)
	}
}

// occurrences counts hyperedges of a kind, so that one warning covers all.
type occurrences struct {
	count int
	first place
}

func (o *occurrences) add(at place) {
	if o.count++; o.count == 1 {
		o.first = at
	}
}

func (o occurrences) String() string {
	if o.count == 1 {
		return fmt.Sprintf("1 hyperedge (%v)", o.first)
	}
	return fmt.Sprintf("%d hyperedges (the first: %v)", o.count, o.first)
}

type warnings []string

func (w *warnings) addf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(*w, warning) {
		*w = append(*w, warning)
	}
}

func (w warnings) about(file string) []string {
	var named []string
	for _, warning := range w {
		named = append(named, file+": "+warning)
	}
	return named
}

// groups gathers (hyperedge, node) pairs, which may come in any order.
type groups struct {
	index   map[string]int
	names   []string
	members [][]string
}

func (g *groups) add(edge string, nodes ...string) {
	i, known := g.index[edge]
	if !known {
		if g.index == nil {
			g.index = map[string]int{}
		}
		i = len(g.names)
		g.index[edge] = i
		g.names, g.members = append(g.names, edge), append(g.members, nil)
	}
	g.members[i] = append(g.members[i], nodes...)
}

func (g *groups) flush(into *collector) error {
	var empty occurrences
	for i, members := range g.members {
		at := place{edge: g.names[i]}
		if len(members) == 0 {
			empty.add(at)
		}
		if err := into.addEdge(at, members); err != nil {
			return err
		}
	}
	if empty.count > 0 {
		into.warnings.addf("there are no nodes in %v; ignored", empty)
	}
	return nil
}
