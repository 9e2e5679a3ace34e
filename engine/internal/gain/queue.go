package gain

import "fairspread/engine/hypergraph"

// A bound is a candidate's rise, which is exact in one round and at least that afterwards.
type bound struct {
	rise  float64
	node  hypergraph.Node
	round int32
}

func (a bound) before(b bound) bool { return a.rise > b.rise || a.rise == b.rise && a.node < b.node }

// A queue is a binary heap. It holds up to millions of candidates, which container/heap would box and compare through an interface.
type queue []bound

func (q queue) order() {
	for i := len(q)/2 - 1; i >= 0; i-- {
		q.sink(i)
	}
}

func (q queue) sink(i int) {
	item := q[i]
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(item) {
			break
		}
		q[i] = q[child]
	}
	q[i] = item
}

func (q *queue) pop() bound {
	top, last := (*q)[0], len(*q)-1
	if (*q)[0], *q = (*q)[last], (*q)[:last]; last > 0 {
		q.sink(0)
	}
	return top
}

func (q *queue) push(item bound) {
	*q = append(*q, item)
	for i, heap := len(*q)-1, *q; i > 0 && item.before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], item
	}
}
