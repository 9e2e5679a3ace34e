package simulate

import (
	"context"
	"slices"
	"sync"

	"fairspread/engine/hypergraph"
	"fairspread/engine/spread"
)

// poolSize bounds the memory. Stages that share worlds are planned together, so a few suffice.
const poolSize = 3

// Pool lets the stages of one run share worlds that are drawn in advance. They
// are the same worlds either way, so this changes only the time.
type Pool struct {
	mutex  sync.Mutex
	recent []*pooled
}

type pooled struct {
	identity
	once   sync.Once
	worlds *spread.Worlds
	err    error
}

type identity struct {
	graph   *hypergraph.Hypergraph
	process spread.Process
	runs    int
	seed    uint64
}

// worlds draws them in advance only when they are asked for a second time.
func (p *Pool) worlds(ctx context.Context, id identity, seeds []hypergraph.Node) (*spread.Worlds, error) {
	fresh, err := spread.NewWorlds(id.graph, id.process, id.seed, spread.Scoring)
	if p == nil || err != nil {
		return fresh, err
	}
	entry := p.find(id)
	if entry == nil {
		return fresh, nil
	}
	entry.once.Do(func() { entry.worlds, entry.err = fresh.Kept(ctx, id.runs, seeds) })
	return entry.worlds, entry.err
}

// find returns nil the first time, and remembers that it was asked.
func (p *Pool) find(id identity) *pooled {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if i := slices.IndexFunc(p.recent, func(entry *pooled) bool { return entry.identity == id }); i >= 0 {
		return p.recent[i]
	}
	if p.recent = append(p.recent, &pooled{identity: id}); len(p.recent) > poolSize {
		p.recent = slices.Delete(p.recent, 0, 1)
	}
	return nil
}
