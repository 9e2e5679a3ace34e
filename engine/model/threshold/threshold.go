// Package threshold is the hyperedge threshold model. In each step, a hyperedge
// with at least ⌈θ·size⌉ infected members infects all its members. A directed one
// counts its tail and infects its head. Copies of a hyperedge change nothing, and so nor do weights.
package threshold

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/world"
	"fairspread/engine/model"
	"fairspread/engine/model/internal/parameter"
)

// Model holds θ and T.
type Model struct {
	Theta float64 `toml:"theta"`
	Steps int     `toml:"steps"`
}

// Name implements [model.Model].
func (Model) Name() string { return "hyperedge-threshold" }

// Parameters implements [model.Model].
func (m Model) Parameters() []model.Parameter {
	theta := model.Parameter{Key: "theta", Symbol: "θ", Meaning: "share of a hyperedge's members that infects the rest", Value: m.Theta, Spreads: -1}
	return []model.Parameter{theta, parameter.Steps(m.Steps)}
}

// Check implements [model.Model].
func (m Model) Check() error {
	if !(m.Theta > 0 && m.Theta <= 1) {
		return fmt.Errorf("theta is %v, but must be above 0 and at most 1", m.Theta)
	}
	return parameter.CheckSteps(m.Steps)
}

// HasWorlds implements [model.Model].
func (Model) HasWorlds() bool { return false }

// Size implements [model.Model].
func (Model) Size(h *hypergraph.Hypergraph) float64 { return float64(h.NumIncidences()) }

// Prepare implements [model.Model]. θ is taken as the decimal that was typed, so 0.7 of 10 is 7.
func (m Model) Prepare(h *hypergraph.Hypergraph, _ uint64) (world.Set, error) {
	theta, _ := new(big.Rat).SetString(strconv.FormatFloat(m.Theta, 'f', -1, 64))
	p, bySize := &process{h, m.Steps, make([]int32, h.NumEdges())}, map[int]int32{}
	for e := range p.needed {
		size := len(h.Tail(hypergraph.Edge(e)))
		if bySize[size] == 0 {
			// Div rounds down, so on the negative it rounds up.
			needed := new(big.Int).Mul(theta.Num(), big.NewInt(int64(-size)))
			bySize[size] = int32(-needed.Div(needed, theta.Denom()).Int64())
		}
		p.needed[e] = bySize[size]
	}
	return p, nil
}

type process struct {
	graph *hypergraph.Hypergraph
	steps int
	// needed is how many infected members set each hyperedge off.
	needed []int32
}

func (p *process) Graph() *hypergraph.Hypergraph { return p.graph }

func (*process) Certain() {}

func (p *process) NewSampler() world.Sampler {
	return &sampler{process: p, lacking: slices.Clone(p.needed), isInfected: make([]bool, p.graph.NumNodes())}
}

type sampler struct {
	*process
	lacking    []int32
	isInfected []bool
	infected   []world.Infection
}

func (s *sampler) Outbreak(_ int, seeds []hypergraph.Node) []world.Infection {
	return world.ByPrefixes(s, 0, seeds)
}

// Final implements [world.Direct]. A hyperedge that is a share of the way to its
// threshold has nearly infected the square of that share of the members that it would add.
func (s *sampler) Final(_ int, seeds []hypergraph.Node) (_ []world.Infection, nearly float64) {
	s.infected = s.infected[:0]
	s.infect(seeds, 0)
	spread := 0
	for ; spread < len(s.infected) && int(s.infected[spread].Step) < s.steps; spread++ {
		from := s.infected[spread]
		for _, e := range s.graph.Outgoing(from.Node) {
			if s.lacking[e]--; s.lacking[e] == 0 {
				s.infect(s.graph.Head(e), from.Step+1)
			}
		}
	}
	for i, infection := range s.infected {
		if s.isInfected[infection.Node] = false; i < spread {
			for _, e := range s.graph.Outgoing(infection.Node) {
				if lacking, needed := s.lacking[e], s.needed[e]; lacking > 0 && lacking < needed {
					share := float64(needed-lacking) / float64(needed)
					nearly += float64(share * share * float64(min(len(s.graph.Head(e)), len(s.graph.Members(e))-int(needed))))
				}
				s.lacking[e] = s.needed[e]
			}
		}
	}
	return s.infected, nearly
}

func (s *sampler) infect(nodes []hypergraph.Node, step int32) {
	for _, v := range nodes {
		if !s.isInfected[v] {
			s.isInfected[v], s.infected = true, append(s.infected, world.Infection{Node: v, Step: step})
		}
	}
}
