// Package temporal spreads through hyperedges that are events in time. Seeds are
// infected before the first. An event with a member infected at an earlier time
// infects each susceptible member with chance β, for each of its copies.
//
// A world is a coin for each member of each event. Only the hits are drawn, and
// a sweep visits only those.
package temporal

import (
	"cmp"
	"errors"
	"slices"
	"sort"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds β.
type Model struct {
	Beta float64 `toml:"beta"`
}

// Name implements [model.Model].
func (Model) Name() string { return "temporal" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Beta(m.Beta)}
}

// Check implements [model.Model].
func (m Model) Check() error { return parameter.CheckBeta(m.Beta) }

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model]. Each hit looks at all of its event.
func (m Model) Size(h *hypergraph.Hypergraph) float64 {
	return contact.Size(h, contact.Each(h, m.Beta), 1)
}

// Prepare implements [model.Model].
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	times := h.Times()
	if times == nil {
		return nil, errors.New("the model temporal needs a time for every hyperedge, and this hypergraph has none. " +
			"Times come from a list of contacts, a column or attribute called time, or NAME-times.txt beside Benson's pair")
	}
	order := make([]hypergraph.Edge, h.NumEdges())
	for e := range order {
		order[e] = hypergraph.Edge(e)
	}
	slices.SortStableFunc(order, func(a, b hypergraph.Edge) int { return cmp.Compare(times[a], times[b]) })
	w, chances := &worlds{graph: h, key: key}, contact.Each(h, m.Beta).ByEdge
	var bands random.Bands
	if chances == nil {
		w.rows = []row{{gaps: random.NewGaps(m.Beta)}}
	} else {
		w.keeps = make([]uint64, len(chances))
	}
	for i, e := range order {
		if i == 0 || times[e] != times[order[i-1]] {
			w.times = append(w.times, times[e])
		}
		var coin random.Coin
		if chances != nil {
			coin = bands.Coin(chances[e])
			w.rows = append(w.rows, make([]row, max(0, coin.Band+1-len(w.rows)))...)
			w.rows[coin.Band].gaps, w.keeps[e] = bands.Gaps(coin.Band), coin.Keep
		}
		for _, v := range h.Head(e) {
			w.rows[coin.Band].coins = append(w.rows[coin.Band].coins, hit{v, e, int32(len(w.times))})
		}
	}
	return w, nil
}

type worlds struct {
	graph *hypergraph.Hypergraph
	// times are those of the moments.
	times []float64
	// With weights there is a row for each of the [random.Bands], and keeps has each event's part of its band's hits.
	rows  []row
	keeps []uint64
	key   uint64
}

// A row is hits that could be, in order of time, and are tossed alike.
type row struct {
	coins []hit
	gaps  random.Gaps
}

// draw appends the hits of a world, in order of time.
func (w *worlds) draw(hits []hit, number int) []hit {
	key := random.Substream(w.key, number)
	for band, r := range w.rows {
		stream := random.Stream(key)
		if w.keeps != nil {
			stream = random.StreamOf(key, int32(band))
		}
		for coin := 0; ; coin++ {
			if stream, coin = r.gaps.Next(stream, coin, len(r.coins)); coin >= len(r.coins) {
				break
			}
			if w.keeps != nil {
				var draw uint64
				if stream, draw = stream.Next(); draw >= w.keeps[r.coins[coin].event] {
					continue
				}
			}
			hits = append(hits, r.coins[coin])
		}
	}
	if len(w.rows) > 1 {
		slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(int(a.moment-b.moment), int(a.event-b.event), int(a.node-b.node)) })
	}
	return hits
}

// Until implements [world.Timed].
func (w *worlds) Until(time float64) world.Set {
	moments := sort.Search(len(w.times), func(i int) bool { return w.times[i] > time })
	if moments == len(w.times) {
		return w
	}
	cut := *w
	cut.times, cut.rows = w.times[:moments], slices.Clone(w.rows)
	for i, r := range w.rows {
		cut.rows[i].coins = r.coins[:sort.Search(len(r.coins), func(j int) bool { return int(r.coins[j].moment) > moments })]
	}
	return &cut
}

// A hit says that a node is infected at an event, if any member was before. Moments count from 1.
type hit struct {
	node   hypergraph.Node
	event  hypergraph.Edge
	moment int32
}

func (w *worlds) Graph() *hypergraph.Hypergraph              { return w.graph }
func (w *worlds) NewSampler() world.Sampler                  { return w.newSweep() }
func (w *worlds) NewTracer() world.Tracer                    { return w.newSweep() }
func (*worlds) DrawsWhole() bool                             { return true }
func (*worlds) ReachCost() int                               { return 2 }
func (*worlds) SpreadChance(hypergraph.Node) (float64, bool) { return 0, false }
