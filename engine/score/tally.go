package score

import (
	"math/bits"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
)

// A run counts whom each seed of a list adds in one world.
type run struct {
	groups *community.Groups
	width  int
	// nodes is by budget, and added by budget and then group.
	nodes, added []int
	// The rest is scratch memory for measuring it.
	infected             []int
	influence, disparity []float64
}

func zeroed[T int | float64](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

func (r *run) start(list List) {
	budget := len(list.Seeds)
	r.groups, r.width = list.Groups, len(list.Groups.Sizes())
	r.nodes, r.added, r.infected = zeroed(r.nodes, budget), zeroed(r.added, budget*r.width), zeroed(r.infected, r.width)
	r.influence, r.disparity = zeroed(r.influence, budget), zeroed(r.disparity, budget)
}

// addAll is add for the nodes of a row that are not covered yet, which it then covers. It is given their [shorthand].
func (r *run) addAll(k int, row, covered []uint64, short []int32) {
	added, count := r.added[k*r.width:][:r.width], 0
	covered = covered[:len(row)]
	for word, reached := range row {
		for fresh := reached &^ covered[word]; fresh != 0; fresh &= fresh - 1 {
			if group := short[64*word+bits.TrailingZeros64(fresh)]; group >= 0 {
				added[group]++
			} else {
				for _, c := range r.groups.Profiles()[^group] {
					added[c]++
				}
			}
			count++
		}
		covered[word] |= reached
	}
	r.nodes[k] = count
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

func (r *run) add(k int, v hypergraph.Node) {
	r.nodes[k]++
	for _, c := range r.groups.Of(v) {
		r.added[k*r.width+int(c)]++
	}
}

// A tally gathers one list's runs. Goroutines may record different batches at once.
type tally struct {
	List
	size                 int // of all groups together
	batches              []*batch
	influence, disparity areas
}

func newTally(list List, runs int) *tally {
	t := &tally{List: list, influence: newAreas(runs), disparity: newAreas(runs)}
	for _, size := range list.Groups.Sizes() {
		t.size += size
	}
	for range min(runs, maxBatches) {
		t.batches = append(t.batches, newBatch(list))
	}
	return t
}

// record measures a run at every budget.
func (t *tally) record(r *run, number, batch int) {
	into, total, memberships := t.batches[batch], 0, 0
	infected := r.infected
	sizes, size := t.Groups.Sizes()[:len(infected)], t.size
	for k := range r.influence {
		added, sums, gaps := r.added[k*r.width:][:len(infected)], into.infected[k][:len(infected)], 0
		for _, count := range added {
			memberships += count
		}
		// This is measure.Disparity, in the same pass as the sums.
		for c, count := range added {
			count += infected[c]
			infected[c], sums[c] = count, sums[c]+count
			gap := count*size - sizes[c]*memberships
			gaps += max(gap, -gap)
		}
		total += r.nodes[k]
		r.influence[k], r.disparity[k] = float64(total), float64(gaps)/float64(size*size)
		into.influence[k].Add(r.influence[k])
		into.disparity[k].Add(r.disparity[k])
	}
	into.runs++
	t.influence.record(number, r.influence)
	t.disparity.record(number, r.disparity)
}

func (t *tally) scores(welfareAlpha float64) measure.Scores {
	all, sizes, last := newBatch(t.List), t.Groups.Sizes(), len(t.Seeds)-1
	var influence, disparity []float64
	for _, b := range t.batches {
		all.merge(b)
		influence, disparity = append(influence, b.influence[last].Estimate().Mean), append(disparity, b.disparity[last].Estimate().Mean)
	}
	scores := measure.Scores{
		Influence:        t.influence.curve(all.influence, influence),
		Disparity:        t.disparity.curve(all.disparity, disparity),
		DisparityOfMeans: disparityOfMeans(all, t.batches, sizes),
		Shares:           shares(all, t.batches, sizes),
		Fairness:         map[string]measure.Curve{},
	}
	for _, m := range fairness.Measures() {
		scores.Fairness[m.Name] = jackknife(all, t.batches, sizes, func(shares []float64) float64 { return m.Of(shares, sizes, welfareAlpha) })
	}
	return scores
}
