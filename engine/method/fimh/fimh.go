// Package fimh is the method of Abhelakh, Mao and Wang, with its variants.
//
// It keeps an estimate r[v] that v is infected. Adding a seed u sets r[u] to 1
// and r[v] to 1 − (1 − r[v])(1 − P[u][v]). Each round, every candidate's
// influence Σ r and disparity are scaled to [0, 1] over the candidates, and the
// one nearest to (1, 0) is taken; the first seed has the highest influence.
// β and T play no part. A round costs one pass over the sparse P.
package fimh

import (
	"context"
	"errors"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/option"
	"fairspread/engine/internal/rank"
	"fairspread/engine/method"
	"fairspread/engine/progress"
)

// Method holds the options that tell FIMH's variants apart.
type Method struct {
	// Mean is "before" or "after": whether disparity is taken around the mean
	// before the candidate is added, or after as in FIMH(f).
	Mean string `toml:"mean"`
	// Rule is "utopia", or "linear" to minimise α·J* − (1−α)·σ* as in FIMH(l).
	Rule  string  `toml:"rule"`
	Alpha float64 `toml:"alpha"`
	// Hops is 1, or 2 for FIMH (2-hop).
	Hops int `toml:"hops"`
	// Paths says how two hops combine: "independent", or "sum" for the paper's
	// P + P², clamped because it exceeds 1 on real data.
	Paths string `toml:"paths"`
}

// New returns FIMH.
func New() Method {
	return Method{Mean: "before", Rule: "utopia", Alpha: 0.5, Hops: 1, Paths: "independent"}
}

// NewF returns FIMH(f).
func NewF() Method {
	m := New()
	m.Mean = "after"
	return m
}

// NewL returns FIMH(l).
func NewL() Method {
	m := New()
	m.Rule = "linear"
	return m
}

// NewTwoHop returns FIMH (2-hop).
func NewTwoHop() Method {
	m := New()
	m.Hops = 2
	return m
}

// Check implements [method.Method].
func (m Method) Check() error {
	return errors.Join(
		option.OneOf("mean", m.Mean, "before", "after"),
		option.OneOf("rule", m.Rule, "utopia", "linear"),
		option.Between("alpha", m.Alpha, 0, 1),
		option.Between("hops", m.Hops, 1, 2),
		option.OneOf("paths", m.Paths, "independent", "sum"))
}

// Needs implements [method.Method].
func (Method) Needs() method.Needs {
	return method.Needs{Communities: true, AnyGroups: true, AnyCampaign: true, AnyWeights: true, AnyDirections: true}
}

// Work implements [method.Method].
func (m Method) Work(p method.Problem) method.Work {
	if m.Hops == 2 {
		return method.TwoHopWork(p.Graph, p.MaxWork)
	}
	return method.ContactWork(p.Graph)
}

// Select implements [method.Method].
func (m Method) Select(ctx context.Context, p method.Problem) (method.Selection, error) {
	seeds, _, err := m.run(ctx, p, nil)
	return method.Selection{Seeds: seeds}, err
}

// Explain implements [method.Explainer].
func (m Method) Explain(ctx context.Context, p method.Problem, steps []int) ([]method.Step, error) {
	_, kept, err := m.run(ctx, p, steps)
	return kept, err
}

func (m Method) run(ctx context.Context, p method.Problem, keep []int) ([]hypergraph.Node, []method.Step, error) {
	newRows, err := m.rows(ctx, p.Graph)
	if err != nil {
		return nil, nil, err
	}
	state := newEstimate(p.AllGroups(), p.Graph.NumNodes(), newRows)
	state.taken = p.Barred()
	for _, seed := range p.Given() {
		state.add(seed)
	}
	var seeds []hypergraph.Node
	var kept []method.Step
	task := progress.Start(ctx, "choosing FIMH's seeds", p.Budget)
	defer task.End()
	for k := 1; k <= p.Budget; k++ {
		influence, disparity, err := state.tryAll(ctx, m.Mean == "after")
		if err != nil {
			return nil, nil, err
		}
		rescale(influence, state.taken)
		rescale(disparity, state.taken)
		merit := influence
		if len(p.Given())+k > 1 {
			merit = m.merit(influence, disparity)
		}
		seed := rank.Best(merit, state.taken)
		if slices.Contains(keep, k) {
			kept = append(kept, snapshot(k, seed, influence, disparity, state.taken))
		}
		seeds = append(seeds, seed)
		state.add(seed)
		task.Step()
	}
	return seeds, kept, nil
}

// merit rates candidates by their scaled objectives; higher is better.
func (m Method) merit(influence, disparity []float64) []float64 {
	merit := make([]float64, len(influence))
	for u := range merit {
		shortfall, unfairness := 1-influence[u], disparity[u]
		if m.Rule == "linear" {
			merit[u] = 1 - float64(m.Alpha*unfairness) - float64((1-m.Alpha)*shortfall)
		} else {
			merit[u] = 2 - math.Sqrt(float64(shortfall*shortfall)+float64(unfairness*unfairness))
		}
	}
	return merit
}

// rescale maps the candidates' values onto [0, 1], or to 0 if all are equal.
func rescale(values []float64, taken []bool) {
	low, high := math.Inf(1), math.Inf(-1)
	for u, value := range values {
		if !taken[u] {
			low, high = min(low, value), max(high, value)
		}
	}
	if high-low <= rank.Slack(high) {
		clear(values)
		return
	}
	for u := range values {
		values[u] = (values[u] - low) / (high - low)
	}
}

func snapshot(k int, chosen hypergraph.Node, influence, disparity []float64, taken []bool) method.Step {
	step := method.Step{K: k, Chosen: chosen}
	for u := range taken {
		if !taken[u] {
			step.Candidates = append(step.Candidates, hypergraph.Node(u))
			step.Influence = append(step.Influence, influence[u])
			step.Disparity = append(step.Disparity, disparity[u])
		}
	}
	return step
}
