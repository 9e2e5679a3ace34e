// Package weighted is the weighted cascade. In the one step after its own
// infection, u infects each neighbour v with chance 1/degree(v). That degree counts
// the distinct nodes that lead into v, so weights change nothing.
package weighted

import (
	"fmt"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/random"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/contact"
	"fairspread/engine/model/internal/parameter"
)

// Model holds T.
type Model struct {
	Steps int `toml:"steps"`
}

// Name implements [model.Model].
func (Model) Name() string { return "weighted-cascade" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	return []model.Parameter{parameter.Steps(m.Steps)}
}

// Check implements [model.Model].
func (m Model) Check() error { return parameter.CheckSteps(m.Steps) }

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return true }

// Size implements [model.Model]. Each node has one incoming arc on average.
func (Model) Size(h *hypergraph.Hypergraph) float64 { return 2 * float64(h.NumNodes()) }

// maxPairs keeps the lists of neighbours to a few gigabytes.
const maxPairs = 200_000_000

// Prepare implements [model.Model]. A node draws how many of its neighbours would infect it, and then which.
func (m Model) Prepare(h *hypergraph.Hypergraph, key uint64) (world.Set, error) {
	if h.NumPairs() > maxPairs {
		return nil, fmt.Errorf("weighted-cascade lists every node's neighbours, and %d pairs of members are past its limit of 200 million", h.NumPairs())
	}
	in, counts := contact.NewNeighbours(h), [][]uint32{}
	for v := range hypergraph.Node(h.NumNodes()) {
		degree := len(in.Of(v))
		if counts = append(counts, make([][]uint32, max(0, degree+1-len(counts)))...); counts[degree] == nil {
			counts[degree] = binomial(degree)
		}
	}
	return arcs.Incoming(h, m.Steps, key, func(drawn []arcs.Arc, key uint64, v hypergraph.Node, _ int32) []arcs.Arc {
		neighbours := in.Of(v)
		stream, howMany := random.StreamOf(key, v).Next()
		for first, thresholds := len(drawn), counts[len(neighbours)]; uint32(howMany) > thresholds[len(drawn)-first]; {
			var which uint64
			stream, which = stream.Next()
			if arc := (arcs.Arc{From: neighbours[random.Below(which, len(neighbours))], To: v, Delay: 1}); !slices.Contains(drawn[first:], arc) {
				drawn = append(drawn, arc)
			}
		}
		return drawn
	}), nil
}

// binomial returns the distribution of Binomial(degree, 1/degree): a 32-bit draw above the first i entries means i.
func binomial(degree int) (thresholds []uint32) {
	const mostLikely = 16 // more has a chance below 2⁻³²
	if degree == 1 {
		return []uint32{0, math.MaxUint32}
	}
	chance, total := portable.PowInt(1-1/float64(max(1, degree)), degree), 0.0
	for i := range min(degree, mostLikely) {
		total += chance
		thresholds = append(thresholds, uint32(random.BinaryFraction(total)>>32))
		chance = chance * float64(degree-i) / float64((i+1)*(degree-1))
	}
	return append(thresholds, math.MaxUint32)
}
