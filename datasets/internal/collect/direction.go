package collect

import (
	"fmt"
	"slices"

	"fairspread/datasets/internal/advice"
)

// Order is what the order of a hyperedge's members means.
type Order uint8

// A pair that is Listed, as in a list of edges, leads from its first member to its second if the user says so. Of an Arc the file says so.
const (
	Unordered Order = iota
	Listed
	Arc
)

// Side is where a member stands in a hyperedge, which leads from its tail to its head.
type Side uint8

// The sides. Garbled is a word that names neither.
const (
	Unsaid Side = iota
	Tail
	Head
	Both
	Garbled
)

// FromTo returns the incidences of so many members of the tail, followed by so many of the head.
func FromTo(tail, head int) []Incidence {
	return slices.Concat(slices.Repeat([]Incidence{{Side: Tail}}, tail), slices.Repeat([]Incidence{{Side: Head}}, head))
}

// directions is what has been seen of them.
type directions struct {
	// declared says that the file calls a hyperedge directed, and inOrder that it lists the members of one in an order.
	declared, inOrder bool
	directed          int
	undirected        occurrences
	tail, head        []string
}

func takesSides(e Edge) bool {
	return slices.ContainsFunc(e.Incidences, func(i Incidence) bool { return i.Side != Unsaid && i.Side != Both })
}

func (d *directions) notice(e Edge) {
	d.declared, d.inOrder = d.declared || e.Order == Arc || takesSides(e), d.inOrder || e.Order == Listed
}

// take returns the two sides of a hyperedge until the next call, or nil if it has no direction.
func (d *directions) take(e Edge, ids []string) (tail, head []string, err error) {
	switch {
	case takesSides(e):
		tail, head, err = d.split(e, ids)
	case e.Order == Unordered || len(ids) == 1:
		d.undirected.add(e)
		return nil, nil, nil
	case len(ids) > 2:
		return nil, nil, Absent{false, fmt.Sprintf("%v: %s asks for directions, but nothing says which of these %d members are the tail", e, advice.Switch("directed"), len(ids))}
	default:
		tail, head = ids[:1], ids[1:]
	}
	d.directed++
	return tail, head, err
}

func (d *directions) split(e Edge, ids []string) (tail, head []string, err error) {
	d.tail, d.head = d.tail[:0], d.head[:0]
	for i, id := range ids {
		switch e.incidence(i).Side {
		case Tail:
			d.tail = append(d.tail, id)
		case Head:
			d.head = append(d.head, id)
		case Both:
			d.tail, d.head = append(d.tail, id), append(d.head, id)
		default:
			return nil, nil, fmt.Errorf("%s: the direction must be tail or head", e.placeOf(i, ids))
		}
	}
	if len(d.tail) == 0 {
		return nil, nil, fmt.Errorf("%v: there is a head but no tail, so it leads from nowhere", e)
	}
	if len(d.head) == 0 {
		return nil, nil, fmt.Errorf("%v: there is a tail but no head, so it leads nowhere", e)
	}
	return d.tail, d.head, nil
}

// checkDirections reports that they were asked for, and are not there.
func (c *Collector) checkDirections() error {
	if c.Directed && c.directions.directed == 0 {
		return Absent{false, advice.Switch("directed") + " asks for directions, but no hyperedge has one"}
	}
	return nil
}

func (c *Collector) warnOfDirections() {
	if undirected := c.directions.undirected; undirected.count > 0 {
		c.Addf("there is no direction in %v; every member is in both the tail and the head", undirected)
	} else if !c.Directed && c.directions.declared {
		c.Addf("directions are ignored, unless you pass %s", advice.Switch("directed"))
	}
}
