package gain

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
)

// A coverage is the store for a process under which seeds infect the union of
// what each does. It holds, for each node, the sampled targets that it would infect.
type coverage struct {
	scene
	plan
	replan func(pilot) plan
	// stop is met by the sets that are covered whatever is chosen.
	stop world.Stop
	// followed are the nodes that a forward plan still draws for, in increasing order.
	followed []hypergraph.Node
	batches  []*batch
	rounds   int
	used     float64 // bytes
	// nothing is as many zeros as a batch has words.
	nothing []uint64
}

// A batch is the targets of some blocks of rounds. A target is a bit: its word
// is that of its block and slot, and its place in the word is its round.
type batch struct {
	firstRound, rounds int
	// width is the number of words for each block.
	width int
	// Either bits has a row of words for each node, or node u has the targets lists[start[u]:start[u+1]].
	bits         []uint64
	start, lists []uint32
	// profiles are by word, for the lists of a scene that has several.
	profiles []int32
	// stopped are covered from the start.
	stopped, covered []uint64
}

func (b *batch) row(u hypergraph.Node) []uint64 {
	return b.bits[int(u)*len(b.covered):][:len(b.covered)]
}

func (b *batch) list(u hypergraph.Node) []uint32 { return b.lists[b.start[u]:b.start[u+1]] }

func (b *batch) bytes() float64 {
	return float64(8*(len(b.bits)+2*len(b.covered)) + 4*(len(b.start)+len(b.lists)+len(b.profiles)))
}

func (c *coverage) grow(ctx context.Context) (bool, error) {
	if c.rounds > 0 && (c.isWhole || 2*c.used > c.bytes || c.stepsFor(c.scene, 2*c.rounds) > c.steps || c.rounds >= mostTurns*int(slices.Max(c.periods))) {
		return false, nil
	}
	batches, rounds, used := c.batches, c.rounds, c.used
	switch err := c.draw(ctx, max(c.first, c.rounds)); {
	case !errors.Is(err, errOverflow):
		return true, err
	case rounds > 0:
		c.batches, c.rounds, c.used, c.steps = batches, rounds, used, 0
		return false, nil
	}
	// The pilot missed outbreaks that are rare and large.
	const factor = 16
	c.batches, c.rounds, c.used = nil, 0, 0
	larger := float64(factor * (4 + c.setSize))
	c.plan = c.replan(pilot{larger, c.costAlone + larger})
	return c.grow(ctx)
}

// isThin asks that the covered share be known to about 1%, and that of the mean seed to about 10%.
func (c *coverage) isThin(seeds int) bool {
	enough := float64(max(10_000, 100*seeds))
	// Fewer worlds do only where each has very many targets that are searched from.
	isVast := c.source == shared && c.perRound()*float64(c.rounds) >= 100*firstTargets
	if c.source != alone && !c.isWhole && !isVast && c.rounds < fewestWorlds {
		return true
	}
	covered := 0
	for _, b := range c.batches {
		for _, word := range b.covered {
			covered += bits.OnesCount64(word)
		}
	}
	share := float64(covered) / (c.perRound() * float64(c.rounds))
	return float64(covered) < enough*(1-share)
}

func (c *coverage) reset(all Gain, seeds []hypergraph.Node) Gain {
	for _, b := range c.batches {
		copy(b.covered, b.stopped)
	}
	for _, seed := range seeds {
		c.add(seed)
	}
	r := c.newCoverageRater()
	for _, b := range c.batches {
		r.countBits(b, b.covered, c.nothing)
	}
	return r.drain(all)
}

func (c *coverage) add(seed hypergraph.Node) {
	for _, b := range c.batches {
		if b.bits != nil {
			for i, word := range b.row(seed) {
				b.covered[i] |= word
			}
			continue
		}
		for _, target := range b.list(seed) {
			b.covered[target/64] |= 1 << (target % 64)
		}
	}
}

type coverageRater struct {
	*coverage
	counter *counter
	// bySlot holds the counts of bits until they are drained.
	bySlot  []int64
	hasBits bool
}

func (c *coverage) newCoverageRater() *coverageRater {
	return &coverageRater{coverage: c, counter: c.newCounter()}
}

func (c *coverage) newRater() func(Gain, hypergraph.Node) Gain {
	r := c.newCoverageRater()
	return func(g Gain, u hypergraph.Node) Gain {
		for _, b := range c.batches {
			if b.bits != nil {
				r.countBits(b, b.row(u), b.covered)
			} else {
				r.countList(b, b.list(u))
			}
		}
		return r.drain(g)
	}
}

func (r *coverageRater) countBits(b *batch, row, covered []uint64) {
	covered = covered[:len(row)]
	if len(r.periods) == 1 {
		fresh := 0
		for i, word := range row {
			fresh += bits.OnesCount64(word &^ covered[i])
		}
		r.counter.count(0, int64(fresh))
		return
	}
	if r.hasBits = true; r.bySlot == nil {
		r.bySlot = make([]int64, len(r.slots))
	}
	for bySlot := r.bySlot; len(row) > 0; row, covered = row[b.width:], covered[b.width:] {
		words, covered := row[:len(bySlot)], covered[:len(bySlot)]
		for slot, word := range words {
			bySlot[slot] += int64(bits.OnesCount64(word &^ covered[slot]))
		}
	}
}

func (r *coverageRater) countList(b *batch, list []uint32) {
	covered := b.covered
	if b.profiles == nil {
		fresh := uint64(0)
		for _, target := range list {
			fresh += ^covered[target/64] >> (target % 64) & 1
		}
		r.counter.count(0, int64(fresh))
		return
	}
	for _, target := range list {
		r.counter.count(b.profiles[target/64], int64(^covered[target/64]>>(target%64)&1))
	}
}

func (r *coverageRater) drain(g Gain) Gain {
	if r.hasBits {
		for slot, fresh := range r.bySlot {
			r.counter.count(r.slots[slot].profile, fresh)
		}
		clear(r.bySlot)
		r.hasBits = false
	}
	return r.counter.drain(g, r.periods, r.rounds)
}
