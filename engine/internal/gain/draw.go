package gain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
	"fairspread/engine/internal/world"
	"fairspread/engine/progress"
)

// errOverflow is the error of sets that are far larger than was planned.
var errOverflow = errors.New("the sample is too large")

// draw adds rounds to the sample.
func (c *coverage) draw(ctx context.Context, rounds int) error {
	// Lists are held twice while they are sorted by node, so they come in batches of about so many entries.
	const batchEntries = 1 << 23
	blocks := world.Words(rounds)
	if !c.asBits && c.source != forward {
		entries := block * c.perRound() * (1 + c.setSize)
		if c.rounds > 0 {
			entries = block * c.used / 4 / float64(c.rounds)
		}
		blocks = min(blocks, max(2, int(batchEntries/entries)))
	}
	task := progress.Start(ctx, fmt.Sprintf("sampling %.0f more targets", c.perRound()*float64(rounds)), world.Words(rounds))
	defer task.End()
	var spare [][]hypergraph.Node
	for end := c.rounds + rounds; c.rounds < end; {
		b := c.newBatch(min(end-c.rounds, blocks*block))
		var err error
		switch {
		case c.asBits:
			err = c.drawBits(ctx, b, task)
		case c.source == forward:
			err = c.drawForward(ctx, b)
		default:
			spare, err = c.drawLists(ctx, b, spare, task)
		}
		if err != nil {
			return err
		}
		c.batches, c.rounds, c.used = append(c.batches, b), c.rounds+b.rounds, c.used+b.bytes()
	}
	return nil
}

func (c *coverage) newBatch(rounds int) *batch {
	b := &batch{firstRound: c.rounds, rounds: rounds, width: len(c.slots)}
	if c.asBits {
		b.width = 64 * world.Words(len(c.slots))
	}
	words := world.Words(rounds) * b.width
	if b.stopped, b.covered = make([]uint64, words), make([]uint64, words); words > len(c.nothing) {
		c.nothing = make([]uint64, words)
	}
	if c.asBits {
		b.bits = make([]uint64, len(c.nodes)*words)
	} else if len(c.periods) > 1 {
		b.profiles = make([]int32, words)
		for word := range b.profiles {
			b.profiles[word] = c.slots[word%b.width].profile
		}
	}
	return b
}

// drawBits writes each block round by round, and then turns it so that a word has one slot.
func (c *coverage) drawBits(ctx context.Context, b *batch, task *progress.Task) error {
	// With one profile it does not matter which bit is which, and a round's words are faster to write side by side.
	turn := len(c.periods) > 1
	roundStep, wordStep := b.width/64, 1
	if turn {
		roundStep, wordStep = 1, 64
	}
	return parallel.For(ctx, world.Words(b.rounds), func() func(int) {
		tracer := &stripTracer{Tracer: c.worlds.(world.Union).NewTracer(), atOnce: c.source == strips}
		var targets []hypergraph.Node
		return func(number int) {
			for i := 0; i < min(block, b.rounds-number*block) && ctx.Err() == nil; i++ {
				round := b.firstRound + number*block + i
				targets = c.in(targets[:0], round)
				for first := 0; first < len(targets); first += world.StripWidth {
					some := targets[first:min(len(targets), first+world.StripWidth)]
					at, words := number*b.width+i*roundStep+first/64*wordStep, world.Words(len(some))
					for _, strip := range tracer.into(round, some, len(c.nodes)) {
						for j, word := range strip[:words] {
							b.bits[at+j*wordStep] = word
						}
						at += len(b.covered)
					}
				}
			}
			for u := 0; turn && u < len(c.nodes); u++ {
				for words := b.row(hypergraph.Node(u))[number*b.width:][:b.width]; len(words) > 0; words = words[64:] {
					world.TransposeBlock((*[64]uint64)(words))
				}
			}
			task.Step()
		}
	})
}

// A stripTracer finds who infects a strip of targets: at once, or where that is faster one by one.
type stripTracer struct {
	world.Tracer
	atOnce bool
	strips []world.Strip
}

func (t *stripTracer) into(number int, targets []hypergraph.Node, nodes int) []world.Strip {
	if t.atOnce {
		return t.Into(number, targets)
	}
	t.strips = append(t.strips[:0], make([]world.Strip, nodes)...)
	for i, target := range targets {
		if target != world.Nobody {
			for _, u := range t.Sources(number, target) {
				t.strips[u].Set(i)
			}
		}
	}
	return t.strips
}

// drawForward takes one candidate through all its worlds at a time, so its list needs no sorting.
func (c *coverage) drawForward(ctx context.Context, b *batch) error {
	slotOf, lists := c.slotsOfNodes(), make([][]uint32, len(c.followed))
	err := parallel.For(ctx, len(c.followed), func() func(int) {
		sampler, list := c.worlds.NewSampler(), []uint32{}
		return func(i int) {
			list = list[:0]
			for round := range b.rounds {
				for _, infection := range sampler.Outbreak(b.firstRound+round, c.followed[i:i+1]) {
					list = append(list, uint32((round/block*b.width+int(slotOf[infection.Node]))*64+round%block))
				}
			}
			lists[i] = slices.Clone(list)
		}
	})
	b.start, b.lists = make([]uint32, len(c.nodes)+1), slices.Concat(lists...)
	for i, u := range c.followed {
		b.start[u+1] = uint32(len(lists[i]))
	}
	for u := range c.nodes {
		b.start[u+1] += b.start[u]
	}
	return err
}

