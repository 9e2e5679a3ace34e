package rank

import (
	"cmp"
	"container/heap"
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
	queue boundQueue
}

// newLazy starts from each node's present score. Scores must never rise.
func newLazy(initial []float64, score func(hypergraph.Node) float64) *lazy {
	l := &lazy{score: score, queue: make(boundQueue, len(initial))}
	for v, value := range initial {
		l.queue[v] = bound{hypergraph.Node(v), value}
	}
	heap.Init(&l.queue)
	return l
}

// take removes and returns the best node. One must remain.
func (l *lazy) take() hypergraph.Node {
	var fresh []bound
	best := 0.0
	for len(l.queue) > 0 && (fresh == nil || l.queue[0].score >= best-Slack(best)) {
		top := heap.Pop(&l.queue).(bound)
		top.score = l.score(top.node)
		if fresh == nil || top.score > best {
			best = top.score
		}
		fresh = append(fresh, top)
	}
	winner := slices.MinFunc(leaders(fresh), func(a, b bound) int { return int(a.node - b.node) }).node
	for _, b := range fresh {
		if b.node != winner {
			heap.Push(&l.queue, b)
		}
	}
	return winner
}

// leaders returns those that tie for the best score.
func leaders(all []bound) []bound {
	best := slices.MaxFunc(all, func(a, b bound) int { return cmp.Compare(a.score, b.score) }).score
	return slices.DeleteFunc(slices.Clone(all), func(b bound) bool { return b.score < best-Slack(best) })
}

type bound struct {
	node  hypergraph.Node
	score float64
}

type boundQueue []bound

func (q boundQueue) Len() int           { return len(q) }
func (q boundQueue) Less(i, j int) bool { return q[i].score > q[j].score }
func (q boundQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *boundQueue) Push(b any)        { *q = append(*q, b.(bound)) }

func (q *boundQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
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
