package rank

import (
	"cmp"
	"context"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/progress"
)

// lazy hands out nodes best first while their scores fall. An old score is an
// upper bound, so only nodes that could still win are scored again.
type lazy struct {
	score func(hypergraph.Node) float64
	queue Queue
}

// newLazy starts from each node's present score. Scores must never rise.
func newLazy(initial []float64, score func(hypergraph.Node) float64) *lazy {
	l := &lazy{score: score, queue: make(Queue, len(initial))}
	for v, value := range initial {
		l.queue[v] = Bound{Score: value, Node: hypergraph.Node(v)}
	}
	l.queue.Order()
	return l
}

// take removes and returns the best node. One must remain.
func (l *lazy) take() hypergraph.Node {
	var fresh []Bound
	best := 0.0
	for len(l.queue) > 0 && (fresh == nil || l.queue[0].Score >= best-Slack(best)) {
		top := l.queue.Pop()
		top.Score = l.score(top.Node)
		if fresh == nil || top.Score > best {
			best = top.Score
		}
		fresh = append(fresh, top)
	}
	winner := slices.MinFunc(leaders(fresh), func(a, b Bound) int { return int(a.Node - b.Node) }).Node
	for _, b := range fresh {
		if b.Node != winner {
			l.queue.Push(b)
		}
	}
	return winner
}

// leaders returns those that tie for the best score.
func leaders(all []Bound) []Bound {
	best := slices.MaxFunc(all, func(a, b Bound) int { return cmp.Compare(a.Score, b.Score) }).Score
	return slices.DeleteFunc(slices.Clone(all), func(b Bound) bool { return b.Score < best-Slack(best) })
}

// Greedily takes budget of the nodes that are not barred, best first, and tells add of each.
// Scores must never rise. Each goroutine calls newScore once.
func Greedily(ctx context.Context, barred []bool, budget int, newScore func() func(hypergraph.Node) float64, add func(hypergraph.Node)) ([]hypergraph.Node, error) {
	n := len(barred)
	initial := slices.Repeat([]float64{math.Inf(-1)}, n)
	task := progress.Start(ctx, "rating the candidates", n)
	err := parallel.Blocks(ctx, n, func() func(int) {
		score := newScore()
		return func(u int) {
			if !barred[u] {
				initial[u] = score(hypergraph.Node(u))
			}
			task.Step()
		}
	})
	if task.End(); err != nil {
		return nil, err
	}
	task = progress.Start(ctx, "choosing seeds", budget)
	defer task.End()
	queue := newLazy(initial, newScore())
	var taken []hypergraph.Node
	for len(taken) < budget && ctx.Err() == nil {
		taken = append(taken, queue.take())
		add(taken[len(taken)-1])
		task.Step()
	}
	return taken, ctx.Err()
}
