package gain

import (
	"cmp"
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/rank"
	"fairspread/engine/progress"
)

// Greedily fills a list up to the budget, each time with the candidate that raises an objective most. It leaves those seeds in.
func (o *Oracle) Greedily(ctx context.Context, f Objective, start []hypergraph.Node) ([]hypergraph.Node, error) {
	if !o.isSubmodular() {
		return o.bestOfSeveral(ctx, f, start)
	}
	// A mean over moments is no sum of rises. A first list shows how much those of each moment count.
	if mean, is := f.(*PowerMean); is && len(mean.lists) > 1 && !mean.isBalanced {
		if _, err := o.lazily(ctx, f, start, o.Candidates, o.Budget); err != nil {
			return nil, err
		}
		mean.balance(o.Outcome)
	}
	return o.lazily(ctx, f, start, o.Candidates, o.Budget)
}

// MostInfluence is the [Search] of Greedy.
func MostInfluence(ctx context.Context, o *Oracle, _ []hypergraph.Node) ([]hypergraph.Node, Objective, error) {
	f := &Influence{}
	seeds, err := o.Greedily(ctx, f, nil)
	return seeds, f, err
}

// Ordered returns some seeds in the order in which a greedy search among them takes them.
func (o *Oracle) Ordered(ctx context.Context, f Objective, seeds []hypergraph.Node) ([]hypergraph.Node, error) {
	among := slices.Sorted(slices.Values(seeds))
	if !o.isSubmodular() {
		return o.eagerly(ctx, f, nil, among, len(seeds), 0)
	}
	return o.lazily(ctx, f, nil, among, len(seeds))
}

// without returns the nodes that are not among some others.
func without(nodes, others []hypergraph.Node) []hypergraph.Node {
	if len(others) == 0 {
		return nodes
	}
	others = slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Clone(nodes), func(v hypergraph.Node) bool {
		_, found := slices.BinarySearch(others, v)
		return found
	})
}

// within returns the nodes that are also among some others.
func within(nodes, others []hypergraph.Node) []hypergraph.Node {
	return without(nodes, without(nodes, others))
}

// startingWith returns as many nodes as a list has: some first, and then its own.
func startingWith(first, list []hypergraph.Node) []hypergraph.Node {
	return slices.Concat(first, without(list, first))[:len(list)]
}

// rateAll shows visit the gain of each of some candidates, by its place among them, on all cores.
func (o *Oracle) rateAll(ctx context.Context, candidates []hypergraph.Node, visit func(i int, g Gain)) error {
	size := min(1024, 1+len(candidates)/16)
	return parallel.For(ctx, (len(candidates)+size-1)/size, func() func(int) {
		rate := o.newRater()
		return func(part int) {
			for i := part * size; i < min(len(candidates), (part+1)*size) && ctx.Err() == nil; i++ {
				visit(i, rate(candidates[i]))
			}
		}
	})
}

// A lazySearch keeps each candidate's last rise. That is an upper bound, so only those that could still win are rated again.
type lazySearch struct {
	Objective
	rate  rater
	queue rank.Queue
	round int32
	// gains has the last gain of candidates that were rated again. Each seed lowers every rise of a
	// power mean, and an old gain at today's shares is a much closer bound that is cheap to take.
	gains map[hypergraph.Node]Gain
	room  int
	// reserve are kept out of the queue while even most, their highest gain in each measure, could not win.
	reserve []rank.Bound
	most    Gain
}

func (o *Oracle) lazily(ctx context.Context, f Objective, start, among []hypergraph.Node, budget int) ([]hypergraph.Node, error) {
	const mostKeptEntries = 1 << 22
	seeds, among := slices.Clone(start), without(among, start)
	f.At(o.Reset(seeds))
	s := &lazySearch{Objective: f, rate: o.newRater(), queue: make(rank.Queue, len(among)), gains: map[hypergraph.Node]Gain{}}
	if len(o.Sizes) > 1 {
		s.room = mostKeptEntries
	}
	if err := o.rateAll(ctx, among, func(i int, g Gain) { s.queue[i] = rank.Bound{Score: f.Rise(g), Node: among[i]} }); err != nil {
		return nil, err
	}
	if size := 2048 + 4*budget; len(o.Sizes) > 1 && len(o.Sizes) < manyMeasures && len(among) > 4*size {
		s.holdBack(size, len(o.Sizes))
	}
	s.queue.Order()
	task := progress.Start(ctx, "choosing seeds", budget-len(seeds))
	defer task.End()
	for ; len(seeds) < budget && ctx.Err() == nil; s.round++ {
		seed := s.take()
		o.add(seed, s.rate(seed))
		seeds = append(seeds, seed)
		f.At(o.Outcome)
		task.Step()
	}
	return seeds, ctx.Err()
}

// holdBack leaves the best so many in the queue. The first seeds lower the rises of a power mean so steeply that all would else be rated again and again.
func (s *lazySearch) holdBack(size, measures int) {
	last := rank.TopOf(s.queue, size, func(a, b rank.Bound) int { return cmp.Or(cmp.Compare(b.Score, a.Score), int(a.Node-b.Node)) })[size-1]
	all, most := s.queue, make(Outcome, measures)
	s.queue, s.reserve = nil, all[:0]
	for _, b := range all {
		if !last.Before(b) {
			s.queue = append(s.queue, b)
			continue
		}
		s.reserve = append(s.reserve, b)
		for _, entry := range s.rate(b.Node) {
			most[entry.Measure] = max(most[entry.Measure], entry.Nodes)
		}
	}
	for measure, nodes := range most {
		s.most = append(s.most, Entry{int32(measure), nodes})
	}
}

// settle refreshes the queue until its first is up to date, and no candidate in reserve could beat that.
func (s *lazySearch) settle() {
	for s.queue[0].Round != s.round {
		s.refresh()
	}
	if top := s.queue[0].Score; s.reserve != nil && s.Rise(s.most) >= top-rank.Slack(top) {
		s.queue, s.reserve = append(s.reserve, s.queue...), nil
		s.queue.Order()
		s.settle()
	}
}

// refresh brings the first of the queue up to date, or shows that it need not be first.
func (s *lazySearch) refresh() {
	top := &s.queue[0]
	old, isKept := s.gains[top.Node]
	if isKept {
		if rise := s.Rise(old); rise < top.Score {
			top.Score = rise
			s.queue.Sink(0)
			return
		}
	}
	g := s.rate(top.Node)
	if top.Score, top.Round = s.Rise(g), s.round; isKept || s.room > len(g) {
		s.gains[top.Node], s.room = append(old[:0], g...), s.room-max(0, len(g)+4-cap(old))
	}
	s.queue.Sink(0)
}

// take returns the candidate of the highest rise. Among those that tie, it goes by the value that they leave, and then by node.
func (s *lazySearch) take() hypergraph.Node {
	// Past so many that tie in both, they all will.
	const mostTies = 8
	s.settle()
	best := s.queue.Pop()
	floor, value := best.Score-rank.Slack(best.Score), -1.0
	var passed []rank.Bound
	for ties := 0; ties < mostTies && len(s.queue) > 0 && s.queue[0].Score >= floor; {
		if s.queue[0].Round != s.round {
			s.refresh()
			continue
		}
		if value < 0 {
			value = s.With(s.rate(best.Node))
		}
		next := s.queue.Pop()
		switch other := s.With(s.rate(next.Node)); {
		case other > value*(1+1e-10):
			best, next, value = next, best, other
		case other > value*(1-1e-10):
			ties++
		}
		passed = append(passed, next)
	}
	for _, b := range passed {
		s.queue.Push(b)
	}
	return best.Node
}
