package welfare

import (
	"context"
	"math"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
	"fairspread/engine/internal/rank"
	"fairspread/engine/measure"
	"fairspread/engine/method/internal/reach"
)

// A chooser is greedy over a table.
type chooser struct {
	utility
	*reach.Cover
	reached *reach.Count
	// offers has what each candidate would add to the groups, as of when that was last counted.
	offers []offer
	// best is the highest gain so far in this round.
	best float64
}

type offer struct {
	nodes  int64
	groups []int32
	more   []int64
}

func (u utility) cover(ctx context.Context, table *reach.Table, budget int) ([]hypergraph.Node, error) {
	c := &chooser{u, table.NewCover(), table.NewCount(), make([]offer, len(table.Candidates)), math.Inf(-1)}
	places, err := rank.GreedilyThen(ctx, len(c.offers), budget, func() func(hypergraph.Node) float64 {
		scratch := table.NewCount()
		return func(candidate hypergraph.Node) float64 { return c.rate(int(candidate), scratch) }
	}, c.welfareWith, func(candidate hypergraph.Node) {
		c.Gain(int(candidate), c.reached)
		c.Add(int(candidate))
		c.best = math.Inf(-1)
	})
	for k, place := range places {
		places[k] = table.Candidates[place]
	}
	return places, err
}

// rate returns a candidate's gain, or a bound on it that shows that it cannot win. Old gains
// are poor bounds, since each seed lowers them all. An old offer at today's shares is a close one.
func (c *chooser) rate(candidate int, scratch *reach.Count) float64 {
	o := &c.offers[candidate]
	isFirst := o.groups == nil // the first ratings run in parallel, and so leave best alone
	if bound := c.gain(*o); !isFirst && bound < c.best-2*rank.Slack(c.best) {
		return bound
	}
	*o = offer{c.Gain(candidate, scratch), []int32{}, o.more[:0]}
	for group, more := range scratch.ByGroup {
		if more > 0 {
			o.groups, o.more, scratch.ByGroup[group] = append(o.groups, int32(group)), append(o.more, more), 0
		}
	}
	gain := c.gain(*o)
	if !isFirst {
		c.best = max(c.best, gain)
	}
	return gain
}

// gain is a logarithm, because gains span many orders of magnitude. Once no group can gain, influence decides.
func (c *chooser) gain(o offer) (gain float64) {
	for i, group := range o.groups {
		all := float64(c.Sizes[group] * int64(c.Worlds))
		gain += float64(float64(c.Sizes[group]) * c.rise(float64(c.reached.ByGroup[group])/all, float64(o.more[i])/all))
	}
	if gain <= 0 {
		return float64(o.nodes)/float64(c.Nodes*int64(c.Worlds)) - 1000
	}
	return portable.Log(gain)
}

// welfareWith breaks ties. At a steep α, the gains of all that first reach a group are the same to the last bit. What they leave is not.
func (c *chooser) welfareWith(candidate hypergraph.Node) float64 {
	shares, sizes, o := make([]float64, len(c.Sizes)), make([]int, len(c.Sizes)), c.offers[candidate]
	infected := slices.Clone(c.reached.ByGroup)
	for i, group := range o.groups {
		infected[group] += o.more[i]
	}
	for group, size := range c.Sizes {
		shares[group], sizes[group] = float64(infected[group])/float64(size*int64(c.Worlds))+c.epsilon, int(size)
	}
	return portable.Log(measure.Welfare(shares, sizes, c.alpha))
}
