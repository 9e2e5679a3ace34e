package arcs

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
	n := w.Hypergraph.NumNodes()
	if w.Steps >= 1<<delayBits || n >= 1<<(32-delayBits) || 4*n*count > maxKeptBytes {
		return w, nil
	}
	sampler, arcs, reached := NewSampler(w), 0, 0
	for world := range pilots {
		arcs += len(sampler.Arcs(world))
		reached += len(sampler.Outbreak(world, typical))
	}
	if 4*(n+arcs/pilots)*count > maxKeptBytes || reached/pilots < n/4 {
		return w, nil
	}
	kept, drawn := *w, make([]keptWorld, count)
	kept.NewDrawer = func() Drawer { return &recaller{Drawer: w.NewDrawer(), drawn: drawn} }
	err := parallel.Blocks(ctx, count, func() func(int) {
		sampler := NewSampler(w)
		return func(world int) { drawn[world] = pack(sampler.Arcs(world), n) }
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

// A recaller takes arcs from the kept worlds, and draws those of the others.
type recaller struct {
	Drawer
	drawn   []keptWorld
	current keptWorld
}

// Enter copies a kept world in one go, which is much faster than meeting each part of it in main memory.
func (r *recaller) Enter(world int) {
	if r.current = r.current[:0]; world < len(r.drawn) {
		r.current = append(r.current, r.drawn[world]...)
	} else {
		r.Drawer.Enter(world)
	}
}

func (r *recaller) Draw(arcs []Arc, u hypergraph.Node, horizon int32) []Arc {
	if len(r.current) == 0 {
		return r.Drawer.Draw(arcs, u, horizon)
	}
	packed, count := r.current[r.current[u]:r.current[u+1]], int32(len(arcs))
	arcs = slices.Grow(arcs, len(packed))[:len(arcs)+len(packed)]
	for _, arc := range packed {
		delay := int32(arc & (1<<delayBits - 1))
		arcs[count] = Arc{u, hypergraph.Node(arc >> delayBits), delay}
		count += isEarlier(delay, horizon+1)
	}
	return arcs[:count]
}
