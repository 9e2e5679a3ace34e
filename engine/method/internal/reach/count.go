package reach

import "math/bits"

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

func (p *panel) countBits(into *Count) (nodes, memberships int64) {
	for i, word := range into.words {
		for fresh := word.bits; fresh != 0; fresh &= fresh - 1 {
			nodes, memberships = p.profiles[p.profileAt[64*i+bits.TrailingZeros64(fresh)]].count(1, nodes, memberships, into.ByGroup)
		}
	}
	return nodes, memberships
}

func (p *panel) countProfiles(into *Count) (nodes, memberships int64) {
	earlier := 0
	for i := range p.profiles {
		places := upTo(&p.profiles[i], into.words)
		nodes, memberships = p.profiles[i].count(int64(places-earlier), nodes, memberships, into.ByGroup)
		earlier = places
	}
	return nodes, memberships
}

// countPartition is countProfiles without its inner loop. It is where Frontier spends its time.
func (p *panel) countPartition(into *Count) (nodes int64) {
	profiles, words := p.profiles, into.words
	earlier, byGroup := 0, into.ByGroup[:len(profiles)]
	for c := range profiles {
		places := upTo(&profiles[c], words)
		fresh := int64(places-earlier) * profiles[c].weight
		byGroup[c], nodes, earlier = byGroup[c]+fresh, nodes+fresh, places
	}
	return nodes
}
