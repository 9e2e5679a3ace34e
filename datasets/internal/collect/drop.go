package collect

import (
	"cmp"
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/internal/text"
	"fairspread/internal/words"
)

// drop leaves out the hyperedges that the user does not want.
func (c *Collector) drop(h *hypergraph.Hypergraph) (*hypergraph.Hypergraph, error) {
	if !c.DropRepeated && !c.DropSingletons {
		return h, nil
	}
	dropped := make([]bool, h.NumEdges())
	var alike []hypergraph.Edge
	for e := range hypergraph.Edge(h.NumEdges()) {
		if dropped[e] = c.DropSingletons && len(h.Members(e)) == 1; dropped[e] || !c.DropRepeated {
			continue
		}
		// Hyperedges are sorted, so those with the same members stand together.
		if alike = append(alike, e); int(e)+1 == h.NumEdges() || !slices.Equal(h.Members(e), h.Members(e+1)) {
			if err := markRepeats(h, alike, dropped); err != nil {
				return nil, err
			}
			alike = alike[:0]
		}
	}
	return h.Filter(func(e hypergraph.Edge) bool { return !dropped[e] }), nil
}

// markRepeats spares the earliest of each direction, among hyperedges that have the same members.
func markRepeats(h *hypergraph.Hypergraph, alike []hypergraph.Edge, dropped []bool) error {
	byDirection := func(a, b hypergraph.Edge) int {
		return cmp.Or(slices.Compare(h.Tail(a), h.Tail(b)), slices.Compare(h.Head(a), h.Head(b)))
	}
	byTime := func(a, b hypergraph.Edge) int {
		if h.Times() == nil {
			return 0
		}
		return cmp.Compare(h.Times()[a], h.Times()[b])
	}
	slices.SortStableFunc(alike, func(a, b hypergraph.Edge) int { return cmp.Or(byDirection(a, b), byTime(a, b)) })
	kept := alike[0]
	for _, e := range alike[1:] {
		if dropped[e] = byDirection(kept, e) == 0; !dropped[e] {
			kept = e
		} else if byTime(kept, e) == 0 && h.Weight(kept) != h.Weight(e) {
			return fmt.Errorf("the hyperedge of %s is repeated with the weights %v and %v, so --drop-repeated cannot tell which to keep; without it, both count",
				nameMembers(h, e), h.Weight(kept), h.Weight(e))
		}
	}
	return nil
}

// nameMembers names the first few.
func nameMembers(h *hypergraph.Hypergraph, e hypergraph.Edge) string {
	const most = 5
	var names []string
	for _, v := range h.Members(e)[:min(len(h.Members(e)), most)] {
		names = append(names, text.Quote(h.ID(v)))
	}
	if more := len(h.Members(e)) - most; more > 0 {
		names = append(names, fmt.Sprint(more, " more"))
	}
	return words.List(names)
}
