package score

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// unseenOutbreaks is the rule of three: what no run shows may still happen three times in as many runs.
const unseenOutbreaks = 3

// unseen bounds the outbreaks that no run has shown. No variance yet is not the same as none. It follows a list through its budgets.
type unseen struct {
	List
	worlds     world.Set
	components *components
	isMet      map[int32]bool
	// seeded and connected count, by group, the seeds and the nodes that any path joins to one.
	seeded, connected []int
	seeds, within     int
	// chance is at least that of the seeds infecting anyone.
	chance float64
}

func newUnseen(worlds world.Set, components *components, list List) *unseen {
	width := len(list.Groups.Sizes())
	u := &unseen{List: list, worlds: worlds, components: components, isMet: map[int32]bool{}, seeded: make([]int, width), connected: make([]int, width)}
	for _, seed := range list.Given {
		u.add(seed)
	}
	return u
}

func (u *unseen) advance(k int) { u.add(u.Seeds[k]) }

func (u *unseen) add(seed hypergraph.Node) {
	own := float64(world.Distinct(u.worlds, 2) - 1)
	if union, is := u.worlds.(world.Union); is {
		if chance, known := union.SpreadChance(seed); known {
			own = chance
		}
	}
	u.seeds, u.chance = u.seeds+1, u.chance+own
	for _, c := range u.Groups.Of(seed) {
		u.seeded[c]++
	}
	if component := u.components.of[seed]; !u.isMet[component] {
		u.isMet[component], u.within = true, u.within+len(u.components.nodes[component])
		for _, v := range u.components.nodes[component] {
			for _, c := range u.Groups.Of(v) {
				u.connected[c]++
			}
		}
	}
}

// once is the most chance that one unseen outbreak stands for.
func (u *unseen) once(runs int) float64 { return min(1/float64(runs), u.chance/unseenOutbreaks) }

// nodes returns how many more the seeds may reach on average, if they were never seen to infect anyone.
func (u *unseen) nodes(influence float64, runs int) float64 {
	if influence > float64(u.seeds) {
		return 0
	}
	return float64(unseenOutbreaks * u.once(runs) * float64(u.within-u.seeds))
}
