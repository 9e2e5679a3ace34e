package rank

import (
	"container/heap"

	"fairspread/engine/hypergraph"
)

// Lazy hands out nodes best first while their scores fall. An old score is an
// upper bound, so only nodes that could still win are scored again.
type Lazy struct {
	score func(hypergraph.Node) float64
	queue boundQueue
}

// NewLazy starts from each node's present score. Scores must never rise.
func NewLazy(initial []float64, score func(hypergraph.Node) float64) *Lazy {
	lazy := &Lazy{score: score, queue: make(boundQueue, len(initial))}
	for v, value := range initial {
		lazy.queue[v] = bound{hypergraph.Node(v), value}
	}
	heap.Init(&lazy.queue)
	return lazy
}

// Take removes and returns the best node. One must remain.
func (l *Lazy) Take() hypergraph.Node {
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
	winner := hypergraph.Node(-1)
	for _, b := range fresh {
		if b.score >= best-Slack(best) && (winner < 0 || b.node < winner) {
			winner = b.node
		}
	}
	for _, b := range fresh {
		if b.node != winner {
			heap.Push(&l.queue, b)
		}
	}
	return winner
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
