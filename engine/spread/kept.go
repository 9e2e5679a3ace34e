package spread

import (
	"context"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/parallel"
)

// A kept world is one list: for each node where its arcs start, and then the
// arcs, each packed as target<<delayBits | delay.
type keptWorld []uint32

const (
	delayBits    = 8
	maxKeptBytes = 128 << 20
)

// Kept returns the same worlds with the first count drawn in advance, which
// saves about a third of the time of scoring each list. It returns w itself if
// they would not fit, or if outbreaks from typical seeds touch too little of a world.
func (w *Worlds) Kept(ctx context.Context, count int, typical []hypergraph.Node) (*Worlds, error) {
	const pilots = 8
	n := len(w.laws)
	if w.steps >= 1<<delayBits || n >= 1<<(32-delayBits) || 4*n*count > maxKeptBytes {
		return w, nil
	}
	sampler, arcs, reached := w.NewSampler(), 0, 0
	for world := range pilots {
		arcs += len(sampler.Arcs(world))
		reached += len(sampler.Outbreak(world, typical))
	}
	if 4*(n+arcs/pilots)*count > maxKeptBytes || reached/pilots < n/4 {
		return w, nil
	}
	kept := *w
	kept.kept = make([]keptWorld, count)
	err := parallel.Blocks(ctx, count, func() func(int) {
		sampler := w.NewSampler()
		return func(world int) { kept.kept[world] = pack(sampler.Arcs(world), n) }
	})
	return &kept, err
}

func pack(arcs []Arc, n int) keptWorld {
	world := make(keptWorld, n+1+len(arcs))
	for i, arc := range arcs {
		world[arc.From+1]++
		world[n+1+i] = uint32(arc.To)<<delayBits | uint32(arc.Delay)
	}
	world[0] = uint32(n + 1)
	for u := range n {
		world[u+1] += world[u]
	}
	return world
}

// recall returns a kept world, or nil. Copying it in one go is much faster
// than meeting each part of it in main memory.
func (s *Sampler) recall(world int) keptWorld {
	if world >= len(s.kept) {
		return nil
	}
	s.recalled = append(s.recalled[:0], s.kept[world]...)
	return s.recalled
}

// unpackArcs does what drawArcs does, for a kept world.
func (s *Sampler) unpackArcs(world keptWorld, u hypergraph.Node, horizon int32) {
	packed := world[world[u]:world[u+1]]
	count := int32(len(s.arcs))
	arcs := slices.Grow(s.arcs, len(packed))[:len(s.arcs)+len(packed)]
	for _, arc := range packed {
		delay := int32(arc & (1<<delayBits - 1))
		arcs[count] = Arc{u, hypergraph.Node(arc >> delayBits), delay}
		count += isEarlier(delay, horizon+1)
	}
	s.arcs = arcs[:count]
}
