package rank

import "fairspread/engine/hypergraph"

// A Bound is a candidate's score, which is exact in one round and at least that afterwards.
type Bound struct {
	Score float64
	Node  hypergraph.Node
	Round int32
}

// Before puts the higher score first, and then the earlier node.
func (a Bound) Before(b Bound) bool {
	return a.Score > b.Score || a.Score == b.Score && a.Node < b.Node
}

// A Queue is a binary heap. It holds up to millions of candidates, which container/heap would box and compare through an interface.
type Queue []Bound

// Order makes a heap of any list.
func (q Queue) Order() {
	for i := len(q)/2 - 1; i >= 0; i-- {
		q.Sink(i)
	}
}

// Sink moves an item whose score fell to its place.
func (q Queue) Sink(i int) {
	item := q[i]
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].Before(q[child]) {
			child++
		}
		if !q[child].Before(item) {
			break
		}
		q[i] = q[child]
	}
	q[i] = item
}

// Pop removes and returns the first item.
func (q *Queue) Pop() Bound {
	top, last := (*q)[0], len(*q)-1
	if (*q)[0], *q = (*q)[last], (*q)[:last]; last > 0 {
		q.Sink(0)
	}
	return top
}

// Push adds an item.
func (q *Queue) Push(item Bound) {
	*q = append(*q, item)
	for i, heap := len(*q)-1, *q; i > 0 && item.Before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], item
	}
}
