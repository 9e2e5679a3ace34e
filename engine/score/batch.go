package score

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
)

// A scoring gathers one list's runs. Goroutines may record different batches at once.
type scoring struct {
	List
	// all is the given seeds and then the others, and size that of all groups together.
	all                            []hypergraph.Node
	size                           int
	batches                        []*batch
	influenceAreas, disparityAreas areas
}

func newScoring(list List, runs int) *scoring {
	s := &scoring{List: list, all: slices.Concat(list.Given, list.Seeds), batches: make([]*batch, min(runs, maxBatches)), influenceAreas: newAreas(runs), disparityAreas: newAreas(runs)}
	for _, size := range list.Groups.Sizes() {
		s.size += size
	}
	return s
}

// hasManyGroups reports whether a seed will add to few of them.
func (l List) hasManyGroups() bool { return len(l.Groups.Sizes()) > 256 }

// A batch sums up consecutive runs, budget by budget.
type batch struct {
	runs                 int
	influence, disparity []measure.Moments
	// While it is open, either dense or sparse counts whom each budget adds to each group, by budget and then group.
	dense  []int
	sparse map[int]int
	// added has those that are not 0 once it is closed.
	added []addition
}

type addition struct{ place, nodes int }

func (s *scoring) openBatch(number int) {
	b := &batch{influence: make([]measure.Moments, len(s.Seeds)), disparity: make([]measure.Moments, len(s.Seeds))}
	if s.batches[number] = b; s.hasManyGroups() {
		b.sparse = map[int]int{}
	} else {
		b.dense = make([]int, len(s.Seeds)*len(s.Groups.Sizes()))
	}
}

func (b *batch) close() {
	b.added = make([]addition, 0, len(b.sparse))
	for place, nodes := range b.sparse {
		b.added = append(b.added, addition{place, nodes})
	}
	slices.SortFunc(b.added, func(x, y addition) int { return x.place - y.place })
	for place, nodes := range b.dense {
		if nodes != 0 {
			b.added = append(b.added, addition{place, nodes})
		}
	}
	b.dense, b.sparse = nil, nil
}

// counts are the infected of each group at one budget, summed over some runs.
type counts struct {
	runs     int
	infected []int
}

// A snapshot is the counts of all runs, and of each batch, at one budget.
type snapshot struct {
	sizes   []int
	all     counts
	batches []counts
}

// byBudget goes through the budgets, and uses up the batches' additions.
func (s *scoring) byBudget(yield func(int, *snapshot) bool) {
	width := len(s.Groups.Sizes())
	at := &snapshot{sizes: s.Groups.Sizes(), all: counts{infected: make([]int, width)}}
	for _, b := range s.batches {
		at.all.runs, at.batches = at.all.runs+b.runs, append(at.batches, counts{b.runs, make([]int, width)})
	}
	for k := range s.Seeds {
		for i, b := range s.batches {
			for ; len(b.added) > 0 && b.added[0].place < (k+1)*width; b.added = b.added[1:] {
				at.batches[i].infected[b.added[0].place-k*width] += b.added[0].nodes
				at.all.infected[b.added[0].place-k*width] += b.added[0].nodes
			}
		}
		if !yield(k, at) {
			return
		}
	}
}
