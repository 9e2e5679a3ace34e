package score

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A sweep is lists that one pass through a world serves, since their distinct seeds fit one strip.
// Each list's outbreak is then the union of its seeds' own.
type sweep struct {
	lists   []*scoring
	sources []hypergraph.Node
	// places has, for each list, where its seeds are among the sources.
	places [][]int
}

// planSweeps leaves the sources empty for a list that is to be swept on its own.
func planSweeps(worlds world.Set, lists []*scoring) (sweeps []sweep) {
	union, canShare := worlds.(world.Union)
	for len(lists) > 0 {
		var s sweep
		for _, list := range lists {
			if !canShare || !s.join(list) {
				break
			}
		}
		if !canShare || len(s.lists) <= union.ReachCost() {
			s = sweep{lists: lists[:1]}
		}
		sweeps, lists = append(sweeps, s), lists[len(s.lists):]
	}
	return sweeps
}

// join adds a list if there is room.
func (s *sweep) join(list *scoring) bool {
	sources, places := s.sources, make([]int, len(list.all))
	for k, seed := range list.all {
		if places[k] = slices.Index(sources, seed); places[k] < 0 {
			places[k], sources = len(sources), append(sources, seed)
		}
		if len(sources) > world.StripWidth || list.hasManyGroups() {
			return false
		}
	}
	s.lists, s.sources, s.places = append(s.lists, list), sources, append(s.places, places)
	return true
}

// A sweeper is one goroutine's scratch memory.
type sweeper struct {
	worlds  world.Set
	sampler world.Sampler
	tracer  world.Tracer
	// rows has, for each source, a bit for each node that the sweep met.
	rows    [world.StripWidth][]uint64
	covered []uint64
	short   []int32
	run     run
}

// measure runs a sweep's lists in one world, into a batch.
func (w *sweeper) measure(s sweep, number, batch int) {
	if s.sources == nil {
		if w.sampler == nil {
			w.sampler = w.worlds.NewSampler()
		}
		w.run.start(s.lists[0], batch)
		if direct, isDirect := w.sampler.(world.Direct); isDirect {
			w.run.addEachBudget(direct, number)
		} else {
			w.run.addOutbreak(w.sampler.Outbreak(number, s.lists[0].all))
		}
		w.run.record(number)
		return
	}
	if w.tracer == nil {
		w.tracer = w.worlds.(world.Union).NewTracer()
	}
	nodes, strips := w.tracer.Reach(number, s.sources)
	words, rows := world.Words(len(nodes)), w.rows[:len(s.sources)]
	for i := range rows {
		rows[i] = slices.Grow(rows[i][:0], words)[:words]
	}
	world.Transpose(strips, rows)
	for i, list := range s.lists {
		if w.run.start(list, batch); i == 0 || list.Groups != s.lists[i-1].Groups {
			w.short = shorthand(w.short[:0], list.Groups, nodes)
		}
		w.covered = zeroed(w.covered, words)
		for k, place := range s.places[i] {
			if w.run.addRow(rows[place], w.covered, w.short); k >= len(list.Given) {
				w.run.endBudget()
			}
		}
		w.run.record(number)
	}
}
