package gain

import (
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A layout says where in a table's sets each node and each profile is.
type layout struct {
	*targets
	// Sizes are those of the groups.
	Sizes    []int64
	slotOf   []int32
	profiles []profile
	words    int
	// oneEach says that profile i is group i, as in a partition.
	oneEach bool
}

// A profile is the slots of the nodes that are in the same groups. Each stands for
// weight nodes. They end in lastWord, with the bits of mask.
type profile struct {
	groups   []int32
	weight   int64
	lastWord int
	mask     uint64
}

func (l *layout) layOut(s scene, t *targets) {
	*l = layout{targets: t, slotOf: t.slotsOfNodes(), profiles: make([]profile, len(t.periods)), words: world.Words(len(t.slots))}
	for _, size := range s.groups.Sizes() {
		l.Sizes = append(l.Sizes, int64(size))
	}
	l.oneEach = len(l.profiles) == len(l.Sizes)
	for i, slot := range t.slots {
		groups := s.profiles()[slot.profile]
		l.profiles[slot.profile] = profile{groups, t.periods[slot.profile], i / 64, 2<<(i%64) - 1}
		l.oneEach = l.oneEach && slices.Equal(groups, []int32{slot.profile})
	}
}

// Profiles returns how many there are.
func (l *layout) Profiles() int { return len(l.profiles) }

// place returns a node's slot, or −1 if it is not its turn in a world.
func (l *layout) place(v hypergraph.Node, number int) int32 {
	if len(l.slots) < len(l.nodes) && l.at(int(l.slotOf[v]), number) != v {
		return -1
	}
	return l.slotOf[v]
}

// count adds some of a profile's slots to two totals, and to each of their groups.
func (p *profile) count(slots, nodes, memberships int64, byGroup []int64) (int64, int64) {
	slots *= p.weight
	for _, c := range p.groups {
		byGroup[c] += slots
	}
	return nodes + slots, memberships + slots*int64(len(p.groups))
}

// A Count sums up whom candidates would add. Each goroutine needs its own.
type Count struct {
	ByGroup []int64
	words   []freshWord
}

// A freshWord is 64 places of a set without the covered ones, and how many such come before it.
type freshWord struct {
	bits   uint64
	before int
}

// NewCount starts from zero. The spare room keeps two goroutines' counts out of one cache line.
func (t *Table) NewCount() *Count {
	return &Count{make([]int64, len(t.Sizes), len(t.Sizes)+8), make([]freshWord, t.words, t.words+4)}
}

func subtract(fresh []freshWord, set, covered []uint64) (places int) {
	fresh, covered = fresh[:len(set)], covered[:len(set)]
	for i, word := range set {
		word &^= covered[i]
		fresh[i] = freshWord{word, places}
		places += bits.OnesCount64(word)
	}
	return places
}

// upTo counts the fresh places as far as the end of a profile.
func upTo(p *profile, words []freshWord) int {
	last := words[p.lastWord]
	return last.before + bits.OnesCount64(last.bits&p.mask)
}

func (l *layout) countBits(into *Count) (nodes, memberships int64) {
	for i, word := range into.words {
		for fresh := word.bits; fresh != 0; fresh &= fresh - 1 {
			nodes, memberships = l.profiles[l.slots[64*i+bits.TrailingZeros64(fresh)].profile].count(1, nodes, memberships, into.ByGroup)
		}
	}
	return nodes, memberships
}

func (l *layout) countProfiles(into *Count) (nodes, memberships int64) {
	earlier := 0
	for i := range l.profiles {
		places := upTo(&l.profiles[i], into.words)
		nodes, memberships = l.profiles[i].count(int64(places-earlier), nodes, memberships, into.ByGroup)
		earlier = places
	}
	return nodes, memberships
}

// countPartition is countProfiles without its inner loop. It is where Frontier spends its time.
func (l *layout) countPartition(into *Count) (nodes int64) {
	profiles, words := l.profiles, into.words
	earlier, byGroup := 0, into.ByGroup[:len(profiles)]
	for c := range profiles {
		places := upTo(&profiles[c], words)
		fresh := int64(places-earlier) * profiles[c].weight
		byGroup[c], nodes, earlier = byGroup[c]+fresh, nodes+fresh, places
	}
	return nodes
}
