// Package welfare chooses seeds that lift the worst served, after Rahmattalabi et al.
//
// It is greedy over sampled worlds for Σ_c n_c·f(u_c + ε), where u_c is the mean
// infected share of a group of n_c nodes, and f(x) = x^α/α, or log x at α = 0.
// That is monotone and submodular, so lazy evaluation is exact. Unlike disparity,
// it never gains from a group getting less. ε keeps an unreached group finite.
package welfare

import (
	"context"
	"errors"
	"fmt"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/internal/option"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/method"
)

const (
	purpose = "welfare"
	// tolerance is the share of welfare that sampling may cost.
	tolerance = 0.003
	// usualWorlds is about what that is worth. Asking for more than fit lowers it in proportion.
	usualWorlds = 500
	// start is a few tenths of a second.
	start = 6e6
)

// Method holds Welfare's options.
type Method struct {
	// Alpha runs from 1, which counts the groups' members alike, down to −20, which is close to lifting only the worst served.
	Alpha float64 `toml:"alpha"`
	// Worlds is how many whole worlds gains are estimated from; 0 samples until the seeds settle.
	Worlds int `toml:"worlds" unset:"0"`
}

// New returns Welfare with its default options.
func New() Method { return Method{Alpha: -2} }

// Check implements [method.Method].
func (m Method) Check() error {
	return errors.Join(fairness.CheckAlpha("alpha", m.Alpha), option.Between("worlds", m.Worlds, 0, 1_000_000))
}

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Communities: true, Process: true, AnyGroups: true, AnyModel: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

func (m Method) request(p method.Problem) gain.Request {
	return gain.Request{Problem: p, Purpose: purpose, ByGroup: true, Worlds: m.Worlds, Tolerance: tolerance * usualWorlds / float64(max(m.Worlds, usualWorlds)), Members: gain.EnoughMembers, Start: start}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work { return m.request(p).Work() }

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	answer, err := gain.Choose(ctx, m.request(p), func(ctx context.Context, o *gain.Oracle, _ []hypergraph.Node) ([]hypergraph.Node, gain.Objective, error) {
		f := o.NewPowerMean(m.Alpha, o.Epsilon(), o.Terms(func(size float64, _ gain.Span) (float64, float64) { return size, size })...)
		seeds, err := o.Greedily(ctx, f, nil)
		return seeds, f, err
	})
	if err == nil && m.Worlds > 0 && !answer.Oracle.HasWholeWorlds() {
		answer = answer.Noting(fmt.Sprintf("%d whole worlds do not fit, so targets were sampled instead", m.Worlds))
	}
	return answer.Selection, err
}
