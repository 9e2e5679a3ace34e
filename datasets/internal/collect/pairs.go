package collect

import (
	"cmp"
	"fmt"

	"fairspread/datasets/internal/advice"
	"fairspread/internal/text"
)

// Pairs gathers the members of named hyperedges, which may come in any order.
type Pairs struct {
	index   map[string]int
	edges   []Edge
	members [][]string
	// twoTimes names a hyperedge whose pairs disagree on its time.
	twoTimes string
	// twoWeights is the error of one that is given two weights of its own.
	twoWeights error
	count      int
}

func (p *Pairs) find(name string) (int, bool) {
	i, known := p.index[name]
	return i, known
}

// Join adds a member to the hyperedge of this name.
func (p *Pairs) Join(e Edge, node string, about Incidence) {
	if p.count++; p.count > MaxIncidences {
		return // Flush reports it
	}
	i := p.place(e)
	if first := &p.edges[i]; about.Weight != "" || about.Side != Unsaid || first.Incidences != nil {
		first.Incidences = append(append(first.Incidences, make([]Incidence, len(p.members[i])-len(first.Incidences))...), about)
	}
	p.members[i] = append(p.members[i], node)
}

// Add takes what is said of a hyperedge as a whole.
func (p *Pairs) Add(e Edge) { p.place(e) }

// place finds or starts the hyperedge of this name, and merges e into it.
func (p *Pairs) place(e Edge) int {
	i, known := p.find(e.Name)
	if !known {
		if p.index == nil {
			p.index = map[string]int{}
		}
		i = len(p.edges)
		p.index[e.Name] = i
		p.edges, p.members = append(p.edges, e), append(p.members, nil)
	}
	first := &p.edges[i]
	if first.Time = cmp.Or(first.Time, e.Time); e.Time != "" && e.Time != first.Time {
		p.twoTimes = cmp.Or(p.twoTimes, text.Quote(e.Name))
	}
	if first.Weight = cmp.Or(first.Weight, e.Weight); e.Weight != "" && p.twoWeights == nil && !areEqual(e.Weight, first.Weight) {
		p.twoWeights = fmt.Errorf("%v: it is given two weights, %s and %s", first, text.Quote(first.Weight), text.Quote(e.Weight))
	}
	return i
}

// Flush hands the hyperedges over.
func (p *Pairs) Flush(into *Collector) error {
	if p.count > MaxIncidences {
		return ErrTooMany
	}
	if p.twoWeights != nil && into.Weighted {
		return p.twoWeights
	}
	names := make([]string, len(p.edges))
	for i, e := range p.edges {
		if names[i] = e.Name; p.twoTimes != "" {
			e.Time = ""
		}
		if err := into.Add(e, p.members[i]...); err != nil {
			return err
		}
	}
	if p.twoTimes != "" {
		into.Addf("hyperedge %s has several times, so all times are left out: to keep them, give each event a name of its own", p.twoTimes)
	}
	if alike := advice.LookAlike(names, p.find); alike != "" {
		into.Addf("the names %s look alike, but are read as two hyperedges", alike)
	}
	return nil
}
