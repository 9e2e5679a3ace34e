package arcs

import (
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
)

// Recovering returns the worlds in which a node recovers for good with some chance, after each
// step in which it could infect. How long it lasts does not depend on when it was infected, so that just
// drops its later arcs. The model must toss alike in every step, and have AnyArc and Backward.
func (w *Worlds) Recovering(recovery float64) *Worlds {
	if recovery == 0 {
		return w
	}
	r, lifetimes := *w, random.NewLifetimes(recovery, w.LongestDelay)
	r.LongestDelay = min(w.LongestDelay, lifetimes.Longest())
	r.NewDrawer = func() Drawer { return &recovering{Drawer: w.NewDrawer(), lifetimes: lifetimes, key: w.Backward.Key} }
	r.AnyArc = func(u hypergraph.Node, steps int) float64 {
		if steps == 0 {
			return 0
		}
		// The first hit comes after i steps in which it neither hit nor recovered.
		hit := w.AnyArc(u, 1)
		return float64(hit * random.MeanLifetime(min(1, hit+recovery-float64(hit*recovery)), steps))
	}
	r.Backward.Tries = float64(w.Backward.Tries * (float64(r.LongestDelay) / float64(max(1, w.LongestDelay))))
	r.Backward.Prepare = func() DrawInto {
		draw := w.Backward.Prepare()
		return func(arcs []Arc, key uint64, v hypergraph.Node, horizon int32) []Arc {
			first := len(arcs)
			arcs = draw(arcs, key, v, min(horizon, int32(lifetimes.Longest())))
			return arcs[:first+len(slices.DeleteFunc(arcs[first:], func(arc Arc) bool { return arc.Delay > lifetimes.Of(key, int(arc.From)) }))]
		}
	}
	return &r
}

type recovering struct {
	Drawer
	lifetimes     random.Lifetimes
	key, worldKey uint64
}

func (r *recovering) Enter(world int) {
	r.worldKey = random.Substream(r.key, world)
	r.Drawer.Enter(world)
}

func (r *recovering) Draw(arcs []Arc, u hypergraph.Node, horizon int32) []Arc {
	return r.Drawer.Draw(arcs, u, min(horizon, r.lifetimes.Of(r.worldKey, int(u))))
}
