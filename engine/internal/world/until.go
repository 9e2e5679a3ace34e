package world

import (
	"math"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
)

// A Timed is a Set that can end its own worlds early.
type Timed interface {
	Set
	// Until returns the same worlds up to a time, that included. It returns the set itself if that ends no later.
	Until(time float64) Set
}

// End is the time at which every process is over.
const End = math.MaxFloat64

// A View is some groups that do not change, and the time by which their members must be infected.
type View struct {
	Groups *community.Groups
	Time   float64
	// IsMoment says that its measures count in the means over time. Otherwise it is there for influence alone.
	IsMoment bool
}

// Views returns one for each moment of some groups. The last is at the [End], which is where influence is taken.
func Views(worlds Set, groups *community.Groups) (views []View) {
	if groups.Moments() == nil {
		return []View{{groups, End, true}}
	}
	for _, moment := range groups.Moments() {
		views = append(views, View{moment.Groups, moment.Time, true})
	}
	if last := &views[len(views)-1]; Until(worlds, last.Time) == worlds {
		last.Time = End
		return views
	}
	return append(views, View{community.Whole(worlds.Graph().NumNodes()), End, false})
}

// Until is [Timed.Until] for any set. One that is not Timed is run to its end, and its later infections are dropped.
func Until(worlds Set, time float64) Set {
	if timed, is := worlds.(Timed); is {
		return timed.Until(time)
	}
	if time == End {
		return worlds
	}
	cut := &cutShort{worlds, time}
	if _, isCertain := worlds.(Certain); isCertain {
		return certainCut{cut}
	}
	return cut
}

type cutShort struct {
	Set
	step float64
}

type certainCut struct{ *cutShort }

func (certainCut) Certain() {}

func (c *cutShort) NewSampler() Sampler { return &cutSampler{whole: c.Set.NewSampler(), step: c.step} }

type cutSampler struct {
	whole    Sampler
	step     float64
	infected []Infection
}

func (s *cutSampler) Outbreak(world int, seeds []hypergraph.Node) []Infection {
	return ByPrefixes(s, world, seeds)
}

func (s *cutSampler) Final(world int, seeds []hypergraph.Node) ([]Infection, float64) {
	infected, nearly := Final(s.whole, world, seeds)
	s.infected = s.infected[:0]
	for _, infection := range infected {
		if float64(infection.Step) <= s.step {
			s.infected = append(s.infected, Infection{Node: infection.Node, Step: infection.Step})
		}
	}
	return s.infected, nearly
}
