// Package welfare chooses seeds that lift the worst served, after Rahmattalabi et al.
//
// It is greedy over sampled worlds for Σ_c n_c·f(u_c + ε), where u_c is the mean
// infected share of a group of n_c nodes, and f(x) = x^α/α, or log x at α = 0.
// That is monotone and submodular, so lazy evaluation is exact. Unlike disparity,
// it never gains from a group getting less. ε keeps an unreached group finite.
package welfare

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/world"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/method/internal/reach"
	"fairspread/engine/model"
)

const purpose = "welfare"

// Method holds Welfare's options.
type Method struct {
	// Alpha runs from 1, which is Greedy, down to −20, which is close to lifting only the worst served.
	Alpha float64 `toml:"alpha"`
	// Worlds is how many worlds gains are estimated from; 0 chooses it from the data.
	Worlds int `toml:"worlds" unset:"0"`
}

// New returns Welfare with its default options.
func New() Method { return Method{Alpha: -2} }

// Check implements [method.Method].
func (m Method) Check() error {
	return errors.Join(option.Between("alpha", m.Alpha, -20, 1), option.Between("worlds", m.Worlds, 0, 1_000_000))
}

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Communities: true, Process: true, AnyGroups: true, AnyModel: true}
}

func (m Method) asGreedy() greedy.Method {
	return greedy.Method{Worlds: cmp.Or(m.Worlds, greedy.New().Worlds)}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work {
	if m.Alpha == 1 || !p.Model().HasWorlds() {
		return m.asGreedy().Work(p)
	}
	return reach.Work(p, m.Worlds)
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	if m.Alpha == 1 {
		return m.asGreedy().Select(ctx, p)
	}
	worlds, err := model.NewWorlds(p.Model(), p.Graph, p.Seed, purpose)
	if err != nil {
		return method.Selection{}, err
	}
	typical, err := hyperdegree.Method{}.Select(ctx, p)
	if err != nil {
		return method.Selection{}, err
	}
	u := utility{m.Alpha, epsilon(worlds, typical.Seeds)}
	union, isUnion := worlds.(world.Union)
	if !isUnion {
		seeds, err := reach.Direct(ctx, worlds, p.Budget, func() func([]world.Infection) float64 { return u.ofOutbreak(p.AllGroups()) })
		return method.Selection{Seeds: seeds}, err
	}
	table, err := reach.Survey(ctx, p, union, cmp.Or(m.Worlds, enoughWorlds(p, worlds, typical.Seeds)), nil)
	if err != nil {
		return method.Selection{}, err
	}
	seeds, err := u.cover(ctx, table, p.Budget)
	return method.Selection{Seeds: seeds}, err
}

// enoughWorlds is Frontier's number, or more where that is cheap and a group is small: its share is the noisiest, and may weigh the most.
func enoughWorlds(p method.Problem, worlds world.Set, typical []hypergraph.Node) int {
	const membersToSee, affordablePairs = 2048, 1 << 30
	n := p.Graph.NumNodes()
	return max(reach.Worlds(reach.WorldsToSee(worlds, typical), n), min(membersToSee/slices.Min(p.AllGroups().Sizes()), affordablePairs/n/n))
}

// epsilon is a hundredth of the share of all nodes that typical seeds reach.
func epsilon(worlds world.Set, typical []hypergraph.Node) float64 {
	const pilots = 16
	sampler, reached := worlds.NewSampler(), 0
	for number := range pilots {
		reached += len(sampler.Outbreak(number, typical))
	}
	return float64(reached) / float64(100*pilots*worlds.Graph().NumNodes())
}

// A utility is f(u + ε), up to a constant factor.
type utility struct{ alpha, epsilon float64 }

// rise returns what it gains from a share to that share plus more, without the rounding error of a difference.
func (u utility) rise(share, more float64) float64 {
	growth := portable.Log1p(more / (share + u.epsilon))
	if u.alpha == 0 {
		return growth
	}
	level := portable.Exp(float64(u.alpha * portable.Log(1+share/u.epsilon)))
	return level * (portable.Exp(float64(u.alpha*growth)) - 1) / u.alpha
}

// ofOutbreak returns a function that ranks certain outbreaks as the sum of utilities does.
func (u utility) ofOutbreak(groups *community.Groups) func([]world.Infection) float64 {
	shares := make([]float64, len(groups.Sizes()))
	return func(outbreak []world.Infection) float64 {
		clear(shares)
		for _, infection := range outbreak {
			for _, c := range groups.Of(infection.Node) {
				shares[c]++
			}
		}
		for c, size := range groups.Sizes() {
			shares[c] = shares[c]/float64(size) + u.epsilon
		}
		return portable.Log(measure.Welfare(shares, groups.Sizes(), u.alpha))
	}
}
