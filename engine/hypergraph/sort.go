package hypergraph

import "slices"

// A block holds the hyperedges whose first members are among blockNodes consecutive nodes.
const blockNodes = 1 << 12

// sorted returns the hyperedges that have members in lexicographic order and,
// if they have traits, where each came from.
//
// It is a radix sort: first into blocks, and then within each block by the
// first member. Both passes stay within the processor's cache, which on
// millions of hyperedges is several times faster than one.
func (l *edgeList) sorted(nodes int) (sorted edgeList, origin []Edge) {
	type place struct{ edge, member int32 }
	next := make([]place, nodes/blockNodes+2)
	for e := range Edge(l.len()) {
		if members := l.at(e); len(members) > 0 {
			count := &next[members[0]/blockNodes+1]
			count.edge, count.member = count.edge+1, count.member+int32(len(members))
		}
	}
	var total place
	for b, count := range next {
		total = place{total.edge + count.edge, total.member + count.member}
		next[b] = total
	}
	sorted = edgeList{members: make([]Node, total.member), edgeStart: make([]int32, total.edge+1)}
	if !l.traits.isEmpty() {
		origin = make([]Edge, total.edge)
	}
	for e := range Edge(l.len()) {
		if members := l.at(e); len(members) > 0 {
			at := &next[members[0]/blockNodes]
			if at.member = sorted.put(at.edge, at.member, members); origin != nil {
				origin[at.edge] = e
			}
			at.edge++
		}
	}
	sorter, start := blockSorter{traits: l.traits, next: make([]int32, min(nodes, blockNodes)+1)}, int32(0)
	for _, end := range next[:len(next)-1] {
		sorter.sort(&sorted, origin, start, end.edge)
		start = end.edge
	}
	return sorted, origin
}

// put writes hyperedge e, whose members start at the given place, and returns where they end.
func (l *edgeList) put(e, start int32, members []Node) (end int32) {
	for i, v := range members {
		l.members[int(start)+i] = v
	}
	l.edgeStart[e+1] = start + int32(len(members))
	return l.edgeStart[e+1]
}

// A blockSorter holds a copy of one block, and is reused for the next.
type blockSorter struct {
	block  edgeList
	origin []Edge
	traits traits
	next   []int32
	// A key holds a hyperedge's second member, and then its place in the block.
	keys []uint64
}

// sort sorts the hyperedges from start up to end, which are a block, and their origins with them.
func (s *blockSorter) sort(l *edgeList, origin []Edge, start, end int32) {
	first := l.edgeStart[start]
	s.block.members, s.block.edgeStart = append(s.block.members[:0], l.members[first:l.edgeStart[end]]...), s.block.edgeStart[:0]
	for _, at := range l.edgeStart[start : end+1] {
		s.block.edgeStart = append(s.block.edgeStart, at-first)
	}
	if origin != nil {
		s.origin = append(s.origin[:0], origin[start:end]...)
	}
	clear(s.next)
	for e := range Edge(end - start) {
		s.next[s.block.at(e)[0]%blockNodes+1]++
	}
	for v := 1; v < len(s.next); v++ {
		s.next[v] += s.next[v-1]
	}
	s.keys = slices.Grow(s.keys[:0], int(end-start))[:end-start]
	for e := range Edge(end - start) {
		members := s.block.at(e)
		// A hyperedge of one node has that as its second too, which puts it first.
		s.keys[s.next[members[0]%blockNodes]] = uint64(members[min(1, len(members)-1)])<<32 | uint64(e)
		s.next[members[0]%blockNodes]++
	}
	from := int32(0)
	for _, to := range s.next {
		s.sortRun(s.keys[from:to])
		from = to
	}
	for i, key := range s.keys {
		if first = l.put(start+int32(i), first, s.block.at(placeIn(key))); origin != nil {
			origin[int(start)+i] = s.origin[placeIn(key)]
		}
	}
}

func placeIn(key uint64) Edge { return Edge(uint32(key)) }

// sortRun sorts hyperedges with the same first member. Only those that share the second too are looked at.
func (s *blockSorter) sortRun(keys []uint64) {
	slices.Sort(keys)
	tied := 0
	for i, key := range keys {
		if i+1 < len(keys) && keys[i+1]>>32 == key>>32 {
			continue
		}
		if i > tied {
			slices.SortFunc(keys[tied:i+1], s.compare)
		}
		tied = i + 1
	}
}

func (s *blockSorter) compare(a, b uint64) int {
	if order := slices.Compare(s.block.at(placeIn(a)), s.block.at(placeIn(b))); order != 0 || s.traits.isEmpty() {
		return order
	}
	return s.traits.compare(s.origin[placeIn(a)], s.origin[placeIn(b)])
}
