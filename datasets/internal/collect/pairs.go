package collect

import (
	"cmp"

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
	// twoWeights says that the pairs of one disagree on its weight, which is then that of a member.
	twoWeights bool
	count      int
}

func (p *Pairs) find(name string) (int, bool) {
	i, known := p.index[name]
	return i, known
}

// Add adds members to the hyperedge of this name. The first e.Tail of them join its tail.
func (p *Pairs) Add(e Edge, nodes ...string) {
	if p.count += len(nodes); p.count > MaxIncidences {
		return // Flush reports it
	}
	i, known := p.find(e.Name)
	if !known {
		if p.index == nil {
			p.index = map[string]int{}
		}
		i = len(p.edges)
		p.index[e.Name] = i
		p.edges, p.members = append(p.edges, e), append(p.members, nil)
		p.edges[i].Tail = 0
	}
	first := &p.edges[i]
	if first.Time = cmp.Or(first.Time, e.Time); e.Time != "" && e.Time != first.Time {
		p.twoTimes = cmp.Or(p.twoTimes, text.Quote(e.Name))
	}
	first.Weight, first.Directed = cmp.Or(first.Weight, e.Weight), first.Directed || e.Directed
	p.twoWeights = p.twoWeights || e.Weight != "" && e.Weight != first.Weight
	start := len(p.members[i])
	p.members[i] = append(p.members[i], nodes...)
	for k := range e.Tail {
		p.members[i][first.Tail], p.members[i][start+k] = p.members[i][start+k], p.members[i][first.Tail]
		first.Tail++
	}
}

// Flush hands the hyperedges over.
func (p *Pairs) Flush(into *Collector) error {
	if p.count > MaxIncidences {
		return ErrTooMany
	}
	into.weighted = into.weighted || p.twoWeights
	names := make([]string, len(p.edges))
	for i, e := range p.edges {
		if p.twoWeights {
			e.Weight = ""
		}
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
