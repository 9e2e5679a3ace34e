package community

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
)

// A Moment is the groups of one time. A member counts if it is infected by then.
type Moment struct {
	// Time is a step of the process, or a time like those of the events. Name is how labels show it.
	Time   float64
	Name   string
	Groups *Groups
}

// Label returns what one of its groups is called among those of all times.
func (m Moment) Label(group int) string { return m.Groups.labels[group] + "@" + m.Name }

// InTime returns groups that change, from at least one moment. All are over the same
// nodes, and have names of their own. Whatever does not ask for [Groups.Moments] sees all
// the groups at once. They are numbered in order of time, and then as in their moment.
func InTime(moments []Moment) *Groups {
	g := &Groups{moments: slices.Clone(moments), profileOf: make([]int32, len(moments[0].Groups.profileOf)), profiles: [][]int32{nil}}
	slices.SortStableFunc(g.moments, func(a, b Moment) int { return cmp.Compare(a.Time, b.Time) })
	for _, m := range g.moments {
		g.refine(m.Groups)
		for c, size := range m.Groups.sizes {
			g.labels, g.sizes = append(g.labels, m.Label(c)), append(g.sizes, size)
		}
	}
	return g
}

// refine splits the profiles by those of some more groups, which are numbered after the present ones.
func (g *Groups) refine(more *Groups) {
	var profiles [][]int32
	numbers := map[[2]int32]int32{}
	for v, old := range g.profileOf {
		both := [2]int32{old, more.profileOf[v]}
		number, known := numbers[both]
		if !known {
			profile := slices.Clone(g.profiles[old])
			for _, c := range more.profiles[both[1]] {
				profile = append(profile, int32(len(g.sizes))+c)
			}
			number, profiles = int32(len(profiles)), append(profiles, profile)
			numbers[both] = number
		}
		g.profileOf[v] = number
	}
	g.profiles = profiles
}

// Moments returns those of groups that change in order of time, and nil for any others.
func (g *Groups) Moments() []Moment { return g.moments }

type timeline struct{ Moments []Moment }

func (g *Groups) unmarshalTimeline(data []byte) error {
	var t timeline
	if err := json.Unmarshal(data, &t); err != nil {
		return err
	}
	if len(t.Moments) == 0 || slices.ContainsFunc(t.Moments, func(m Moment) bool {
		return m.Groups == nil || len(m.Groups.profileOf) != len(t.Moments[0].Groups.profileOf)
	}) {
		return errors.New("groups in time need moments over the same nodes")
	}
	*g = *InTime(t.Moments)
	return nil
}
