package hypergraph

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// A naming gives each id a code, until all are known and can be numbered in order.
// An id that is a plain decimal, as most are, is its own code and needs no
// look-up. Any other has a negative code, the complement of its place in names.
type naming struct {
	codes map[string]Node
	names []string
}

// decimal returns the value of an id of up to nine digits without a leading zero, or −1.
func decimal(id string) Node {
	if id == "" || len(id) > 9 || id[0] == '0' && len(id) > 1 {
		return -1
	}
	var value Node
	for i := range len(id) {
		digit := id[i] - '0'
		if digit > 9 {
			return -1
		}
		value = 10*value + Node(digit)
	}
	return value
}

func (n *naming) code(id string) Node {
	if value := decimal(id); value >= 0 {
		return value
	}
	code, known := n.codes[id]
	if !known {
		if n.codes == nil {
			n.codes = map[string]Node{}
		}
		// The id may be a slice of a whole file, which it should not keep alive.
		id, code = strings.Clone(id), ^Node(len(n.names))
		n.codes[id], n.names = code, append(n.names, id)
	}
	return code
}

// number replaces the codes in the lists by nodes, and returns the nodes' ids.
func (n *naming) number(lists ...[]Node) []string {
	ids := spell(rankDecimals(lists))
	if n.names == nil {
		return ids
	}
	decimals := Node(len(ids))
	ids = append(ids, n.names...)
	order := make([]Node, len(ids))
	for i := range order {
		order[i] = Node(i)
	}
	slices.SortFunc(order, func(a, b Node) int { return compareNatural(ids[a], ids[b]) })
	node := inverse(order)
	for _, list := range lists {
		for i, code := range list {
			if code < 0 {
				code = decimals + ^code
			}
			list[i] = node[code]
		}
	}
	return pick(ids, order)
}

// rankDecimals returns the distinct decimals of the lists in order, and replaces each by its place among them.
func rankDecimals(lists [][]Node) (distinct []Node) {
	highest, total := Node(0), 0
	for _, list := range lists {
		total += len(list)
		for _, code := range list {
			highest = max(highest, code)
		}
	}
	each := func(visit func(code *Node)) {
		for _, list := range lists {
			for i := range list {
				if list[i] >= 0 {
					visit(&list[i])
				}
			}
		}
	}
	if int(highest)/64 > total { // too sparse for a bit each
		place := map[Node]Node{}
		each(func(code *Node) { place[*code] = 0 })
		for code := range place {
			distinct = append(distinct, code)
		}
		slices.Sort(distinct)
		for i, code := range distinct {
			place[code] = Node(i)
		}
		each(func(code *Node) { *code = place[*code] })
		return distinct
	}
	// A bit for each number fits the processor's cache, where a table of places would not.
	present, before := make([]uint64, highest/64+1), make([]Node, highest/64+2)
	each(func(code *Node) { present[*code>>6] |= 1 << (*code & 63) })
	for w, word := range present {
		before[w+1] = before[w] + Node(bits.OnesCount64(word))
	}
	distinct = make([]Node, 0, before[len(present)])
	for w, word := range present {
		for ; word != 0; word &= word - 1 {
			distinct = append(distinct, Node(64*w+bits.TrailingZeros64(word)))
		}
	}
	each(func(code *Node) {
		*code = before[*code>>6] + Node(bits.OnesCount64(present[*code>>6]&(1<<(*code&63)-1)))
	})
	return distinct
}

// spell writes increasing numbers as ids, all in one allocation.
func spell(numbers []Node) []string {
	ids := make([]string, len(numbers))
	var all strings.Builder
	var digits [10]byte
	if len(numbers) > 0 {
		all.Grow(len(numbers) * len(strconv.Itoa(int(numbers[len(numbers)-1]))))
	}
	for i, number := range numbers {
		start := all.Len()
		all.Write(strconv.AppendInt(digits[:0], int64(number), 10))
		ids[i] = all.String()[start:]
	}
	return ids
}

// compareNatural orders runs of digits by their value and all else by byte.
// Ids that differ only in leading zeros stay distinct.
func compareNatural(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
		}
		i, j := leadingDigits(x), leadingDigits(y)
		var order int
		if i > 0 && j > 0 {
			p, q := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			order = cmp.Or(cmp.Compare(len(p), len(q)), strings.Compare(p, q))
		} else {
			order, i, j = cmp.Compare(x[0], y[0]), 1, 1
		}
		if order != 0 {
			return order
		}
		x, y = x[i:], y[j:]
	}
}

func leadingDigits(s string) int {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}