// drawLists draws the sets in parts, each set after the complement of its target's number, and then sorts them by node.
// It reuses the memory of earlier parts.
func (c *coverage) drawLists(ctx context.Context, b *batch, parts [][]hypergraph.Node, task *progress.Task) ([][]hypergraph.Node, error) {
	words, newDrawer := b.width, c.newSharedDrawer
	if c.source == alone {
		words, newDrawer = max(1, len(b.covered)/64), c.newAloneDrawer
	}
	count := (len(b.covered) + words - 1) / words
	parts = append(parts, make([][]hypergraph.Node, max(0, count-len(parts)))...)
	// Each part has a fixed share of the room, so whether one overflows does not depend on the others.
	room := int(min(float64(len(c.nodes)+1)*float64(words*64), max(c.bytes/8/float64(count), 8*(1+c.setSize)*float64(words*64))))
	drawing, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	err := parallel.For(drawing, count, func() func(int) {
		draw, sets := newDrawer(drawing, b, room), []hypergraph.Node{}
		return func(i int) {
			from, to := i*words, min(len(b.covered), (i+1)*words)
			if sets = draw(sets[:0], from, to); len(sets) > room {
				cancel(errOverflow)
			}
			parts[i] = append(parts[i][:0], sets...)
			for range to/b.width - from/b.width {
				task.Step()
			}
		}
	})
	if err != nil {
		return nil, context.Cause(drawing)
	}
	b.index(parts[:count], len(c.nodes))
	return parts, nil
}

// A drawer appends the sets of the targets in some words. It gives up once they are past its room.
type drawer func(sets []hypergraph.Node, from, to int) []hypergraph.Node

func (c *coverage) newAloneDrawer(_ context.Context, b *batch, room int) drawer {
	reverser := c.worlds.(world.Reversible).NewReverser()
	return func(sets []hypergraph.Node, from, to int) []hypergraph.Node {
		for word := from; word < to && len(sets) <= room; word++ {
			slot, first := word%b.width, b.firstRound+word/b.width*block
			for i := range block {
				target := c.at(slot, first+i)
				if target == world.Nobody {
					continue
				}
				longer, stopped := reverser.Sources(append(sets, ^hypergraph.Node(word*64+i)), (first+i)*b.width+slot, target, c.stop)
				if stopped {
					longer, b.stopped[word] = longer[:len(sets)], b.stopped[word]|1<<i
				}
				sets = longer
			}
		}
		return sets
	}
}

// newSharedDrawer takes a whole block. One outbreak from the nodes that stop a set shows which targets need no search.
func (c *coverage) newSharedDrawer(ctx context.Context, b *batch, room int) drawer {
	tracer, sampler := c.worlds.(world.Union).NewTracer(), c.worlds.NewSampler()
	stoppers, infectedIn := c.stop.Alone(), make([]int32, len(c.nodes))
	return func(sets []hypergraph.Node, from, _ int) []hypergraph.Node {
		for i := 0; i < min(block, b.rounds-from/b.width*block) && len(sets) <= room && ctx.Err() == nil; i++ {
			round := b.firstRound + from/b.width*block + i
			if stoppers != nil {
				for _, infection := range sampler.Outbreak(round, stoppers) {
					infectedIn[infection.Node] = int32(round + 1)
				}
			}
			for slot := range c.slots {
				switch target := c.at(slot, round); {
				case target == world.Nobody || len(sets) > room:
				case infectedIn[target] == int32(round+1):
					b.stopped[from+slot] |= 1 << i
				default:
					sets = append(append(sets, ^hypergraph.Node((from+slot)*64+i)), tracer.Sources(round, target)...)
				}
			}
		}
		return sets
	}
}

// index turns each target's nodes into each node's targets.
func (b *batch) index(parts [][]hypergraph.Node, nodes int) {
	// A node's count starts two places on, and filling moves it to where the next node starts.
	// The targets' own numbers go through place 1 without a branch, and are all written to one spare entry.
	start := make([]uint32, nodes+2)
	for _, sets := range parts {
		for _, u := range sets {
			start[max(u, -1)+2]++
		}
	}
	start[1] = 0
	for u := range nodes {
		start[u+2] += start[u+1]
	}
	lists, target := make([]uint32, start[nodes+1]+1), hypergraph.Node(0)
	start[0] = uint32(len(lists) - 1)
	for _, sets := range parts {
		for _, u := range sets {
			isNumber := u >> 31
			target = target&^isNumber | ^u&isNumber
			next := &start[(u|isNumber)+1]
			lists[*next], *next = uint32(target), *next+uint32(1+isNumber)
		}
	}
	start[0] = 0
	b.start, b.lists = start, lists
}
