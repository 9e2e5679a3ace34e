package score

import (
	"math/bits"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A run measures a list in one world, budget after budget. It is one goroutine's scratch memory.
type run struct {
	*scoring
	into *batch
	// added is by group, and has whom the present budget's seed adds. infected has all before.
	added, infected    []int
	nodes, memberships int
	// influence and disparity are by budget.
	influence, disparity []float64

	// reached lists the groups that have had anyone infected, and reachedSize sums their sizes.
	reached     []int32
	isReached   []bool
	reachedSize int
	// The infections are sorted by budget into ordered, where those of each end at ends.
	ordered []hypergraph.Node
	ends    []int
}

func zeroed[T int | uint64 | bool](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

func (r *run) start(s *scoring, batch int) {
	width := len(s.Groups.Sizes())
	r.scoring, r.into, r.added, r.infected = s, s.batches[batch], zeroed(r.added, width), zeroed(r.infected, width)
	r.isReached = zeroed(r.isReached, width)
	r.nodes, r.memberships, r.influence, r.disparity, r.reached, r.reachedSize = 0, 0, r.influence[:0], r.disparity[:0], r.reached[:0], 0
}

// addRow adds the nodes of a row that are not covered yet, which it then covers. It is given their [shorthand].
func (r *run) addRow(row, covered []uint64, short []int32) {
	added, count := r.added, 0
	covered = covered[:len(row)]
	for word, reached := range row {
		for fresh := reached &^ covered[word]; fresh != 0; fresh &= fresh - 1 {
			if group := short[64*word+bits.TrailingZeros64(fresh)]; group >= 0 {
				added[group]++
			} else {
				for _, c := range r.Groups.Profiles()[^group] {
					added[c]++
				}
			}
			count++
		}
		covered[word] |= reached
	}
	r.nodes += count
}

// shorthand appends each node's group if it has exactly one, and else the complement of its profile.
func shorthand(short []int32, groups *community.Groups, nodes []hypergraph.Node) []int32 {
	for _, v := range nodes {
		if own := groups.Of(v); len(own) == 1 {
			short = append(short, own[0])
		} else {
			short = append(short, ^int32(groups.Profile(v)))
		}
	}
	return short
}

// endBudget measures what has been added. Its disparity is measure.Disparity, in the same pass as the sums.
func (r *run) endBudget() {
	added, gaps := r.added, 0
	infected, sizes, sums := r.infected[:len(added)], r.Groups.Sizes()[:len(added)], r.into.dense[len(r.influence)*len(added):][:len(added)]
	for _, count := range added {
		r.memberships += count
	}
	for c, count := range added {
		added[c], infected[c], sums[c] = 0, infected[c]+count, sums[c]+count
		gap := infected[c]*r.size - sizes[c]*r.memberships
		gaps += max(gap, -gap)
	}
	r.note(gaps)
}

func (r *run) note(gaps int) {
	r.influence, r.disparity = append(r.influence, float64(r.nodes)), append(r.disparity, float64(gaps)/float64(r.size*r.size))
}

// addOutbreak measures every budget of an outbreak.
func (r *run) addOutbreak(outbreak []world.Infection) {
	budgetOf := func(infection world.Infection) int { return max(0, int(infection.Seed)-len(r.Given)) }
	r.ends, r.ordered = zeroed(r.ends, len(r.Seeds)+1), append(r.ordered[:0], make([]hypergraph.Node, len(outbreak))...)
	for _, infection := range outbreak {
		r.ends[budgetOf(infection)+1]++
	}
	for k := range r.Seeds {
		r.ends[k+1] += r.ends[k]
	}
	for _, infection := range outbreak {
		end := &r.ends[budgetOf(infection)]
		r.ordered[*end], *end = infection.Node, *end+1
	}
	for _, end := range r.ends[:len(r.Seeds)] {
		fresh := r.ordered[r.nodes:end]
		r.count(fresh, 1)
		r.nodes = end
		r.endBudgetOf(fresh)
	}
}

// addEachBudget runs every budget on its own. A longer list need not infect all that a shorter one does.
func (r *run) addEachBudget(sampler world.Direct, number int) {
	r.ordered = r.ordered[:0]
	for k := range r.Seeds {
		infected, _ := sampler.Final(number, r.all[:len(r.Given)+k+1])
		for _, infection := range infected {
			r.ordered = append(r.ordered, infection.Node)
		}
		before, now := r.ordered[:r.nodes], r.ordered[r.nodes:]
		r.count(before, -1)
		r.count(now, 1)
		r.nodes = len(now)
		r.endBudgetOf(r.ordered)
		r.ordered = append(r.ordered[:0], now...)
	}
}

func (r *run) count(nodes []hypergraph.Node, sign int) {
	for _, v := range nodes {
		for _, c := range r.Groups.Of(v) {
			r.added[c] += sign
		}
	}
}

// endBudgetOf is endBudget, given the nodes that were counted. With many groups, it visits only those that are reached.
func (r *run) endBudgetOf(counted []hypergraph.Node) {
	if r.into.dense != nil {
		r.endBudget()
		return
	}
	sizes := r.Groups.Sizes()
	for _, v := range counted {
		for _, c := range r.Groups.Of(v) {
			if r.added[c] == 0 {
				continue
			}
			if !r.isReached[c] {
				r.isReached[c], r.reached, r.reachedSize = true, append(r.reached, c), r.reachedSize+sizes[c]
			}
			r.into.sparse[len(r.influence)*len(sizes)+int(c)] += r.added[c]
			r.infected[c], r.memberships, r.added[c] = r.infected[c]+r.added[c], r.memberships+r.added[c], 0
		}
	}
	gaps := (r.size - r.reachedSize) * r.memberships
	for _, c := range r.reached {
		gap := r.infected[c]*r.size - sizes[c]*r.memberships
		gaps += max(gap, -gap)
	}
	r.note(gaps)
}

// record adds a run that has measured every budget to its batch.
func (r *run) record(number int) {
	for k := range r.influence {
		r.into.influence[k].Add(r.influence[k])
		r.into.disparity[k].Add(r.disparity[k])
	}
	r.into.runs++
	r.influenceAreas.record(number, r.influence)
	r.disparityAreas.record(number, r.disparity)
}
